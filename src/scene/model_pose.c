#include "scene/model_pose.h"

#include "scene/deform.h"

// One of the two moments that a pose describes.
typedef struct Moment {
    ModelState state;
    Deformer deformer; // of the node in hand
} Moment;

static bool is_drawn(ModelUse use, const ModelNode *node) {
    return node->mesh_count > 0 && (use.only_node ? node == use.only_node : node->shown);
}

static mat4s part_matrix(ModelUse use, const ModelNode *node, bool skinned, const Moment *moment) {
    const mat4s to_model = moment->state.matrices[node->index];
    if (!use.only_node) {
        return skinned ? glms_mat4_identity() : to_model;
    }
    const mat4s to_node = skinned ? glms_mat4_inv(to_model) : glms_mat4_identity();
    return matrix_is_finite(to_node) ? to_node : glms_mat4_identity();
}

static bool deform_part(ModelPart *part, const Deformer *now, const Deformer *before,
                        Arena *arena) {
    Deformation *deformation = ARENA_NEW(arena, Deformation);
    Mesh present;
    if (!deformation || !deform_mesh(&present, part->mesh, now, false, arena)) {
        return false;
    }
    Mesh past = present;
    if (!deformer_equal(now, before) && !deform_mesh(&past, part->mesh, before, true, arena)) {
        return false;
    }
    *deformation =
        (Deformation){present.positions, past.positions, present.normals, present.tangents};
    part->deformation = deformation;
    part->bounds = present.bounds;
    return true;
}

static bool pose_node(ModelPart *parts, ModelUse use, const ModelNode *node, Moment *now,
                      Moment *before, Arena *arena) {
    if (!deformer_of(&now->deformer, node, &now->state, arena) ||
        !deformer_of(&before->deformer, node, &before->state, arena)) {
        return false;
    }
    for (uint32_t i = 0; i < node->mesh_count; i++) {
        const ModelMesh *mesh = node->meshes[i];
        const bool skinned = deformer_skins(&now->deformer, mesh);
        parts[i] = (ModelPart){.node = node,
                               .mesh = mesh,
                               .bounds = mesh->mesh.bounds,
                               .matrix = part_matrix(use, node, skinned, now),
                               .previous_matrix = part_matrix(use, node, skinned, before)};
        const bool deformed = skinned || deformer_morphs(&now->deformer, mesh) ||
                              deformer_morphs(&before->deformer, mesh);
        if (deformed && !deform_part(&parts[i], &now->deformer, &before->deformer, arena)) {
            return false;
        }
    }
    return true;
}

// One rigid node needs nothing of the rest, which keeps a level cut from one large file linear.
static bool pose_lone_node(ModelPose *pose, const ModelNode *node, Arena *arena) {
    ModelPart *parts = ARENA_ARRAY(arena, ModelPart, node->mesh_count);
    for (uint32_t i = 0; parts && i < node->mesh_count; i++) {
        parts[i] = (ModelPart){.node = node,
                               .mesh = node->meshes[i],
                               .bounds = node->meshes[i]->mesh.bounds,
                               .matrix = glms_mat4_identity(),
                               .previous_matrix = glms_mat4_identity()};
    }
    *pose = (ModelPose){parts, node->mesh_count};
    return parts != NULL;
}

bool model_pose(ModelPose *pose, ModelUse use, double time, double previous_time, Arena *arena) {
    if (use.only_node && !use.only_node->skin && use.only_node->weight_count == 0) {
        return pose_lone_node(pose, use.only_node, arena);
    }
    const float now_time = clip_time(use.clip, time);
    const float before_time = clip_time(use.clip, previous_time);
    Moment now = {0};
    if (!model_state_at(&now.state, use.model, use.clip, now_time, arena)) {
        return false;
    }
    Moment before = now;
    if (before_time != now_time &&
        !model_state_at(&before.state, use.model, use.clip, before_time, arena)) {
        return false;
    }
    size_t count = 0;
    LIST_EACH (const ModelNode, node, use.model->nodes) {
        count += is_drawn(use, node) ? node->mesh_count : 0;
    }
    ModelPart *parts = ARENA_ARRAY(arena, ModelPart, count);
    if (!parts) {
        return false;
    }
    *pose = (ModelPose){parts, count};
    LIST_EACH (const ModelNode, node, use.model->nodes) {
        if (is_drawn(use, node)) {
            if (!pose_node(parts, use, node, &now, &before, arena)) {
                return false;
            }
            parts += node->mesh_count;
        }
    }
    return true;
}
