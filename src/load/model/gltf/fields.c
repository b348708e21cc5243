#include "load/model/gltf/fields.h"

#include <string.h>

// Appends the way from `from` down to `target`. The parser has bounded the depth.
static bool find_path(const cJSON *from, const cJSON *target, Arena *arena, const char **path) {
    size_t index = 0;
    for (const cJSON *child = from->child; child; child = child->next, index++) {
        if (child == target || find_path(child, target, arena, path)) {
            const char *longer = cJSON_IsArray(from)
                                     ? arena_printf(arena, "[%zu]%s", index, *path)
                                     : arena_printf(arena, ".%s%s", child->string, *path);
            *path = longer ? longer : "";
            return true;
        }
    }
    return false;
}

static Location locate(Gltf *gltf, const cJSON *at) {
    // Lines and columns would mislead in a binary file.
    Location location =
        at && !gltf->binary_chunk.data ? document_location(&gltf->document, at) : (Location){0};
    location.file = gltf->import->path;
    return location;
}

static void report(Gltf *gltf, DiagnosticId id, const cJSON *at, const char *fix,
                   const char *format, va_list arguments) PRINTF_LIKE(5, 0);

static void report(Gltf *gltf, DiagnosticId id, const cJSON *at, const char *fix,
                   const char *format, va_list arguments) {
    if (gltf->failed) {
        return;
    }
    gltf->failed = true;
    Arena *scratch = &gltf->import->scratch;
    Location location = locate(gltf, at);
    const char *path = "";
    if (at && find_path(gltf->document.root, at, scratch, &path)) {
        location.path = path + (*path == '.');
    }
    const char *cause = arena_vprintf(scratch, format, arguments);
    if (cause) {
        diagnose(gltf->import->files.diagnostics, id, location, "%s%s", cause, fix);
    }
}

bool gltf_fault(Gltf *gltf, const cJSON *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(gltf, DIAG_INVALID_ASSET, at, "; export the model again", format, arguments);
    va_end(arguments);
    return false;
}

bool gltf_refuse(Gltf *gltf, DiagnosticId id, const cJSON *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(gltf, id, at, "", format, arguments);
    va_end(arguments);
    return false;
}

void gltf_warn(Gltf *gltf, const char *message) {
    diagnose(gltf->import->files.diagnostics, DIAG_NOT_REPRODUCED, locate(gltf, NULL), "%s",
             message);
}

Location gltf_entry_location(Gltf *gltf, GltfKind kind, uint32_t index) {
    Location location = locate(gltf, gltf->lists[kind].items[index]);
    location.path = arena_printf(&gltf->import->scratch, "%s[%u]", gltf->lists[kind].name, index);
    return location;
}

bool gltf_spend(Gltf *gltf, const cJSON *at, size_t count, size_t size) {
    if (!import_affords(gltf->import, count, size)) {
        return gltf_refuse(gltf, DIAG_LIMIT, at, EXPANSION_MESSAGE);
    }
    import_spend(gltf->import, count, size);
    return !gltf->failed;
}

void *gltf_alloc(Gltf *gltf, Arena *arena, const cJSON *at, size_t count, size_t size) {
    void *memory = gltf_spend(gltf, at, count, size) ? arena_alloc(arena, count, size) : NULL;
    gltf->failed |= !memory;
    return memory;
}

void *gltf_recall(const Gltf *gltf, const cJSON *entry, size_t purpose) {
    const uintptr_t key[] = {(uintptr_t)entry, purpose};
    return map_get(&gltf->decoded, key, sizeof key);
}

void gltf_remember(Gltf *gltf, const cJSON *entry, size_t purpose, const void *made) {
    const uintptr_t key[] = {(uintptr_t)entry, purpose};
    gltf->failed |= !map_put(&gltf->decoded, &gltf->import->scratch, key, sizeof key, (void *)made);
}

const cJSON *gltf_member(const cJSON *object, const char *key) {
    const cJSON *value = cJSON_GetObjectItemCaseSensitive(object, key);
    return cJSON_IsNull(value) ? NULL : value;
}

bool gltf_require(Gltf *gltf, const cJSON *object, const char *key) {
    return gltf_member(object, key) || gltf_fault(gltf, object, "\"%s\" is missing", key);
}

// `value` if it is NULL or passes the test.
static const cJSON *expect(Gltf *gltf, const cJSON *value, cJSON_bool (*test)(const cJSON *),
                           const char *what) {
    return !value || test(value) || gltf_fault(gltf, value, "expected %s", what) ? value : NULL;
}

const cJSON *gltf_object(Gltf *gltf, const cJSON *object, const char *key) {
    return expect(gltf, gltf_member(object, key), cJSON_IsObject, "an object");
}

