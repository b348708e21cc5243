#include "scene/model.h"

#include <string.h>

// A vertex with no weight at all follows the first joint.
static void normalize_weights(Influence *influences, uint32_t count) {
    double total = 0;
    for (uint32_t i = 0; i < count; i++) {
        influences[i] = influences[i].weight > 0 ? influences[i] : (Influence){0};
        total += influences[i].weight;
    }
    for (uint32_t i = 0; i < count; i++) {
        influences[i].weight = total > 0 ? (float)(influences[i].weight / total) : (float)(i == 0);
    }
}

void model_mesh_set_influences(ModelMesh *mesh, Influence *influences, uint32_t per_vertex) {
    const size_t count = (size_t)mesh->mesh.vertex_count * per_vertex;
    for (size_t i = 0; i < count; i++) {
        if (i % per_vertex == 0) {
            normalize_weights(&influences[i], per_vertex);
        }
        const uint32_t joint = influences[i].joint;
        if (joint >= mesh->joints_needed) {
            mesh->joints_needed = joint + 1;
        }
        mesh->weighted_joints[joint / 64 % COUNT_OF(mesh->weighted_joints)] |=
            (uint64_t)(influences[i].weight > 0) << joint % 64;
    }
    mesh->influences = influences;
    mesh->influences_per_vertex = per_vertex;
}

bool model_node_weighs(const ModelNode *node, uint32_t joint) {
    for (uint32_t i = 0; i < node->mesh_count; i++) {
        const ModelMesh *mesh = node->meshes[i];
        if (mesh->weighted_joints[joint / 64 % COUNT_OF(mesh->weighted_joints)] >> joint % 64 & 1) {
            return true;
        }
    }
    return false;
}

// The shape passes through its frames, and through no target at all at weight 0. Beyond the
// outermost of these it goes on in a straight line.
void blend_shape_set(const BlendShape *shape, float weight, float *weights) {
    float *targets = &weights[shape->first_target];
    const float *frames = shape->frame_weights;
    const int64_t count = shape->frame_count;
    int64_t negative = 0;
    for (int64_t i = 0; i < count; i++) {
        targets[i] = 0;
        negative += frames[i] < 0;
    }
    // Walks outwards from weight 0, which is frame -1, on a side that has frames.
    const bool downwards = negative == count || (weight < 0 && negative > 0);
    const int64_t step = downwards ? -1 : 1;
    int64_t inner = -1;
    int64_t outer = downwards ? negative - 1 : negative;
    if (count == 0) {
        return;
    }
    while (outer + step >= 0 && outer + step < count &&
           (weight - frames[outer]) * (float)step > 0) {
        inner = outer;
        outer += step;
    }
    const float from = inner < 0 ? 0 : frames[inner];
    const float fraction = frames[outer] != from ? (weight - from) / (frames[outer] - from) : 1;
    targets[outer] = fraction;
    if (inner >= 0) {
        targets[inner] = 1 - fraction;
    }
}

uint32_t model_find_joint(const Model *model, const Skin *skin, const char *name) {
    uint32_t joint = 0;
    while (joint < skin->joint_count && strcmp(model_joint_name(model, skin, joint), name) != 0) {
        joint++;
    }
    return joint;
}

const ModelNode *model_find_node(const Model *model, const char *name) {
    LIST_EACH (const ModelNode, node, model->nodes) {
        if (strcmp(node->name, name) == 0) {
            return node;
        }
    }
    return NULL;
}
