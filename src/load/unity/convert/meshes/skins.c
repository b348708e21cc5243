#include "load/unity/convert/meshes/skins.h"

#include "scene/deform.h"

#include <string.h>

static const GameObject *bone_at(const Entity *renderer, size_t index) {
    const GameObject *bone = index < renderer->bones.count ? renderer->bones.items[index] : NULL;
    return bone && bone->in_tree ? bone : NULL;
}

// How many bones may move a vertex. 0 leaves the choice to the quality level.
static int64_t influence_limit(const Import *import, const Entity *renderer, int64_t imported) {
    const Field *level = field_either(import->settings.quality, "skinWeights", "blendWeights");
    const int64_t own = field_int(&renderer->fields, "m_Quality", 0);
    const int64_t allowed = own > 0 ? own : field_int(level, "", imported);
    return (int64_t)glm_clamp(fminf((float)allowed, (float)imported), 1, UINT8_MAX);
}

// Models

// The bone for each joint, or NULL. Unity may list them in another order than the file does, and
// leaves out those with no weights, so names decide where they can.
static const GameObject **match_bones(const Entity *renderer, const Model *model, const Skin *skin,
                                      Arena *arena) {
    const GameObject **matched = ARENA_ARRAY(arena, const GameObject *, skin->joint_count);
    uint32_t in_order = 0;
    for (; matched && in_order < skin->joint_count; in_order++) {
        matched[in_order] = bone_at(renderer, in_order);
        const char *name = model_joint_name(model, skin, in_order);
        if (!matched[in_order] || strcmp(matched[in_order]->name, name) != 0) {
            break;
        }
    }
    if (in_order == skin->joint_count) {
        return matched;
    }
    Map by_name = {0};
    Map joint_names = {0};
    for (size_t i = 0; i < renderer->bones.count; i++) {
        const GameObject *bone = bone_at(renderer, i);
        if (bone) {
            map_put_name(&by_name, arena, bone->name, (void *)bone);
        }
    }
    for (uint32_t i = 0; i < skin->joint_count; i++) {
        map_put_name(&joint_names, arena, model_joint_name(model, skin, i), arena);
    }
    for (uint32_t i = 0; matched && i < skin->joint_count; i++) {
        const char *name = model_joint_name(model, skin, i);
        const GameObject *in_place = bone_at(renderer, i);
        const GameObject *named = map_get_name(&by_name, name);
        const bool renamed = in_place && !named && !map_get_name(&joint_names, in_place->name);
        matched[i] = renamed || (in_place && strcmp(in_place->name, name) == 0) ? in_place : named;
    }
    return matched;
}

Rig rig_of(Import *import, const Entity *renderer, const ModelPrefab *model,
           const ModelNode *node) {
    return (Rig){renderer, model, node,
                 node->skin ? match_bones(renderer, model->model, node->skin, import_arena(import))
                            : NULL};
}

static bool follows(const Rig *rig, uint32_t joint) {
    return rig->bones[joint] && model_node_weighs(rig->node, joint);
}

static const char *joint_name(const Rig *rig, uint32_t joint) {
    return model_joint_name(rig->model->model, rig->node->skin, joint);
}

// Each part of a character lists the whole skeleton, and may follow little of it.
static bool follows_few_named_joints(const Rig *rig) {
    enum { MAX_NAMED = 64 }; // each name is sought among all joints
    const Skin *skin = rig->node->skin;
    uint32_t count = 0;
    for (uint32_t i = 0; i < skin->joint_count; i++) {
        if (follows(rig, i) && (++count > MAX_NAMED || model_find_joint(rig->model->model, skin,
                                                                        joint_name(rig, i)) != i)) {
            return false;
        }
    }
    return count < skin->joint_count;
}

static void put_bones(Import *import, Entry skin, const Rig *rig) {
    const bool by_name = follows_few_named_joints(rig);
    cJSON *bones = (by_name ? json_add_object : json_add_list)(skin.document, skin.json, "bones");
    entry_locate(skin, bones, "m_Bones");
    for (uint32_t i = 0; i < rig->node->skin->joint_count; i++) {
        if (follows(rig, i)) {
            json_add_string(skin.document, bones, by_name ? joint_name(rig, i) : NULL,
                            import_node(import, rig->bones[i]));
        } else if (!by_name) {
            json_add_null(skin.document, bones, NULL);
        }
    }
}