const cJSON *gltf_array(Gltf *gltf, const cJSON *object, const char *key) {
    return expect(gltf, gltf_member(object, key), cJSON_IsArray, "a list");
}

const cJSON *gltf_extension(Gltf *gltf, const cJSON *object, const char *name) {
    return gltf_object(gltf, gltf_object(gltf, object, "extensions"), name);
}

GltfList gltf_list(Gltf *gltf, const cJSON *object, const char *key) {
    const cJSON *array = gltf_array(gltf, object, key);
    GltfList list = {.name = key};
    list.items = gltf_alloc(gltf, &gltf->import->scratch, array, (size_t)cJSON_GetArraySize(array),
                            sizeof *list.items);
    const cJSON *item = NULL;
    cJSON_ArrayForEach (item, array) {
        if (list.items && expect(gltf, item, cJSON_IsObject, "an object")) {
            list.items[list.count++] = item;
        }
    }
    return list;
}

bool gltf_bool(Gltf *gltf, const cJSON *object, const char *key) {
    return cJSON_IsTrue(expect(gltf, gltf_member(object, key), cJSON_IsBool, "true or false"));
}

const char *gltf_string(Gltf *gltf, const cJSON *object, const char *key, const char *fallback) {
    const cJSON *value = expect(gltf, gltf_member(object, key), cJSON_IsString, "a string");
    return value ? value->valuestring : fallback;
}

const char *gltf_name(Gltf *gltf, const cJSON *object) {
    const char *name = arena_strdup(gltf->import->arena, gltf_string(gltf, object, "name", ""));
    gltf->failed |= !name;
    return name ? name : "";
}

size_t gltf_choice(Gltf *gltf, const cJSON *object, const char *key, const char *const *names,
                   size_t count, size_t fallback) {
    const char *name = gltf_string(gltf, object, key, NULL);
    for (size_t i = 0; name && i < count; i++) {
        if (strcmp(name, names[i]) == 0) {
            return i;
        }
    }
    if (name) {
        gltf_fault(gltf, gltf_member(object, key), "glTF has no %s called \"%s\"", key, name);
    }
    return fallback;
}

static cJSON_bool is_float(const cJSON *value) {
    return cJSON_IsNumber(value) && fabs(value->valuedouble) <= FLT_MAX;
}

static float as_float(Gltf *gltf, const cJSON *value, float fallback) {
    return expect(gltf, value, is_float, "a finite number") ? (float)value->valuedouble : fallback;
}

float gltf_float(Gltf *gltf, const cJSON *object, const char *key, float fallback) {
    return as_float(gltf, gltf_member(object, key), fallback);
}

bool gltf_floats(Gltf *gltf, const cJSON *object, const char *key, float *values, size_t count) {
    const cJSON *array = gltf_array(gltf, object, key);
    if (array && (size_t)cJSON_GetArraySize(array) != count) {
        return gltf_fault(gltf, array, "expected %zu numbers", count);
    }
    const cJSON *item = NULL;
    cJSON_ArrayForEach (item, array) {
        *values++ = as_float(gltf, item, 0);
    }
    return array != NULL;
}

static cJSON_bool is_unsigned(const cJSON *value) {
    return cJSON_IsNumber(value) && value->valuedouble >= 0 && value->valuedouble < GLTF_NONE &&
           value->valuedouble == floor(value->valuedouble);
}

static uint32_t as_unsigned(Gltf *gltf, const cJSON *value, uint32_t fallback) {
    return expect(gltf, value, is_unsigned, "a whole number, 0 or more")
               ? (uint32_t)value->valuedouble
               : fallback;
}

uint32_t gltf_unsigned(Gltf *gltf, const cJSON *object, const char *key, uint32_t fallback) {
    return as_unsigned(gltf, gltf_member(object, key), fallback);
}

uint32_t gltf_index_in(Gltf *gltf, const cJSON *value, const GltfList *list) {
    const uint32_t index = as_unsigned(gltf, value, GLTF_NONE);
    if (index != GLTF_NONE && index >= list->count) {
        gltf_fault(gltf, value, "there is no %s[%u]", list->name, index);
        return GLTF_NONE;
    }
    return index;
}

uint32_t gltf_index(Gltf *gltf, const cJSON *object, const char *key, GltfKind kind) {
    return gltf_index_in(gltf, gltf_member(object, key), &gltf->lists[kind]);
}

const cJSON *gltf_follow(Gltf *gltf, const cJSON *object, const char *key, GltfKind kind) {
    const uint32_t index = gltf_index(gltf, object, key, kind);
    return index == GLTF_NONE ? NULL : gltf->lists[kind].items[index];
}
