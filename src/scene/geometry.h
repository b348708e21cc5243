// What can be worked out from a mesh's positions.
#pragma once

#include "scene/mesh.h"

static inline uint32_t topology_corners(Topology topology) {
    return topology == TOPOLOGY_TRIANGLES ? 3 : topology == TOPOLOGY_LINES ? 2 : 1;
}

bool floats_are_finite(const float *values, size_t count);
Bounds points_bounds(const vec3s *points, size_t count);
// Unit normals for a mesh of triangles: at each vertex, the mean of the faces that meet there,
// weighted by area. Unshared vertices give flat shading. `normals` has room for every vertex.
void mesh_derive_normals(const Mesh *mesh, vec3s *normals);
// `vector` at unit length however short it is; `fallback` when it has no direction.
vec3s direction_or(vec3s vector, vec3s fallback);
