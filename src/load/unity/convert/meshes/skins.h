// What a SkinnedMeshRenderer's bones and blend-shape weights do to its mesh.
#pragma once

#include "load/unity/convert/meshes/mesh_asset.h"
#include "load/unity/graph/model_prefab.h"

// Writes the keys that make the object of a model's node follow them.
void put_deformation(Import *import, Entry object, const Entity *renderer, const ModelPrefab *model,
                     const ModelNode *node);
// Roughly where the bones put the node's meshes, in the node's space.
mat4s skin_placement(Import *import, const Entity *renderer, const ModelPrefab *model,
                     const ModelNode *node);

// The Mesh asset with these fields as it stands, in the renderer's space. False when memory runs
// out.
bool deform_mesh_asset(Import *import, MeshData *deformed, const Entity *renderer,
                       const MeshAsset *mesh, const Field *fields);
