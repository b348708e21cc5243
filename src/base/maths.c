#include "base/maths.h"

bool rect_is_empty(Rect rect) {
    return rect.width <= 0 || rect.height <= 0;
}

bool rect_equal(Rect a, Rect b) {
    return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

Rect rect_intersect(Rect a, Rect b) {
    const int32_t x = max_int(a.x, b.x);
    const int32_t y = max_int(a.y, b.y);
    return (Rect){x, y, max_int(min_int(a.x + a.width, b.x + b.width) - x, 0),
                  max_int(min_int(a.y + a.height, b.y + b.height) - y, 0)};
}

Bounds bounds_empty(void) {
    return (Bounds){VEC3(FLT_MAX, FLT_MAX, FLT_MAX), VEC3(-FLT_MAX, -FLT_MAX, -FLT_MAX)};
}

bool bounds_is_empty(Bounds bounds) {
    return bounds.min.x > bounds.max.x || bounds.min.y > bounds.max.y ||
           bounds.min.z > bounds.max.z;
}

Bounds bounds_add_point(Bounds bounds, vec3s point) {
    return bounds_union(bounds, (Bounds){point, point});
}

Bounds bounds_union(Bounds a, Bounds b) {
    return (Bounds){glms_vec3_minv(a.min, b.min), glms_vec3_maxv(a.max, b.max)};
}

bool bounds_overlap(Bounds a, Bounds b) {
    return !bounds_is_empty((Bounds){glms_vec3_maxv(a.min, b.min), glms_vec3_minv(a.max, b.max)});
}

Bounds bounds_transform(Bounds bounds, mat4s transform) {
    if (bounds_is_empty(bounds)) {
        return bounds;
    }
    Bounds moved = {glms_vec3(transform.col[3]), glms_vec3(transform.col[3])};
    for (int axis = 0; axis < 3; axis++) {
        const vec3s low = glms_vec3_scale(glms_vec3(transform.col[axis]), bounds.min.raw[axis]);
        const vec3s high = glms_vec3_scale(glms_vec3(transform.col[axis]), bounds.max.raw[axis]);
        moved.min = glms_vec3_add(moved.min, glms_vec3_minv(low, high));
        moved.max = glms_vec3_add(moved.max, glms_vec3_maxv(low, high));
    }
    return moved;
}

vec3s bounds_center(Bounds bounds) {
    return glms_vec3_center(bounds.min, bounds.max);
}

vec3s bounds_corner(Bounds bounds, unsigned index) {
    return VEC3(index & 1 ? bounds.max.x : bounds.min.x, index & 2 ? bounds.max.y : bounds.min.y,
                index & 4 ? bounds.max.z : bounds.min.z);
}

float bounds_distance(Bounds bounds, vec3s point) {
    return glms_vec3_distance(point, glms_vec3_minv(glms_vec3_maxv(point, bounds.min), bounds.max));
}

float srgb_to_linear(float srgb) {
    return srgb <= 0.04045f ? srgb / 12.92f : powf((srgb + 0.055f) / 1.055f, 2.4f);
}

float linear_to_srgb(float linear) {
    return linear <= 0.0031308f ? linear * 12.92f : 1.055f * powf(linear, 1 / 2.4f) - 0.055f;
}
