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
