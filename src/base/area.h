// Rectangles with fractional edges, as canvases lay them out.
#pragma once

#include "base/maths.h"

typedef struct Area {
    vec2s low, high;
} Area;

static inline vec2s area_size(Area area) {
    return glms_vec2_sub(area.high, area.low);
}

// Also true when an edge is not a number.
static inline bool area_is_empty(Area area) {
    return !(area.low.x < area.high.x && area.low.y < area.high.y);
}

static inline Area area_grow(Area area, float margin) {
    return (Area){glms_vec2_subs(area.low, margin), glms_vec2_adds(area.high, margin)};
}

static inline Area area_intersect(Area a, Area b) {
    if (area_is_empty(a) || area_is_empty(b)) {
        return (Area){0};
    }
    return (Area){glms_vec2_maxv(a.low, b.low), glms_vec2_minv(a.high, b.high)};
}

// The smallest that holds both. An empty one adds nothing.
static inline Area area_union(Area a, Area b) {
    if (area_is_empty(a) || area_is_empty(b)) {
        return area_is_empty(a) ? b : a;
    }
    return (Area){glms_vec2_minv(a.low, b.low), glms_vec2_maxv(a.high, b.high)};
}

static inline Area area_move(Area area, vec2s offset) {
    return (Area){glms_vec2_add(area.low, offset), glms_vec2_add(area.high, offset)};
}

// About the origin.
static inline Area area_scale(Area area, float factor) {
    return (Area){glms_vec2_scale(area.low, factor), glms_vec2_scale(area.high, factor)};
}

// `margin` is left, bottom, right and top.
static inline Area area_inset(Area area, vec4s margin) {
    return (Area){VEC2(area.low.x + margin.x, area.low.y + margin.y),
                  VEC2(area.high.x - margin.z, area.high.y - margin.w)};
}

// The point at these fractions of its width and height.
static inline vec2s area_point(Area area, vec2s fractions) {
    return glms_vec2_muladd(area_size(area), fractions, area.low);
}

// With its edges swapped where they are the wrong way round.
static inline Area area_upright(Area area) {
    return (Area){glms_vec2_minv(area.low, area.high), glms_vec2_maxv(area.low, area.high)};
}

// The box, in X and Y, around an area at Z = 0 after an affine transform.
static inline Area area_transform(Area area, mat4s transform) {
    const Bounds flat = {VEC3(area.low.x, area.low.y, 0), VEC3(area.high.x, area.high.y, 0)};
    const Bounds moved = bounds_transform(flat, transform);
    return (Area){glms_vec2(moved.min), glms_vec2(moved.max)};
}
