#include "load/unity/convert/entry.h"

cJSON *entry_locate(Entry entry, cJSON *value, const char *path) {
    const Field *field = field_get(entry.fields, path);
    Location location = field_location(field_file(field) ? field : entry.fields);
    if (value && location.file) {
        document_set_location(entry.document, value, location);
    }
    return value;
}

Entry entry_from(Entry entry, const Field *fields) {
    entry.fields = fields;
    return entry;
}

static Entry add_object(Entry parent, const char *key, const Field *fields) {
    const Entry child = {parent.document, json_add_object(parent.document, parent.json, key),
                         fields};
    entry_locate(child, child.json, "");
    return child;
}

Entry entry_append(Entry parent, const char *key, const Field *fields) {
    parent.json = json_list_at(parent.document, parent.json, key);
    return add_object(parent, NULL, fields);
}

Entry entry_child(Entry parent, const char *key, const Field *fields) {
    cJSON *existing = cJSON_GetObjectItemCaseSensitive(parent.json, key);
    return existing ? (Entry){parent.document, existing, fields} : add_object(parent, key, fields);
}

bool entry_has(Entry entry, const char *key) {
    return cJSON_GetObjectItemCaseSensitive(entry.json, key) != NULL;
}

// Locations are kept by address, and a freed value's will be used again.
static void forget(Document *document, const cJSON *value) {
    document_set_location(document, value, (Location){0});
    for (const cJSON *child = value->child; child; child = child->next) {
        forget(document, child);
    }
}

void entry_discard(Entry parent, const char *key, Entry entry) {
    cJSON *list = cJSON_GetObjectItemCaseSensitive(parent.json, key);
    if (list && entry.json) {
        forget(parent.document, entry.json);
        cJSON_Delete(cJSON_DetachItemViaPointer(list, entry.json));
        entry_collapse(parent, key, NULL);
    }
}

void entry_discard_all(Document *document) {
    forget(document, document->root);
    cJSON_Delete(document->root);
    document->root = NULL;
}

void entry_collapse(Entry parent, const char *key, cJSON *shorthand) {
    const cJSON *child = cJSON_GetObjectItemCaseSensitive(parent.json, key);
    if (!child || child->child) {
        cJSON_Delete(shorthand);
        return;
    }
    const Location location = document_location(parent.document, child);
    forget(parent.document, child);
    cJSON_DeleteItemFromObjectCaseSensitive(parent.json, key);
    if (shorthand && json_add(parent.document, parent.json, key, shorthand)) {
        document_set_location(parent.document, shorthand, location);
    }
}

float interval_clamp(Interval range, float value) {
    // Adding zero turns -0 into 0.
    return isnan(value) ? fmaxf(range.low, 0) : glm_clamp(value, range.low, range.high) + 0.0f;
}

float color_take_intensity(vec4s *color) {
    const float intensity = fmaxf(glms_vec3_max(glms_vec3(*color)), 1);
    *color = glms_vec4(glms_vec3_divs(glms_vec3(*color), intensity), color->w);
    return intensity;
}

void put_text(Entry entry, const char *key, const char *path, const char *value) {
    if (value) {
        entry_locate(entry, json_add_string(entry.document, entry.json, key, value), path);
    }
}

void put_flag(Entry entry, const char *key, const char *path, bool value, bool default_value) {
    if (value != default_value) {
        entry_locate(entry, json_add_bool(entry.document, entry.json, key, value), path);
    }
}

void put_number(Entry entry, const char *key, const char *path, double value,
                double default_value) {
    if (value != default_value) {
        entry_locate(entry, json_add_number(entry.document, entry.json, key, value), path);
    }
}

static bool floats_equal(const float *a, const float *b, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (a[i] != b[i]) {
            return false;
        }
    }
    return true;
}

void put_floats(Entry entry, const char *key, const char *path, const float *values,
                const float *default_value, size_t count) {
    if (default_value && floats_equal(values, default_value, count)) {
        return;
    }
    cJSON *list = entry_locate(entry, json_add_list(entry.document, entry.json, key), path);
    for (size_t i = 0; list && i < count; i++) {
        json_add_number(entry.document, list, NULL, interval_clamp(INTERVAL_ANY, values[i]));
    }
}

// Unity saves bytes as rounded decimals; snapping them back lets the colour be written as hex.
static vec4s snap_to_bytes(vec4s color) {
    for (int i = 0; i < 4; i++) {
        const float clamped = interval_clamp(INTERVAL_UNIT, color.raw[i]);
        const float byte = roundf(clamped * 255) / 255;
        color.raw[i] = fabsf(byte - clamped) < 1e-6f ? byte : clamped;
    }
    return color;
}

void put_color(Entry entry, const char *key, const char *path, vec4s srgb, vec4s default_value) {
    const vec4s color = snap_to_bytes(srgb);
    if (!floats_equal(color.raw, default_value.raw, 4)) {
        entry_locate(entry, json_add_color(entry.document, entry.json, key, color), path);
    }
}

void copy_flag(Entry entry, const char *key, const char *path, bool default_value) {
    put_flag(entry, key, path, field_flag(entry.fields, path, default_value), default_value);
}

void copy_number(Entry entry, const char *key, const char *path, float default_value,
                 Interval range) {
    put_number(entry, key, path,
               interval_clamp(range, field_float(entry.fields, path, default_value)),
               default_value);
}

void copy_vec2(Entry entry, const char *key, const char *path, vec2s default_value,
               Interval range) {
    const vec2s given = field_vec2(entry.fields, path, default_value);
    const vec2s value = VEC2(interval_clamp(range, given.x), interval_clamp(range, given.y));
    put_floats(entry, key, path, value.raw, default_value.raw, 2);
}

void copy_color(Entry entry, const char *key, const char *path, vec4s default_value) {
    put_color(entry, key, path, field_color(entry.fields, path, default_value), default_value);
}
