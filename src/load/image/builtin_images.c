#include "load/image/builtin_images.h"

#include "base/arena.h"
#include "load/image/studio.h"
#include "load/image/ui_sprites.h"

#include <string.h>

enum { SOLID_SIDE = 4, CHECKER_SIDE = 64, PARTICLE_SIDE = 64, SHAPE_SIDE = 256 };

static vec4s gray_level(float level) {
    return VEC4(level, level, level, 1);
}

static vec4s white(vec2s at) {
    (void)at;
    return gray_level(1);
}

static vec4s gray(vec2s at) {
    (void)at;
    return gray_level(0.5f);
}

static vec4s black(vec2s at) {
    (void)at;
    return gray_level(0);
}

// Two squares each way.
static bool on_light_square(vec2s at) {
    return (at.x < CHECKER_SIDE / 2.0f) != (at.y < CHECKER_SIDE / 2.0f);
}

static vec4s checker(vec2s at) {
    return gray_level(on_light_square(at) ? 1 : 0.8f);
}

// The greys are fitted to a picture that Unity drew of a floor with its Default-Checker-Gray.
static vec4s checker_gray(vec2s at) {
    return gray_level(on_light_square(at) ? 196.0f / 255 : 157.0f / 255);
}

// A soft spot. Its colour fades with its alpha, so that it also serves additive materials.
static vec4s particle(vec2s at) {
    const float radius = PARTICLE_SIDE / 2.0f;
    const float inside = 1 - glm_smoothstep(0, 1, hypotf(at.x - radius, at.y - radius) / radius);
    const float level = inside * sqrtf(inside);
    return VEC4(sqrtf(level), sqrtf(level), sqrtf(level), level);
}

// The shapes are white. Each is a signed distance in pixels, in the quarter that `fold` gives.
static vec4s shape(float distance) {
    return VEC4(1, 1, 1, glm_clamp(0.5f - distance, 0, 1));
}

static const float HALF = SHAPE_SIDE / 2.0f;
static const float SIN_60 = 0.8660254f;

static vec2s fold(vec2s at, float half_height) {
    return VEC2(fabsf(at.x - HALF), fabsf(at.y - half_height));
}

static vec4s rounded_box(vec2s at, float half_height, float radius) {
    const vec2s p = fold(at, half_height);
    return shape(hypotf(fmaxf(p.x - HALF + radius, 0), fmaxf(p.y - half_height + radius, 0)) -
                 radius);
}

static vec4s circle(vec2s at) {
    return rounded_box(at, HALF, HALF);
}

static vec4s capsule(vec2s at) {
    return rounded_box(at, 2 * HALF, HALF);
}

static vec4s nine_sliced(vec2s at) {
    return rounded_box(at, HALF, HALF / 2);
}

// Equilateral, as wide as the image and centred in its height.
static vec4s triangle(vec2s at) {
    const float x = fabsf(at.x - HALF);
    const float above_base = at.y - HALF * (1 - SIN_60);
    return shape(fmaxf(-above_base, SIN_60 * (x - HALF) + 0.5f * above_base));
}

static vec4s isometric_diamond(vec2s at) {
    const vec2s p = fold(at, HALF / 2);
    return shape((p.x + 2 * p.y - HALF) / sqrtf(5));
}

static vec4s hexagon_flat_top(vec2s at) {
    const vec2s p = fold(at, HALF);
    return shape(fmaxf(p.y, SIN_60 * p.x + 0.5f * p.y) - SIN_60 * HALF);
}

static vec4s hexagon_pointed_top(vec2s at) {
    return hexagon_flat_top(VEC2(at.y, at.x));
}

static const BuiltinImage plain_images[] = {
    {"white", SOLID_SIDE, SOLID_SIDE, white},
    {"gray", SOLID_SIDE, SOLID_SIDE, gray},
    {"black", SOLID_SIDE, SOLID_SIDE, black},
    {"checker", CHECKER_SIDE, CHECKER_SIDE, checker},
    {"checker_gray", CHECKER_SIDE, CHECKER_SIDE, checker_gray},
    {"particle", PARTICLE_SIDE, PARTICLE_SIDE, particle},
    {"square", SHAPE_SIDE, SHAPE_SIDE, white},
    {"circle", SHAPE_SIDE, SHAPE_SIDE, circle},
    {"capsule", SHAPE_SIDE, 2 * SHAPE_SIDE, capsule},
    {"triangle", SHAPE_SIDE, SHAPE_SIDE, triangle},
    {"isometric_diamond", SHAPE_SIDE, SHAPE_SIDE / 2, isometric_diamond},
    {"hexagon_flat_top", SHAPE_SIDE, SHAPE_SIDE, hexagon_flat_top},
    {"hexagon_pointed_top", SHAPE_SIDE, SHAPE_SIDE, hexagon_pointed_top},
    {"nine_sliced", SHAPE_SIDE, SHAPE_SIDE, nine_sliced},
    {0},
};

const BuiltinImage *builtin_image_at(size_t index) {
    static const BuiltinImage *const tables[] = {plain_images, ui_sprite_images, studio_images};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const BuiltinImage *image = tables[i]; image->name; image++) {
            if (index-- == 0) {
                return image;
            }
        }
    }
    return NULL;
}

const BuiltinImage *builtin_image_find(const char *name) {
    size_t index = 0;
    while (builtin_image_at(index) && strcmp(builtin_image_at(index)->name, name) != 0) {
        index++;
    }
    return builtin_image_at(index);
}
