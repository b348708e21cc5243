// A mesh's arrays to the submeshes that are drawn.
#pragma once

#include "load/assets/mesh_file.h"
#include "load/json/reader.h"

// The submeshes point into the arrays, which must live as long as the scene. Faults are reported
// at `value`.
bool build_scene_mesh(const Value *value, const MeshArrays *arrays, SceneMesh *mesh);
