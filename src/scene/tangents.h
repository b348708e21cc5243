// Tangents at the vertices of a mesh that has none, for vertex programs that read them.
#pragma once

#include "scene/mesh.h"

// Each points along +U, averaged over the triangles at its vertex (Lengyel, "Computing Tangent
// Space Basis Vectors for an Arbitrary Mesh", 2001). The mesh is of triangles, with normals and
// UVs. NULL when memory runs out.
const vec4s *mesh_derive_tangents(const Mesh *mesh, Arena *arena);
