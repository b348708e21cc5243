// The plain values that the other tables share.
#include "load/format/format.h"

#include <ctype.h>
#include <string.h>

const Type null_type = {.kind = KIND_NULL};
const Type bool_type = {.kind = KIND_BOOL};
const Type integer_type = {.kind = KIND_INTEGER};
const Type string_type = {.kind = KIND_STRING};
const Type color_type = {
    KIND_COLOR, .name = "color", .noun = "a colour (\"#rrggbb[aa]\" or [r, g, b(, a)])",
    .help = "An sRGB colour: \"#rrggbb\", \"#rrggbbaa\", or 3 or 4 numbers from 0 to 1."};

const Type number_type = {.kind = KIND_NUMBER};
const Type positive_type = {KIND_NUMBER, ABOVE(0)};
const Type non_negative_type = {KIND_NUMBER, AT_LEAST(0)};
const Type fraction_type = {KIND_NUMBER, FROM_TO(0, 1)};
const Type cone_angle_type = {KIND_NUMBER, BETWEEN(0, 180)};

const Type vec2_type = {KIND_VECTOR, COUNT(2)};
const Type positive_vec2_type = {KIND_VECTOR, COUNT(2), ABOVE(0)};
const Type vec3_type = {KIND_VECTOR, COUNT(3)};
const Type vec4_type = {KIND_VECTOR, COUNT(4)};

const Type pixel_count_type = {KIND_INTEGER, UP_TO_LIMIT(1, LIMIT_IMAGE_SIDE)};
const Type msaa_type = {KIND_INTEGER, ONE_OF(1, 4)};

static bool store_rows(const Value *value, void *out) {
    mat4s rows;
    memcpy(&rows, value->as.numbers, sizeof rows);
    *(mat4s *)out = glms_mat4_transpose(rows);
    return true;
}

const Type matrix_type = {KIND_VECTOR, COUNT(16), .store = store_rows};

bool store_nothing(const Value *value, void *out) {
    (void)value;
    (void)out;
    return true;
}

bool finish_switch(const Value *value, void *out) {
    *(bool *)out = !cJSON_IsFalse(value->json);
    return true;
}

void default_name(const char **name, const Origin *origin) {
    if (!*name || !**name) {
        *name = origin->location.path;
    }
}

bool require_identifier(const Value *value, const char *name) {
    const char *end = name;
    while (isalnum((unsigned char)*end) || *end == '_') {
        end++;
    }
    return (end > name && *end == '\0' && !isdigit((unsigned char)*name)) ||
           fault(value, DIAG_INVALID_VALUE,
                 "\"%s\" cannot name a uniform; use letters, digits and _, as in \"_Tint\"", name);
}

bool require_target_size(const Value *record, int32_t width, int32_t height) {
    return (int64_t)width * height <= LIMIT_IMAGE_PIXELS || width < 0 ||
           fault_at(record, "width", DIAG_LIMIT,
                    "%dx%d is more than the limit of %d pixels; make it smaller", width, height,
                    LIMIT_IMAGE_PIXELS);
}

bool require_clip_range(const Value *record, float near, float far) {
    return near < far || key_in_doubt(record, "near") || key_in_doubt(record, "far") ||
           fault_at(record, value_has(record, "near") ? "near" : "far", DIAG_INVALID_VALUE,
                    "near (%g) must be less than far (%g)", (double)near, (double)far);
}
