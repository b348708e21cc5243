// Polygons, convex or not, as triangles.
#pragma once

#include "base/arena.h"
#include "base/maths.h"

typedef struct Triangulator {
    Arena *arena;
    size_t steps_left; // ear clipping is at worst cubic; once these are spent, polygons become fans
    struct Ear *ring;  // working space for `capacity` corners
    uint32_t capacity;
} Triangulator;

// Writes count - 2 triangles of the same winding as the polygon, each as three places among its
// `count` corners. `corners` index `points`. False when memory runs out.
bool triangulate(Triangulator *triangulator, const vec3s *points, const uint32_t *corners,
                 uint32_t count, uint32_t *triangles);
