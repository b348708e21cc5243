// The reader of each model format. One that fails has reported why, or run out of memory.
#pragma once

#include "load/model/model_import.h"

bool gltf_read(ModelImport *import); // 2.0, as .gltf or .glb
bool fbx_read(ModelImport *import);
bool obj_read(ModelImport *import);
bool ply_read(ModelImport *import);
bool stl_read(ModelImport *import);
