#include "load/unity/files/field.h"

#include "base/number.h"
#include "load/unity/files/asset_file.h"

#include <stdlib.h>
#include <string.h>

// For the commonest look-ups, which then need not split a path.
#define CHILD(field, key) field_child(field, key, sizeof(key) - 1)

const FieldSource *field_source_new(const AssetFile *file, Arena *arena) {
    const FieldSource source = {.file = file, .record = (uint32_t)file->records.count};
    return arena_copy(arena, &source, sizeof source);
}

Field field_in_scope(const Field *field, const Scope *scope, Arena *arena) {
    FieldSource source = field->source ? *field->source : (FieldSource){0};
    source.scope = scope;
    Field copy = *field;
    copy.source = arena_copy(arena, &source, sizeof source);
    return copy;
}

void field_set_key(Field *field, const char *key) {
    field->key = key;
    field->key_tag = field_key_tag(key, strlen(key));
}

// Keys are short, and end sooner than a call of strncmp would return.
static bool has_key(const Field *field, const char *key, size_t length) {
    size_t same = 0;
    while (same < length && field->key[same] == key[same]) {
        same++;
    }
    return same == length && field->key[same] == '\0';
}

const Field *field_child(const Field *field, const char *key, size_t key_length) {
    const uint16_t tag = field_key_tag(key, key_length);
    for (uint32_t i = 0; field && i < field->count; i++) {
        if (field->items[i].key_tag == tag && has_key(&field->items[i], key, key_length)) {
            return &field->items[i];
        }
    }
    return NULL;
}

const Field *field_get(const Field *field, const char *path) {
    while (field && *path) {
        const size_t length = (size_t)(strchrnul(path, '.') - path);
        field = field_child(field, path, length);
        path += length + (path[length] == '.');
    }
    return field;
}

const Field *field_either(const Field *field, const char *path, const char *other_path) {
    const Field *found = field_get(field, path);
    return found ? found : field_get(field, other_path);
}

const char *field_text(const Field *field, const char *path, const char *fallback) {
    const Field *found = field_get(field, path);
    return found && found->kind == FIELD_SCALAR ? found->text : fallback;
}

int64_t field_int(const Field *field, const char *path, int64_t fallback) {
    const char *text = field_text(field, path, "");
    const char *end = NULL;
    const int64_t value = parse_integer(text, &end);
    return end == text ? fallback : value;
}

bool field_flag(const Field *field, const char *path, bool fallback) {
    return field_int(field, path, fallback) != 0;
}

float field_float(const Field *field, const char *path, float fallback) {
    const float largest = 1e9f;
    const char *text = field_text(field, path, "");
    const char *end = NULL;
    const float value = parse_float(text, &end);
    return end == text || isnan(value) ? fallback : glm_clamp(value, -largest, largest);
}

static vec4s components(const Field *field, const char *const keys[4], vec4s fallback) {
    for (int i = 0; i < 4; i++) {
        fallback.raw[i] = field_float(field, keys[i], fallback.raw[i]);
    }
    return fallback;
}

vec2s field_vec2(const Field *field, const char *path, vec2s fallback) {
    const vec4s value = field_vec4(field, path, VEC4(fallback.x, fallback.y, 0, 0));
    return VEC2(value.x, value.y);
}

vec3s field_vec3(const Field *field, const char *path, vec3s fallback) {
    return glms_vec3(field_vec4(field, path, glms_vec4(fallback, 0)));
}

vec4s field_vec4(const Field *field, const char *path, vec4s fallback) {
    return components(field_get(field, path), (const char *[]){"x", "y", "z", "w"}, fallback);
}

vec4s field_color(const Field *field, const char *path, vec4s fallback) {
    const Field *color = field_get(field, path);
    if (!field_get(color, "rgba")) {
        return components(color, (const char *[]){"r", "g", "b", "a"}, fallback);
    }
    // A Color32 is one number, with red in its lowest byte.
    const uint32_t bytes = (uint32_t)field_int(color, "rgba", 0);
    vec4s unpacked;
    for (unsigned i = 0; i < 4; i++) {
        unpacked.raw[i] = (float)(bytes >> (8 * i) & 0xff) / 255;
    }
    return unpacked;
}

vec4s field_rect(const Field *field, const char *path, vec4s fallback) {
    return components(field_get(field, path), (const char *[]){"x", "y", "width", "height"},
                      fallback);
}

uint32_t field_mask(const Field *field, const char *path, uint32_t fallback) {
    return (uint32_t)field_int(field_get(field, path), "m_Bits", fallback);
}

static unsigned hex_digit(char digit) {
    return (unsigned)(digit <= '9' ? digit - '0' : (digit | ' ') - 'a' + 10) & 0xF;
}

Bytes field_bytes(const Field *field, const char *path, Arena *arena) {
    const char *hex = field_text(field, path, "");
    const size_t size = strspn(hex, "0123456789abcdefABCDEF") / 2;
    uint8_t *bytes = arena_alloc(arena, size, 1);
    for (size_t i = 0; bytes && i < size; i++) {
        bytes[i] = (uint8_t)(hex_digit(hex[2 * i]) << 4 | hex_digit(hex[2 * i + 1]));
    }
    return (Bytes){bytes, bytes ? size : 0};
}

