// A model's meshes as import settings rework them: normals calculated, or UV sets swapped.
#pragma once

#include "load/unity/convert/meshes/mesh_data.h"
#include "scene/model.h"

bool importer_reworks_meshes(const Field *importer);

// One submesh for each of the node's meshes, with their own vertex colours. False when memory runs
// out.
bool rework_model_meshes(MeshData *mesh, const ModelNode *node, const Field *importer,
                         Arena *arena);
