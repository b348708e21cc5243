// A model file as Unity imports it: meshes and materials with IDs, and a prefab of its nodes.
#pragma once

#include "load/unity/project/project.h"
#include "scene/model.h"

typedef struct Remap {
    bool sought;
    const Field *reference; // or NULL
} Remap;

// What depends on the model and its .meta file alone, so that scenes share it.
typedef struct WrittenPrefab {
    const AssetFile *file;
    Map meshes;    // fileID to the ModelNode that draws it
    Map materials; // fileID to a Material of the Model
} WrittenPrefab;

typedef struct ModelPrefab {
    Asset *asset;
    const Model *model;
    float scale;     // from the model's metres to Unity's units, by the import settings
    bool bakes_axes; // Bake Axis Conversion
    const WrittenPrefab *written;
    const ModelNode *only_mesh_node;
    Material *own; // the model's materials, in the colours that Unity gives them
    Remap *remaps; // for each of the model's materials
} ModelPrefab;

// Whether the asset's name says that Unity imports it as a model. Accepts NULL.
bool asset_is_model(const Asset *asset);
// NULL, and counted, when it cannot be read.
const ModelPrefab *model_prefab(Project *project, Asset *asset);

// From a node's space in the model to that of its GameObject: a scale and a turn. NULL stands for
// the model's root.
Transform model_prefab_space(const ModelPrefab *model, const ModelNode *node);
// The transform of a node's GameObject.
Transform model_prefab_local(const ModelPrefab *model, const ModelNode *node);

// What Unity calls a node's GameObject and mesh.
const char *model_node_unity_name(const ModelNode *node);
// The node with the mesh that `id` names; NULL when there is no telling.
const ModelNode *model_prefab_mesh(const ModelPrefab *model, int64_t id);
// The model's own material that `id` names, or NULL.
const Material *model_prefab_material(const ModelPrefab *model, int64_t id);
// A reference to the material that the import settings put in place of `own`; NULL for none.
const Field *model_prefab_remap(Project *project, const ModelPrefab *model, const Material *own);
