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
                        const ModelPoser *poser) {
    Arena *arena = poser->arena;
    const bool positions_only = poser->scene->detail == POSE_POSITIONS;
    Deformation *deformation = ARENA_NEW(arena, Deformation);
    Mesh present;
    if (!deformation || !deform_mesh(&present, part->mesh, now, positions_only, arena)) {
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
    mat4s *joints = ARENA_ARRAY(arena, mat4s, node->skin->joint_count);
    const mat4s node_to_model = glms_mat4_mul(moment->state.matrices[node->index],
                                              matrix_translation(glms_vec3_negate(node->shift)));
    const mat4s world_to_model =
        glms_mat4_mul(node_to_model, matrix_inverse_or_identity(moment->world[rig->node.index]));
    const mat4s within_bone =
        transform_matrix((Transform){.rotation = rotation_quaternion(rig->skin->rotation),
                                     .scale = glms_vec3_broadcast(rig->skin->scale)});
    for (uint32_t i = 0; joints && i < node->skin->joint_count; i++) {
        const Node *bone = rig->skin->bones.items[i];
        if (bone) {
            joints[i] =
                glms_mat4_mul(glms_mat4_mul(world_to_model, moment->world[bone->index]),
                              glms_mat4_mul(within_bone, node->skin->joints[i].inverse_bind));
        } else if (model_node_weighs(node, i)) {
            joints[i] = skin_matrix(node, i, &moment->state);
        }
    }
    moment->deformer = (Deformer){.weight_count = node->weight_count,
                                  .weights = moment->state.weights[node->index],
                                  .joint_count = node->skin->joint_count,
                                  .joints = joints,
                                  .max_influences = (uint32_t)rig->skin->influences};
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
    const bool has_bones = rig && rig->skin && node->skin;
    if (!(has_bones ? follow_bones(moment, node, rig, arena)
                    : deformer_of(&moment->deformer, node, &moment->state, arena))) {
        return false;
    }
    return !rig || rig->blend_shapes.count == 0 ||
           set_blend_shapes(&moment->deformer, node, rig, arena);
}

static bool pose_node(ModelPart *parts, ModelUse use, const ModelNode *node, Moment *now,
                      Moment *before, const ModelPoser *poser) {
    Arena *arena = poser->arena;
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
        if (deformed && !deform_part(&parts[i], &now->deformer, &before->deformer, poser)) {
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

static bool find_state(ModelState *state, ModelPoser *poser, ModelUse use, float time) {
    const struct {
        const Model *model;
        const AnimationClip *clip;
        double time; // as wide as the others, so that the key has no padding
    } key = {use.model, use.clip, time};
    const ModelState *known = map_get(&poser->states, &key, sizeof key);
    if (known) {
        *state = *known;
        return true;
    }
    ModelState *kept = model_state_at(state, use.model, use.clip, time, poser->arena)
                           ? arena_copy(poser->arena, state, sizeof *state)
                           : NULL;
    return kept && map_put(&poser->states, poser->arena, &key, sizeof key, kept);
}

bool model_pose(ModelPose *pose, ModelUse use, ModelPoser *poser) {
    Arena *arena = poser->arena;
    if (use.only_node && !use.only_node->skin && use.only_node->weight_count == 0) {
        return pose_lone_node(pose, use.only_node, arena);
    }
    const float now_time = time_in_clip(use, poser->time);
    const float before_time = time_in_clip(use, poser->previous_time);
    Moment now = {.world = use.rig ? poser->scene->world : NULL};
    Moment before = {.world = use.rig ? poser->scene->previous_world : NULL};
    if (!find_state(&now.state, poser, use, now_time) ||
        !find_state(&before.state, poser, use, before_time)) {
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
            if (!pose_node(parts, use, node, &now, is_still ? &now : &before, poser)) {
                return false;
            }
            parts += node->mesh_count;
        }
    }
    return true;
}
