#include "scene/model_pose.h"

#include "scene/deform.h"

// One of the two moments that a pose describes.
typedef struct Moment {
    ModelState state;
    const mat4s *world; // of the scene's nodes
    Deformer deformer;  // of the node in hand
} Moment;

static bool is_drawn(ModelUse use, const ModelNode *node) {
    return node->mesh_count > 0 && (use.only_node ? node == use.only_node : node->shown);
}

static mat4s part_matrix(ModelUse use, const ModelNode *node, bool skinned, const Moment *moment) {
    const mat4s to_model = moment->state.matrices[node->index];
    if (!use.only_node) {
        return skinned ? glms_mat4_identity() : to_model;
    }
    return skinned ? matrix_inverse_or_identity(to_model) : glms_mat4_identity();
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

static bool follow_bones(Moment *moment, const ModelNode *node, const Object *rig, Arena *arena) {
    Deformer *deformer = &moment->deformer;
    mat4s *joints = arena_copy(arena, deformer->joints, deformer->joint_count * sizeof(mat4s));
    const mat4s node_to_model = glms_mat4_mul(moment->state.matrices[node->index],
                                              matrix_translation(glms_vec3_negate(node->shift)));
    const mat4s world_to_model =
        glms_mat4_mul(node_to_model, matrix_inverse_or_identity(moment->world[rig->node.index]));
    const mat4s within_bone =
        transform_matrix((Transform){.rotation = rotation_quaternion(rig->skin->rotation),
                                     .scale = glms_vec3_broadcast(rig->skin->scale)});
    for (uint32_t i = 0; joints && i < deformer->joint_count; i++) {
        const Node *bone = rig->skin->bones.items[i];
        if (bone) {
            joints[i] =
                glms_mat4_mul(glms_mat4_mul(world_to_model, moment->world[bone->index]),
                              glms_mat4_mul(within_bone, node->skin->joints[i].inverse_bind));
        }
    }
    deformer->joints = joints;
    deformer->max_influences = (uint32_t)rig->skin->influences;
    return joints != NULL;
}

static bool set_blend_shapes(Deformer *deformer, const ModelNode *node, const Object *rig,
                             Arena *arena) {
    float *weights = ARENA_ARRAY(arena, float, node->weight_count);
    for (uint32_t i = 0; weights && i < node->shape_count; i++) {
        blend_shape_set(&node->shapes[i], rig->blend_shapes.items[i] / 100, weights);
    }
    deformer->weights = weights;
    return weights != NULL;
}

static bool prepare_deformer(Moment *moment, const ModelNode *node, const Object *rig,
                             Arena *arena) {
    if (!deformer_of(&moment->deformer, node, &moment->state, arena) ||
        (rig && rig->skin && !follow_bones(moment, node, rig, arena))) {
        return false;
    }
    return !rig || rig->blend_shapes.count == 0 ||
           set_blend_shapes(&moment->deformer, node, rig, arena);
}

static bool pose_node(ModelPart *parts, ModelUse use, const ModelNode *node, Moment *now,
                      Moment *before, Arena *arena) {
    if (!prepare_deformer(now, node, use.rig, arena) ||
        (before != now && !prepare_deformer(before, node, use.rig, arena))) {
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

static float time_in_clip(ModelUse use, double elapsed) {
    return use.clip && use.held_time >= 0 ? fminf((float)use.held_time, use.clip->duration)
                                          : clip_time(use.clip, elapsed);
}

bool model_pose(ModelPose *pose, ModelUse use, double time, double previous_time, Arena *arena) {
    if (use.only_node && !use.only_node->skin && use.only_node->weight_count == 0) {
        return pose_lone_node(pose, use.only_node, arena);
    }
    const float now_time = time_in_clip(use, time);
    const float before_time = time_in_clip(use, previous_time);
    Moment now = {0};
    if (!model_state_at(&now.state, use.model, use.clip, now_time, arena)) {
        return false;
    }
    Moment before = now;
    if (use.rig) {
        now.world = use.scene->world;
        before.world = use.scene->previous_world;
    }
    if (before_time != now_time &&
        !model_state_at(&before.state, use.model, use.clip, before_time, arena)) {
        return false;
    }
    const bool is_still = before_time == now_time && before.world == now.world;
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
            if (!pose_node(parts, use, node, &now, is_still ? &now : &before, arena)) {
                return false;
            }
            parts += node->mesh_count;
        }
    }
    return true;
}
