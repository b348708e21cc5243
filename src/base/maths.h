// cglm's by-value types, and the few things they lack. Matrices are column-major.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>
#include <cglm/struct/quat.h>
#include <cglm/struct/vec2.h>
#include <cglm/struct/vec3.h>
#include <cglm/struct/vec4.h>

#define VEC2(...) ((vec2s){{__VA_ARGS__}})
#define VEC3(...) ((vec3s){{__VA_ARGS__}})
#define VEC4(...) ((vec4s){{__VA_ARGS__}})

// In pixels from the bottom left.
typedef struct Rect {
    int32_t x, y, width, height;
} Rect;

bool rect_is_empty(Rect rect);
bool rect_equal(Rect a, Rect b);
Rect rect_intersect(Rect a, Rect b);

// An axis-aligned box; empty when min exceeds max.
typedef struct Bounds {
    vec3s min, max;
} Bounds;

Bounds bounds_empty(void);
bool bounds_is_empty(Bounds bounds);
Bounds bounds_add_point(Bounds bounds, vec3s point);
Bounds bounds_union(Bounds a, Bounds b);
bool bounds_overlap(Bounds a, Bounds b);
// The box around `bounds` after an affine transform.
Bounds bounds_transform(Bounds bounds, mat4s transform);
vec3s bounds_center(Bounds bounds);
// Bits 0, 1 and 2 of `index` pick the max side in x, y and z.
vec3s bounds_corner(Bounds bounds, unsigned index);
// Zero for a point inside.
float bounds_distance(Bounds bounds, vec3s point);

float srgb_to_linear(float srgb);
float linear_to_srgb(float linear);

static inline int32_t min_int(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static inline int32_t max_int(int32_t a, int32_t b) {
    return a > b ? a : b;
}
