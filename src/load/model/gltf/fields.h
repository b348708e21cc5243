// Checked access to a glTF file's JSON.
//
// The first fault is reported with its place and sets `failed`; later ones are silent. A getter
// that finds a fault returns its fallback, and all accept a NULL object. So a run of them needs one
// check at the end, before what they returned is trusted.
#pragma once

#include "load/json/document.h"
#include "load/model/model_import.h"

// The lists that other parts of the file refer to by index.
typedef enum GltfKind {
    GLTF_ACCESSORS,
    GLTF_ANIMATIONS,
    GLTF_BUFFERS,
    GLTF_BUFFER_VIEWS,
    GLTF_CAMERAS,
    GLTF_IMAGES,
    GLTF_LIGHTS,
    GLTF_MATERIALS,
    GLTF_MESHES,
    GLTF_NODES,
    GLTF_SAMPLERS,
    GLTF_SCENES,
    GLTF_SKINS,
    GLTF_TEXTURES,
    GLTF_KIND_COUNT
} GltfKind;

typedef struct GltfList {
    const char *name;
    const cJSON **items; // each an object
    uint32_t count;
} GltfList;

typedef struct Gltf {
    ModelImport *import;
    Document document;
    Bytes binary_chunk;
    GltfList lists[GLTF_KIND_COUNT];
    Map decoded;                     // see gltf_recall
    const struct DracoModule *draco; // once a primitive has needed it
    bool failed;
} Gltf;

#define GLTF_NONE UINT32_MAX

// Always false. A file that breaks the specification is told to be exported again.
bool gltf_fault(Gltf *gltf, const cJSON *at, const char *format, ...) PRINTF_LIKE(3, 4);
// Always false. `format` gives the fix too.
bool gltf_refuse(Gltf *gltf, DiagnosticId id, const cJSON *at, const char *format, ...)
    PRINTF_LIKE(4, 5);
void gltf_warn(Gltf *gltf, const char *message);
Location gltf_entry_location(Gltf *gltf, GltfKind kind, uint32_t index);

// Takes memory that is about to be used out of the allowance. False once `failed` is set.
bool gltf_spend(Gltf *gltf, const cJSON *at, size_t count, size_t size);
// Zeroed memory that counts against the allowance. NULL once `failed` is set, and sets it.
void *gltf_alloc(Gltf *gltf, Arena *arena, const cJSON *at, size_t count, size_t size);
// What has been made from an entry for some purpose, so that it is made only once; or NULL.
void *gltf_recall(const Gltf *gltf, const cJSON *entry, size_t purpose);
void gltf_remember(Gltf *gltf, const cJSON *entry, size_t purpose, const void *made);

// NULL when the key is absent or null.
const cJSON *gltf_member(const cJSON *object, const char *key);
// Whether the key is there; a fault if it is not.
bool gltf_require(Gltf *gltf, const cJSON *object, const char *key);
const cJSON *gltf_object(Gltf *gltf, const cJSON *object, const char *key);
const cJSON *gltf_array(Gltf *gltf, const cJSON *object, const char *key);
const cJSON *gltf_extension(Gltf *gltf, const cJSON *object, const char *name);
GltfList gltf_list(Gltf *gltf, const cJSON *object, const char *key);

bool gltf_bool(Gltf *gltf, const cJSON *object, const char *key);
const char *gltf_string(Gltf *gltf, const cJSON *object, const char *key, const char *fallback);
// A copy that lives with the model; empty when there is none.
const char *gltf_name(Gltf *gltf, const cJSON *object);
// The place of the key's string among `names`.
size_t gltf_choice(Gltf *gltf, const cJSON *object, const char *key, const char *const *names,
                   size_t count, size_t fallback);
float gltf_float(Gltf *gltf, const cJSON *object, const char *key, float fallback);
// Exactly `count` numbers. Leaves `values` alone and gives false when the key is absent.
bool gltf_floats(Gltf *gltf, const cJSON *object, const char *key, float *values, size_t count);
uint32_t gltf_unsigned(Gltf *gltf, const cJSON *object, const char *key, uint32_t fallback);

// `value` as a place in `list`; GLTF_NONE when it is NULL.
uint32_t gltf_index_in(Gltf *gltf, const cJSON *value, const GltfList *list);
uint32_t gltf_index(Gltf *gltf, const cJSON *object, const char *key, GltfKind kind);
// The entry that the key refers to, or NULL.
const cJSON *gltf_follow(Gltf *gltf, const cJSON *object, const char *key, GltfKind kind);
