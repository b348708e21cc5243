// Every primitive mode of glTF as a plain list of points, lines or clockwise triangles.
#pragma once

#include "load/model/gltf/draco.h"

// Sets the topology and indices of a mesh whose vertex_count is known.
bool gltf_read_indices(Gltf *gltf, const cJSON *primitive, const DracoPrimitive *draco, Mesh *mesh);