static void put_skin(Import *import, Entry object, const Rig *rig) {
    const ModelPrefab *model = rig->model;
    const Skin *skin = rig->node->skin;
    const GameObject *const *bones = rig->bones;
    bool any = false;
    for (uint32_t i = 0; bones && i < skin->joint_count; i++) {
        any |= bones[i] != NULL;
    }
    if (!any) {
        return;
    }
    const Entry entry = entry_child(object, "skin", object.fields);
    put_bones(import, entry, rig);
    put_number(entry, "scale", "", interval_clamp(INTERVAL_POSITIVE, model->scale), 1);
    put_floats(entry, "rotation", "", model_prefab_space(model, rig->node).rotation.raw,
               glms_quat_identity().raw, 4);
    const int64_t imported = field_int(model->asset->importer, "meshes.maxBonesPerVertex", 4);
    put_number(entry, "influences", "m_Quality",
               (double)influence_limit(import, rig->renderer, imported), 4);
}

void put_deformation(Import *import, Entry object, const Rig *rig) {
    const ModelNode *node = rig->node;
    if (node->skin) {
        put_skin(import, object, rig);
    }
    float *weights = ARENA_ARRAY(import_arena(import), float, node->shape_count);
    const Field *saved = field_get(&rig->renderer->fields, "m_BlendShapeWeights");
    bool needed = false;
    for (uint32_t i = 0; weights && i < node->shape_count; i++) {
        weights[i] = field_float(field_item(saved, i), "", 0);
        needed |= weights[i] != 0;
    }
    for (uint32_t i = 0; weights && i < node->weight_count; i++) {
        needed |= node->weights[i] != 0; // the file's own would apply
    }
    if (needed) {
        put_floats(object, "blend_shapes", "m_BlendShapeWeights", weights, NULL, node->shape_count);
    }
}

mat4s skin_placement(const Rig *rig) {
    const ModelNode *node = rig->node;
    const GameObject *const *bones = rig->bones;
    if (!bones || node->skin->joint_count == 0 || !bones[0]) {
        return glms_mat4_identity();
    }
    const mat4s space = transform_matrix(model_prefab_space(rig->model, node));
    const mat4s bone = glms_mat4_mul(bones[0]->to_world, space);
    const mat4s to_bone = glms_mat4_mul(node->skin->joints[0].inverse_bind,
                                        matrix_translation(glms_vec3_negate(node->mesh_origin)));
    return glms_mat4_mul(
        matrix_inverse_or_identity(glms_mat4_mul(rig->renderer->owner->to_world, space)),
        glms_mat4_mul(bone, to_bone));
}

// Mesh assets

static void add_offset(float *values, size_t vertex, const Field *offset, float weight) {
    const vec3s amount = field_vec3(offset, "", glms_vec3_zero());
    for (size_t axis = 0; values && axis < 3; axis++) {
        values[3 * vertex + axis] += weight * amount.raw[axis];
    }
}

// A frame lists only the vertices that it moves. Frames never share them, so `unused` bounds the
// work that a damaged file can cause.
static void add_frame(MeshData *mesh, const Field *shapes, int64_t index, float weight,
                      int64_t *unused) {
    const Field *frame = field_item(field_get(shapes, "shapes"), index);
    const int64_t first = (uint32_t)field_int(frame, "firstVertex", 0);
    const int64_t count = field_int(frame, "vertexCount", 0);
    const Field *moves = field_get(shapes, "vertices");
    for (int64_t i = 0; weight != 0 && i < count && (*unused)-- > 0; i++) {
        const Field *move = field_item(moves, first + i);
        const size_t vertex = (size_t)field_int(move, "index", -1);
        if (vertex < mesh->vertex_count) {
            add_offset(mesh->positions, vertex, field_get(move, "vertex"), weight);
            add_offset(mesh->normals, vertex, field_get(move, "normal"), weight);
        }
    }
}

