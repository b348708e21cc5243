#include "load/image/ui_sprites.h"

enum { BOX_SIDE = 32, MARK_SIDE = 40 };

// Shapes are signed distances in texels, negative inside.

static float coverage(float distance) {
    return glm_clamp(0.5f - distance, 0, 1);
}

static float rounded_square(vec2s at, float side, float radius) {
    const float x = fabsf(at.x - side / 2) - side / 2 + radius;
    const float y = fabsf(at.y - side / 2) - side / 2 + radius;
    return hypotf(fmaxf(x, 0), fmaxf(y, 0)) + fminf(fmaxf(x, y), 0) - radius;
}

static float segment(vec2s at, vec2s from, vec2s to) {
    const vec2s along = glms_vec2_sub(to, from);
    const float share = glms_vec2_dot(glms_vec2_sub(at, from), along) / glms_vec2_norm2(along);
    return glms_vec2_distance(at, glms_vec2_lerp(from, to, glm_clamp(share, 0, 1)));
}

// A grey shape with a darker rim.
static vec4s plate(float distance, float inside, float rim) {
    const float rim_width = 2;
    const float level = glm_lerp(rim, inside, coverage(distance + rim_width));
    return VEC4(level, level, level, coverage(distance));
}

static vec4s button(vec2s at) {
    return plate(rounded_square(at, BOX_SIDE, 8), 1, 0.55f);
}

// The greys are fitted to a picture that Unity drew of a panel.
static vec4s background(vec2s at) {
    return plate(rounded_square(at, BOX_SIDE, 8), 213.0f / 255, 162.0f / 255);
}

static vec4s input_field(vec2s at) {
    return plate(rounded_square(at, BOX_SIDE, 8), 1, 0.6f);
}

static vec4s mask(vec2s at) {
    return plate(rounded_square(at, BOX_SIDE, 8) + 2, 1, 1);
}

static vec4s knob(vec2s at) {
    return plate(rounded_square(at, MARK_SIDE, MARK_SIDE / 2.0f) + 2, 1, 0.7f);
}

// Two dark strokes that meet at `joint`.
static vec4s strokes(vec2s at, vec2s from, vec2s joint, vec2s to) {
    const float half_width = 2.2f;
    const float gray = 0.2f;
    const float distance = fminf(segment(at, from, joint), segment(at, joint, to)) - half_width;
    return VEC4(gray, gray, gray, coverage(distance));
}

static vec4s checkmark(vec2s at) {
    return strokes(at, VEC2(10, 20), VEC2(17, 12), VEC2(30, 28));
}

static vec4s dropdown_arrow(vec2s at) {
    return strokes(at, VEC2(11, 24), VEC2(20, 15), VEC2(29, 24));
}

const BuiltinImage ui_sprite_images[] = {
    {"ui_sprite", BOX_SIDE, BOX_SIDE, button},
    {"ui_background", BOX_SIDE, BOX_SIDE, background},
    {"ui_input_field", BOX_SIDE, BOX_SIDE, input_field},
    {"ui_mask", BOX_SIDE, BOX_SIDE, mask},
    {"ui_knob", MARK_SIDE, MARK_SIDE, knob},
    {"ui_checkmark", MARK_SIDE, MARK_SIDE, checkmark},
    {"ui_dropdown_arrow", MARK_SIDE, MARK_SIDE, dropdown_arrow},
    {0},
};
