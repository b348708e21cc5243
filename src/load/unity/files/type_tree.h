// The tables at the start of a binary Unity file: the layout of each type, where each object is,
// and the files that it refers to.
#pragma once

#include "io/files.h"

enum { GUID_BYTES = 16, GUID_LENGTH = 32 };

// A reader of little-endian data. Past the end it yields zeros and sets `overrun`.
typedef struct ByteCursor {
    const uint8_t *data;
    size_t size, offset;
    bool overrun;
} ByteCursor;

// NULL past the end.
const uint8_t *cursor_take(ByteCursor *cursor, size_t size);
// Of 1 to 8 bytes.
uint64_t cursor_unsigned(ByteCursor *cursor, size_t size);
int64_t cursor_signed(ByteCursor *cursor, size_t size);
// Moves to a multiple of four bytes, or to the end.
void cursor_align(ByteCursor *cursor);

// Nodes are stored depth first, so a node's first child follows it.
typedef struct TypeNode {
    const char *type, *name;
    uint32_t span; // this node and all under it, which is the way to its next sibling
    uint32_t child_count;
    uint16_t version;
    uint8_t depth;
    bool is_array; // its children are a count and an item
    bool aligned;  // padding to four bytes follows its value
} TypeNode;

typedef struct SerializedType {
    int64_t class_id;
    bool stripped;
    const char *class_name, *name_space; // of the type of a [SerializeReference] field
    const TypeNode *root;
} SerializedType;

typedef struct SerializedObject {
    int64_t id;
    const SerializedType *type;
    bool stripped;
    ByteCursor contents;
} SerializedObject;

typedef struct ExternalFile {
    char guid[GUID_LENGTH + 1];
} ExternalFile;

typedef struct SerializedFile {
    LIST(SerializedType) types, reference_types;
    LIST(SerializedObject) objects;
    LIST(ExternalFile) externals;
} SerializedFile;

// Fills an empty `file`, whose objects point into `bytes`. Faults are reported at `path`.
bool serialized_file_read(SerializedFile *file, Bytes bytes, const char *path, Arena *arena,
                          Diagnostics *diagnostics);

// As text files and .meta files spell it.
void guid_spell(const uint8_t bytes[GUID_BYTES], char text[GUID_LENGTH + 1]);
