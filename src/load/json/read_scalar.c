#include "base/invariant.h"
#include "load/json/read.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

_Static_assert(sizeof(Kind) == sizeof(int32_t), "enums are stored as int32_t");

static bool in_range(const Range *range, double number) {
    for (const int32_t *allowed = range->only; allowed && *allowed != number; allowed++) {
        if (allowed[1] == 0) {
            return false;
        }
    }
    const bool low = range->exclusive ? number <= range->min : number < range->min;
    const bool high = range->exclusive ? number >= range->max : number > range->max;
    return !(range->has_min && low) && !(range->has_max && high);
}

static bool parse_integer(const Value *value, const Type *type, int32_t *out) {
    const double number = value->json->valuedouble;
    if (type->range.max_is_limit && number > type->range.max) {
        return fault(value, DIAG_LIMIT, "%.10g is more than the limit of %.10g", number,
                     type->range.max);
    }
    if (number != floor(number) || fabs(number) > INT32_MAX || !in_range(&type->range, number)) {
        return fault_expecting(value, DIAG_INVALID_VALUE, type);
    }
    *out = (int32_t)number;
    return true;
}

static bool parse_number(const Value *value, const Type *type, float *out) {
    if (!(fabs(value->json->valuedouble) <= FLT_MAX)) {
        return fault(value, DIAG_INVALID_VALUE,
                     "the number is not finite, or too large; stay within 3.4e38");
    }
    // The range holds for what is stored: 1e-60 is not above zero as a float.
    *out = (float)value->json->valuedouble;
    return in_range(&type->range, fabsf(*out) < FLT_MIN ? 0 : *out) ||
           fault_expecting(value, DIAG_INVALID_VALUE, type);
}

static bool parse_vector(const Value *value, const Type *type, float *out) {
    const size_t count = (size_t)cJSON_GetArraySize(value->json);
    if (count < type->min_count || count > type->max_count) {
        return fault_expecting(value, DIAG_INVALID_VALUE, type);
    }
    const Type component = {KIND_NUMBER, .range = type->range};
    bool valid = true;
    for (Value item = value_first(value); item.json; value_advance(&item)) {
        valid &= read_value(&item, &component, &out[item.index]);
    }
    return valid;
}

static bool parse_hex_color(const char *text, vec4s *srgb) {
    const size_t length = text[0] == '#' ? strlen(text + 1) : 0;
    if ((length != 6 && length != 8) || strspn(text + 1, "0123456789abcdefABCDEF") != length) {
        return false;
    }
    for (size_t i = 0; i < length / 2; i++) {
        const char digits[] = {text[1 + 2 * i], text[2 + 2 * i], '\0'};
        srgb->raw[i] = (float)strtoul(digits, NULL, 16) / 255;
    }
    return true;
}

static bool parse_color(const Value *value, const Type *type, vec4s *color) {
    const Type channels = {KIND_VECTOR, .noun = type->noun, .min_count = 3, .max_count = 4};
    vec4s srgb = VEC4(0, 0, 0, 1);
    if (cJSON_IsString(value->json) && !parse_hex_color(value->json->valuestring, &srgb)) {
        return fault_expecting(value, DIAG_INVALID_VALUE, type);
    }
    if (cJSON_IsArray(value->json) && !parse_vector(value, &channels, srgb.raw)) {
        return false;
    }
    if (glm_vec4_min(srgb.raw) < 0 || glm_vec4_max(srgb.raw) > 1) {
        return fault(
            value, DIAG_INVALID_VALUE,
            "a colour's numbers run from 0 to 1; divide bytes by 255, or write \"#rrggbb\"");
    }
    *color = color_convert(srgb, COLOR_SPACE_GAMMA, value->reader->scene->color_space);
    return true;
}

// Fills value->as, and says how much of it a plain destination takes.
static bool parse(Value *value, const Type *type, size_t *size) {
    switch (type->kind) {
    case KIND_BOOL:
        *size = sizeof value->as.flag;
        value->as.flag = cJSON_IsTrue(value->json);
        return true;
    case KIND_INTEGER:
        *size = sizeof value->as.integer;
        return parse_integer(value, type, &value->as.integer);
    case KIND_NUMBER:
        *size = sizeof value->as.number;
        return parse_number(value, type, &value->as.number);
    case KIND_STRING:
    case KIND_PATH:
        *size = sizeof value->as.string;
        value->as.string = arena_strdup(value->reader->arena, value->json->valuestring);
        return value->as.string != NULL;
    case KIND_WORD:
        *size = sizeof value->as.integer;
        return type_find_word(type, value->json->valuestring, &value->as.integer) ||
               fault_expecting(value, DIAG_INVALID_VALUE, type);
    case KIND_COLOR:
        *size = sizeof value->as.vector;
        return parse_color(value, type, &value->as.vector);
    case KIND_VECTOR:
        *size = type->max_count * sizeof(float);
        return parse_vector(value, type, value->as.numbers);
    case KIND_NULL:
    case KIND_LIST:
    case KIND_TABLE:
    case KIND_RECORD:
    case KIND_TAGGED:
    case KIND_CHOICE:
    case KIND_ALIAS:
        return true;
    }
    UNREACHABLE();
}

bool read_scalar(const Value *value, const Type *type, void *out) {
    Value parsed = *value;
    memset(&parsed.as, 0, sizeof parsed.as);
    size_t size = 0;
    if (!parse(&parsed, type, &size)) {
        return false;
    }
    return type->store ? type->store(&parsed, out) : memcpy(out, &parsed.as, size) != NULL;
}
