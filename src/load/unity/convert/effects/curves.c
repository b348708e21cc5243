#include "load/unity/convert/effects/curves.h"

enum { MAX_GRADIENT_KEYS = 8 };

// A cubic Hermite segment. An infinite slope makes it a step.
static float between_keys(const Field *from, const Field *to, float time) {
    const float steepest = 1e8f;
    const float start = field_float(from, "time", 0);
    const float span = field_float(to, "time", 0) - start;
    const float leaving = field_float(from, "outSlope", 0);
    const float arriving = field_float(to, "inSlope", 0);
    if (span <= 0 || fabsf(leaving) > steepest || fabsf(arriving) > steepest) {
        return field_float(from, "value", 0);
    }
    const float t = (time - start) / span;
    const float rest = 1 - t;
    return rest * rest * ((1 + 2 * t) * field_float(from, "value", 0) + t * span * leaving) +
           t * t * ((3 - 2 * t) * field_float(to, "value", 0) - rest * span * arriving);
}

float curve_at(const Field *curve, float time, float fallback) {
    const Field *before = NULL;
    FIELD_EACH (key, field_get(curve, "m_Curve")) {
        if (field_float(key, "time", 0) > time) {
            return before ? between_keys(before, key, time) : field_float(key, "value", fallback);
        }
        before = key;
    }
    return field_float(before, "value", fallback);
}

// Colour and alpha have keys at times of their own, which start with `prefix`.
static vec4s channel_at(const Field *gradient, char prefix, const char *count_path, float time) {
    const bool stepped = field_int(gradient, "m_Mode", 0) == 1;
    const int count = (int)glm_clamp(field_float(gradient, count_path, 0), 0, MAX_GRADIENT_KEYS);
    vec4s before = glms_vec4_one();
    float before_time = 0;
    for (int i = 0; i < count; i++) {
        const char digit = (char)('0' + i);
        const vec4s value = field_color(gradient, (char[]){'k', 'e', 'y', digit, '\0'}, before);
        const float key_time =
            field_float(gradient, (char[]){prefix, 't', 'i', 'm', 'e', digit, '\0'}, 0) /
            UINT16_MAX;
        if (key_time > time) {
            return i == 0 || stepped
                       ? value
                       : glms_vec4_lerp(before, value,
                                        (time - before_time) / (key_time - before_time));
        }
        before = value;
        before_time = key_time;
    }
    return before;
}

vec4s gradient_at(const Field *gradient, float time) {
    return glms_vec4(glms_vec3(channel_at(gradient, 'c', "m_NumColorKeys", time)),
                     channel_at(gradient, 'a', "m_NumAlphaKeys", time).w);
}
