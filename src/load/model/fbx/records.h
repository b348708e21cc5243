// An FBX file as a tree of named records, each with a run of values. Text and binary files give the
// same tree. Values stay in the file until they are asked for.
//
// The first fault is reported, and later ones are silent. Getters accept a NULL record and give
// their fallback after a fault, so a run of them needs one import_is_well at the end.
#pragma once

#include "load/model/model_file.h"
#include "load/model/scanner.h"

typedef struct FbxRecord {
    Word name;
    const char *values, *values_end;
    struct FbxRecord *children, *next;
} FbxRecord;

typedef struct FbxFile {
    ModelImport *import;
    ModelFile file;
    uint32_t version; // such as 7400
    bool big_endian;
    FbxRecord root;
} FbxFile;

typedef enum FbxValueKind { FBX_ABSENT, FBX_NUMBER, FBX_STRING, FBX_ARRAY } FbxValueKind;

typedef struct FbxValue {
    FbxValueKind kind;
    double number;   // a bare letter is its character code
    int64_t integer; // exact where `number` is not, as for an object's id
    Word text;       // a string, or the stored bytes of an array
    char element;    // an array's type: d, f, l, i, or one of the bytes b and c
    bool deflated;
    uint32_t count;
} FbxValue;

// Walks a record's values.
typedef struct FbxCursor {
    const FbxFile *fbx;
    const char *at, *end;
} FbxCursor;

typedef struct FbxNumbers {
    const double *values;
    size_t count;
} FbxNumbers;

bool fbx_open(FbxFile *fbx, ModelImport *import);
// Always false.
bool fbx_fault(const FbxFile *fbx, const char *at, const char *format, ...) PRINTF_LIKE(3, 4);
// Warns that `what` is left out.
void fbx_leave_out(const FbxFile *fbx, const char *what);

// With letter case, unlike word_is.
bool fbx_equals(Word word, const char *text);
// The first of that name from `first` on; or NULL.
const FbxRecord *fbx_find(const FbxFile *fbx, const FbxRecord *first, const char *name);
const FbxRecord *fbx_child(const FbxFile *fbx, const FbxRecord *record, const char *name);

// NOLINTBEGIN(bugprone-macro-parentheses): `child` is a declarator
#define FBX_EACH_CHILD(child, fbx, record, name)                                                   \
    for (const FbxRecord *child = fbx_child(fbx, record, name); child;                             \
         child = fbx_find(fbx, child->next, name))
// NOLINTEND(bugprone-macro-parentheses)

FbxCursor fbx_values(const FbxFile *fbx, const FbxRecord *record);
FbxValue fbx_next(FbxCursor *cursor);
FbxValue fbx_value(const FbxFile *fbx, const FbxRecord *record, size_t index);
// Empty unless the value is a string.
Word fbx_string(const FbxFile *fbx, const FbxRecord *record, size_t index);
// The first value of the child of that name.
Word fbx_child_string(const FbxFile *fbx, const FbxRecord *record, const char *name);
double fbx_child_number(const FbxFile *fbx, const FbxRecord *record, const char *name,
                        double fallback);
// All the numbers of the child of that name, whether it has them as an array or one by one.
FbxNumbers fbx_child_numbers(const FbxFile *fbx, const FbxRecord *record, const char *name,
                             Arena *arena);

// `number` as an index below `count`; else UINT32_MAX.
static inline uint32_t fbx_index(double number, size_t count) {
    return number >= 0 && number < (double)count ? (uint32_t)number : UINT32_MAX;
}

// The two encodings, behind the functions above.
bool fbx_parse_binary(FbxFile *fbx);
bool fbx_parse_text(FbxFile *fbx);
FbxValue fbx_next_binary(FbxCursor *cursor);
FbxValue fbx_next_text(FbxCursor *cursor);
FbxNumbers fbx_decode_array(const FbxFile *fbx, FbxValue array, Arena *arena);
