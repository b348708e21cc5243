// The readers of each part of a glTF file, in the order in which they run.
#pragma once

#include "load/model/gltf/fields.h"

// One of the file's meshes: those of its primitives that draw anything.
typedef struct GltfMesh {
    const ModelMesh **primitives;
    uint32_t primitive_count;
    const float *weights;
    const BlendShape *shapes; // one for each weight
    uint32_t weight_count;
} GltfMesh;

// Gives an array by the file's index, or NULL after a fault.
const GltfMesh *gltf_read_meshes(Gltf *gltf);
bool gltf_read_materials(Gltf *gltf);
bool gltf_read_nodes(Gltf *gltf, const GltfMesh *meshes);
bool gltf_read_animations(Gltf *gltf);

// Gives a metallic-roughness material what its extensions add.
void gltf_read_layers(Gltf *gltf, const cJSON *json, Material *material);
// Of all nodes.
size_t gltf_count_instances(Gltf *gltf);
// Moves the node's meshes to new nodes at the end of the model's, which has room for them.
void gltf_add_instances(Gltf *gltf, const cJSON *json, ModelNode *node);
