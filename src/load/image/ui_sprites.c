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

// Sizes and greys are measured on the pictures of controls in Unity's manual.

#define INK (50.0f / 255)
#define MARGIN 2.0f // clear texels round a plate
#define CORNER_RADIUS 10.0f

static float box(vec2s at) {
    return rounded_square(at, BOX_SIDE, CORNER_RADIUS) + MARGIN;
}

static float disc(vec2s at) {
    return rounded_square(at, MARK_SIDE, MARK_SIDE / 2.0f) + MARGIN;
}

// A grey shape with a dark rim one texel wide.
static vec4s plate(float distance, float inside) {
    const float level = glm_lerp(INK, inside, coverage(distance + 1));
    return VEC4(level, level, level, coverage(distance));
}

// Light grey, with a white highlight under its top edge.
static vec4s raised(float (*shape)(vec2s at), vec2s at) {
    const float highlight_height = 3;
    const float unlit = coverage(shape(VEC2(at.x, at.y + highlight_height)) + 1);
    return plate(shape(at), glm_lerp(1, 245.0f / 255, unlit));
}

static vec4s button(vec2s at) {
    return raised(box, at);
}

static vec4s knob(vec2s at) {
    return raised(disc, at);
}

static vec4s background(vec2s at) {
    return plate(box(at), 214.0f / 255);
}

// White, with a shadow under its top edge.
static vec4s input_field(vec2s at) {
    const float shadow_height = 4;
    const float below_rim = BOX_SIDE - MARGIN - 1 - at.y;
    return plate(box(at), glm_lerp(0.8f, 1, glm_clamp(below_rim / shadow_height, 0, 1)));
}

// What lies inside a plate's rim.
static vec4s mask(vec2s at) {
    return VEC4(1, 1, 1, coverage(box(at) + 1));
}

// Two dark strokes that meet at `joint`.
static vec4s strokes(vec2s at, vec2s from, vec2s joint, vec2s to) {
    const float half_width = 1.5f;
    const float distance = fminf(segment(at, from, joint), segment(at, joint, to)) - half_width;
    return VEC4(INK, INK, INK, coverage(distance));
}

static vec4s checkmark(vec2s at) {
    return strokes(at, VEC2(10.5f, 20.5f), VEC2(18.7f, 12.5f), VEC2(30.5f, 27.5f));
}

static vec4s dropdown_arrow(vec2s at) {
    return strokes(at, VEC2(11.5f, 23.5f), VEC2(20, 15), VEC2(28.5f, 23.5f));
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
