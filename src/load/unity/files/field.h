// The values in Unity's files, as a tree that remembers where each was written.
//
// Fields come and go between Unity's versions, so every getter accepts NULL and has a fallback.
// A `path` is keys joined by dots, such as "m_Shadows.m_Type"; "" is the field itself.
#pragma once

#include "base/maths.h"
#include "io/files.h"

typedef struct AssetFile AssetFile; // load/unity/files/asset_file.h
typedef struct Scope Scope;         // load/unity/graph/prefab.h

typedef enum __attribute__((packed)) FieldKind {
    FIELD_SCALAR,
    FIELD_SEQUENCE,
    FIELD_MAPPING,
    FIELD_LOCAL_REFERENCE, // short for the mapping {fileID: id}, which is a third of a scene
} FieldKind;

// What the fields of one record have in common.
typedef struct FieldSource {
    const AssetFile *file;
    uint32_t record;    // which of the file's records they were written in, from 1; or 0
    const Scope *scope; // of an overriding reference: the instance whose IDs it uses
} FieldSource;

// A scene has millions, and reading it is bound by memory, so this is kept small.
typedef struct Field {
    FieldKind kind;
    bool owns_items;           // or else they are shared with the file that they were read from
    uint16_t key_tag;          // by which a look-up passes over other keys without reading them
    uint32_t count;            // of items; 0 but in a sequence or mapping
    uint32_t line, column;     // 0 in a binary file
    const FieldSource *source; // or NULL
    const char *key;           // "" outside a mapping; set any other with field_set_key
    union {
        const char *text; // of a scalar, kept as text: a GUID can look like a number
        struct Field *items;
        int64_t id; // of a local reference
    };
} Field;

// NULL for no field, or one that no file holds.
static inline const AssetFile *field_file(const Field *field) {
    return field && field->source ? field->source->file : NULL;
}

// For the fields of the record that was added to the file last. NULL when memory runs out.
const FieldSource *field_source_new(const AssetFile *file, Arena *arena);
// A copy of the field whose IDs are those of `scope`.
Field field_in_scope(const Field *field, const Scope *scope, Arena *arena);

static inline uint16_t field_key_tag(const char *key, size_t length) {
    return length > 0 ? (uint16_t)(length << 8 | (uint8_t)key[length - 1]) : 0;
}

// `key` must outlive the field.
void field_set_key(Field *field, const char *key);

// Loops with `item` pointing at each entry of a sequence or mapping, which may be NULL.
// NOLINTBEGIN(bugprone-macro-parentheses): item is a declarator
#define FIELD_EACH(item, field)                                                                    \
    for (const Field *item##_list = (field), *item = field_item(item##_list, 0); item;             \
         item = field_item(item##_list, (item - item##_list->items) + 1))
// NOLINTEND(bugprone-macro-parentheses)

// These give NULL when there is no such entry.
static inline const Field *field_item(const Field *field, int64_t index) {
    return field && index >= 0 && index < field->count ? &field->items[index] : NULL;
}

const Field *field_child(const Field *field, const char *key, size_t key_length);
const Field *field_get(const Field *field, const char *path);
// The field at `path`, or else under the name that other versions of Unity give it.
const Field *field_either(const Field *field, const char *path, const char *other_path);

const char *field_text(const Field *field, const char *path, const char *fallback);
int64_t field_int(const Field *field, const char *path, int64_t fallback);
bool field_flag(const Field *field, const char *path, bool fallback);
// Numbers are finite: Infinity becomes a large one.
float field_float(const Field *field, const char *path, float fallback);
vec2s field_vec2(const Field *field, const char *path, vec2s fallback);
vec3s field_vec3(const Field *field, const char *path, vec3s fallback);
vec4s field_vec4(const Field *field, const char *path, vec4s fallback);
// As stored, which is sRGB for all but HDR colours.
vec4s field_color(const Field *field, const char *path, vec4s fallback);
// x, y, width, height.
vec4s field_rect(const Field *field, const char *path, vec4s fallback);
// A layer mask.
uint32_t field_mask(const Field *field, const char *path, uint32_t fallback);

// Bulk data, which a text file holds as hex. Empty when it is absent or memory runs out.
Bytes field_bytes(const Field *field, const char *path, Arena *arena);

bool field_is_reference(const Field *field);
// The two halves of a {fileID, guid} reference. A null one has ID 0, and a local one GUID "".
int64_t reference_id(const Field *reference);
const char *reference_guid(const Field *reference);
bool reference_has_guid(const Field *reference, const char *guid);
// A reference as if it were written at `at`, which may be NULL. NULL when memory runs out.
Field *reference_make(const char *file_id, const char *guid, const Field *at, Arena *arena);

Location field_location(const Field *field);

// Sets what a prefab modification's `property_path` names, such as "m_Cameras.Array.data[0]" or
// "m_Cameras.Array.size", copying the shared items on the way there. A path that does not fit the
// tree is stale and changes nothing.
void field_override(Field *root, const char *property_path, const Field *value, Arena *arena);
