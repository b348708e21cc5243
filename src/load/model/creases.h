// Normals for triangles that came without: smooth over curves, sharp at edges.
#pragma once

#include "base/arena.h"
#include "base/maths.h"

// Gives a unit normal for each of `count` corners, which index `points`, three to a triangle. Faces
// that meet at less than 60 degrees are blended, as Unity does by default. With `groups`, one for
// each triangle, they must also share a group other than 0. NULL when memory runs out.
vec3s *creased_normals(const vec3s *points, const uint32_t *corners, uint32_t count,
                       const uint32_t *groups, Arena *arena);