bool field_is_reference(const Field *field) {
    return CHILD(field, "fileID") || (field && field->kind == FIELD_LOCAL_REFERENCE);
}

int64_t reference_id(const Field *reference) {
    if (reference && reference->kind == FIELD_LOCAL_REFERENCE) {
        return reference->id;
    }
    return field_int(CHILD(reference, "fileID"), "", 0);
}

const char *reference_guid(const Field *reference) {
    return field_text(CHILD(reference, "guid"), "", "");
}

bool reference_has_guid(const Field *reference, const char *guid) {
    return strcmp(reference_guid(reference), guid) == 0;
}

Field *reference_make(const char *file_id, const char *guid, const Field *at, Arena *arena) {
    Field *fields = ARENA_ARRAY(arena, Field, 3);
    if (!fields) {
        return NULL;
    }
    Field blank = {.key = "", .text = ""};
    if (at) {
        blank.line = at->line;
        blank.column = at->column;
        blank.source = at->source;
    }
    fields[0] = fields[1] = fields[2] = blank;
    fields[0].kind = FIELD_MAPPING;
    fields[0].items = &fields[1];
    fields[0].count = 2;
    field_set_key(&fields[1], "fileID");
    fields[1].text = file_id;
    field_set_key(&fields[2], "guid");
    fields[2].text = guid;
    return fields;
}

Location field_location(const Field *field) {
    const AssetFile *file = field_file(field);
    if (!file) {
        return (Location){0};
    }
    return file->generated ? (Location){.file = file->path}
                           : (Location){file->path, field->line, field->column, NULL};
}

// Overrides

// The least room that a field has for `count` items of its own: a power of two.
static size_t room_for(uint32_t count) {
    size_t room = 1;
    while (room < count) {
        room *= 2;
    }
    return room;
}

// Gives `field` items of its own, with room for `count`. A scalar loses its text.
static bool own_items(Field *field, uint32_t count, Arena *arena) {
    if (field->owns_items && count <= room_for(field->count)) {
        return true;
    }
    Field *items = ARENA_ARRAY(arena, Field, room_for(count));
    if (!items) {
        return false;
    }
    for (uint32_t i = 0; i < field->count && i < count; i++) {
        items[i] = field->items[i];
    }
    field->items = items;
    field->owns_items = true;
    return true;
}

static Field *own_item(Field *field, const Field *item, Arena *arena) {
    if (!item) {
        return NULL;
    }
    const ptrdiff_t index = item - field->items;
    return own_items(field, field->count, arena) ? &field->items[index] : NULL;
}

// A prefab saved by an older editor may lack a field that an instance overrides, so it is added.
static Field *own_child(Field *field, const char *key, size_t key_length, Arena *arena) {
    const Field *child = field_child(field, key, key_length);
    if (child || (field->kind != FIELD_MAPPING && field->count > 0)) {
        return own_item(field, child, arena);
    }
    const char *kept = arena_strndup(arena, key, key_length);
    if (!kept || !own_items(field, field->count + 1, arena)) {
        return NULL;
    }
    field->kind = FIELD_MAPPING;
    Field *added = &field->items[field->count++];
    *added = (Field){.text = ""};
    field_set_key(added, kept);
    return added;
}

static void resize(Field *list, int64_t size, Arena *arena) {
    const int64_t most_added = 1024; // bounds the memory that one override can take
    const uint32_t count =
        (uint32_t)fmax(fmin((double)size, (double)(list->count + most_added)), 0);
    if (!own_items(list, count, arena)) {
        return;
    }
    for (uint32_t i = list->count; i < count; i++) {
        // As in Unity, new items copy the last, whose own items they share until they change.
        list->items[i] = i > 0 && !list->items[i - 1].owns_items ? list->items[i - 1]
                                                                 : (Field){.key = "", .text = ""};
    }
    list->kind = FIELD_SEQUENCE;
    list->count = count;
}

void field_override(Field *root, const char *property_path, const Field *value, Arena *arena) {
    static const char element[] = "Array.data[";
    Field *field = root;
    for (const char *step = property_path; field && *step; step += *step == '.') {
        if (strcmp(step, "Array.size") == 0) {
            resize(field, field_int(value, "", field->count), arena);
            return;
        }
        if (strncmp(step, element, strlen(element)) == 0) {
            step += strlen(element);
            field = own_item(field, field_item(field, strtoll(step, NULL, 10)), arena);
        } else {
            field = own_child(field, step, strcspn(step, "."), arena);
        }
        step += strcspn(step, ".");
        if (field) {
            field->source = value->source;
            field->line = value->line;
            field->column = value->column;
        }
    }
    if (field && field != root) {
        const char *key = field->key;
        *field = *value;
        field_set_key(field, key);
    }
}
