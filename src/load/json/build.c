#include "load/json/build.h"

#include <math.h>
#include <stdio.h>

static bool attach(cJSON *parent, const char *key, cJSON *value) {
    if (!key) {
        return cJSON_AddItemToArray(parent, value);
    }
    cJSON_DeleteItemFromObjectCaseSensitive(parent, key);
    return cJSON_AddItemToObject(parent, key, value);
}

cJSON *json_add(Document *document, cJSON *parent, const char *key, cJSON *value) {
    if (parent && value && attach(parent, key, value)) {
        return value;
    }
    cJSON_Delete(value);
    document->arena.exhausted = true;
    return NULL;
}

cJSON *json_add_object(Document *document, cJSON *parent, const char *key) {
    return json_add(document, parent, key, cJSON_CreateObject());
}

cJSON *json_add_list(Document *document, cJSON *parent, const char *key) {
    return json_add(document, parent, key, cJSON_CreateArray());
}

cJSON *json_add_null(Document *document, cJSON *parent, const char *key) {
    return json_add(document, parent, key, cJSON_CreateNull());
}

cJSON *json_add_bool(Document *document, cJSON *parent, const char *key, bool value) {
    return json_add(document, parent, key, cJSON_CreateBool(value));
}

cJSON *json_add_number(Document *document, cJSON *parent, const char *key, double value) {
    // cJSON casts each number to int, which is undefined for NaN. Readers refuse both alike.
    return json_add(document, parent, key, cJSON_CreateNumber(isnan(value) ? HUGE_VAL : value));
}

cJSON *json_add_string(Document *document, cJSON *parent, const char *key, const char *value) {
    return json_add(document, parent, key, value ? cJSON_CreateString(value) : NULL);
}

cJSON *json_add_floats(Document *document, cJSON *parent, const char *key, const float *values,
                       size_t count) {
    cJSON *list = json_add_list(document, parent, key);
    for (size_t i = 0; list && i < count; i++) {
        json_add_number(document, list, NULL, values[i]);
    }
    return list;
}

cJSON *json_add_color(Document *document, cJSON *parent, const char *key, vec4s srgb) {
    char hex[sizeof "#rrggbbaa"] = "#";
    const size_t count = srgb.w >= 1 ? 3 : 4;
    bool exact = true;
    for (size_t i = 0; i < count; i++) {
        srgb.raw[i] = fminf(fmaxf(srgb.raw[i], 0), 1);
        const uint8_t byte = (uint8_t)lroundf(srgb.raw[i] * 255);
        exact = exact && (float)byte / 255 == srgb.raw[i];
        snprintf(hex + 1 + 2 * i, 3, "%02x", byte);
    }
    return exact ? json_add_string(document, parent, key, hex)
                 : json_add_floats(document, parent, key, srgb.raw, count);
}

cJSON *json_add_linear_color(Document *document, cJSON *parent, const char *key, vec4s linear) {
    const vec4s srgb = VEC4(linear_to_srgb(linear.x), linear_to_srgb(linear.y),
                            linear_to_srgb(linear.z), linear.w);
    return json_add_color(document, parent, key, srgb);
}

cJSON *json_list_at(Document *document, cJSON *parent, const char *key) {
    cJSON *list = cJSON_GetObjectItemCaseSensitive(parent, key);
    return cJSON_IsArray(list) ? list : json_add_list(document, parent, key);
}
