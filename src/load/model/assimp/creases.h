// Normals for triangles that came without: smooth over curves, sharp at edges.
#pragma once

#include "base/arena.h"
#include "base/maths.h"

// Takes three positions for each triangle and gives a unit normal for each position. Faces that
// meet at less than 60 degrees are blended, as Unity does by default. NULL when memory runs out.
vec3s *creased_normals(const vec3s *corners, uint32_t count, Arena *arena);