static void add_blend_shapes(MeshData *mesh, const Field *shapes, const Field *weights) {
    enum { MAX_FRAMES = 64 };
    const Field *channels = field_get(shapes, "channels");
    const Field *moves = field_get(shapes, "vertices");
    int64_t unused = moves ? moves->count : 0;
    FIELD_EACH (channel, channels) {
        const int64_t first = (uint32_t)field_int(channel, "frameIndex", 0);
        float reached_at[MAX_FRAMES];
        float frame_weights[MAX_FRAMES] = {0};
        const BlendShape shape = {.frame_count = (uint32_t)glm_clamp(
                                      field_float(channel, "frameCount", 1), 1, MAX_FRAMES),
                                  .frame_weights = reached_at};
        for (uint32_t i = 0; i < shape.frame_count; i++) {
            reached_at[i] =
                field_float(field_item(field_get(shapes, "fullWeights"), first + i), "", 100) / 100;
        }
        const float percent = field_float(field_item(weights, channel - channels->items), "", 0);
        blend_shape_set(&shape, percent / 100, frame_weights);
        for (uint32_t i = 0; i < shape.frame_count; i++) {
            add_frame(mesh, shapes, first + i, frame_weights[i], &unused);
        }
    }
}

// Unity names an element by its row and then its column.
static mat4s field_matrix(const Field *field) {
    mat4s matrix;
    for (int column = 0; column < 4; column++) {
        for (int row = 0; row < 4; row++) {
            const char key[] = {'e', (char)('0' + row), (char)('0' + column), '\0'};
            matrix.raw[column][row] = field_float(field, key, row == column ? 1 : 0);
        }
    }
    return matrix;
}

static bool skin_vertices(Import *import, MeshData *mesh, const Entity *renderer,
                          const Influence *influences, const Field *bind_poses) {
    Arena *arena = import_arena(import);
    const mat4s to_local = matrix_inverse_or_identity(renderer->owner->to_world);
    mat4s *joints = ARENA_ARRAY(arena, mat4s, bind_poses->count);
    for (uint32_t i = 0; joints && i < bind_poses->count; i++) {
        const GameObject *bone = bone_at(renderer, i);
        joints[i] = bone ? glms_mat4_mul(glms_mat4_mul(to_local, bone->to_world),
                                         field_matrix(&bind_poses->items[i]))
                         : glms_mat4_identity();
    }
    const ModelMesh source = {.mesh = {.vertex_count = (uint32_t)mesh->vertex_count,
                                       .positions = (const vec3s *)mesh->positions,
                                       .normals = (const vec3s *)mesh->normals,
                                       .tangents = (const vec4s *)mesh->tangents},
                              .influences_per_vertex = MESH_ASSET_INFLUENCES,
                              .influences = influences};
    const Deformer deformer = {
        .joint_count = bind_poses->count,
        .joints = joints,
        .max_influences = (uint32_t)influence_limit(import, renderer, MESH_ASSET_INFLUENCES)};
    Mesh skinned;
    if (!joints || !deform_mesh(&skinned, &source, &deformer, false, arena)) {
        return false;
    }
    mesh->positions = (float *)skinned.positions;
    mesh->normals = (float *)skinned.normals;
    mesh->tangents = (float *)skinned.tangents;
    return true;
}

bool deform_mesh_asset(Import *import, MeshData *deformed, const Entity *renderer,
                       const MeshAsset *mesh, const Field *fields) {
    Arena *arena = import_arena(import);
    const size_t size = mesh->data.vertex_count * sizeof(vec3s);
    *deformed = mesh->data;
    deformed->positions = arena_copy(arena, mesh->data.positions, size);
    deformed->normals = mesh->data.normals ? arena_copy(arena, mesh->data.normals, size) : NULL;
    if (!deformed->positions) {
        return false;
    }
    add_blend_shapes(deformed, field_get(fields, "m_Shapes"),
                     field_get(&renderer->fields, "m_BlendShapeWeights"));
    const Field *bind_poses = field_get(fields, "m_BindPose");
    return !mesh->influences ||
           skin_vertices(import, deformed, renderer, mesh->influences, bind_poses);
}
