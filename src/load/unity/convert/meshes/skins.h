// What a SkinnedMeshRenderer's bones and blend-shape weights do to its mesh.
#pragma once

#include "load/unity/convert/meshes/mesh_asset.h"
#include "load/unity/graph/model_prefab.h"

// A renderer with the node of a model that it draws.
typedef struct Rig {
    const Entity *renderer;
    const ModelPrefab *model;
    const ModelNode *node;
    const GameObject *const *bones; // for each joint, its bone or NULL; NULL without a skin
} Rig;

Rig rig_of(Import *import, const Entity *renderer, const ModelPrefab *model, const ModelNode *node);
// Writes the keys that make the node's object follow the bones and weights.
void put_deformation(Import *import, Entry object, const Rig *rig);
// Roughly where the bones put the node's meshes, in the node's space.
mat4s skin_placement(const Rig *rig);

// The Mesh asset with these fields as it stands, in the renderer's space. False when memory runs
// out.
bool deform_mesh_asset(Import *import, MeshData *deformed, const Entity *renderer,
                       const MeshAsset *mesh, const Field *fields);
