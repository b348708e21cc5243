#include "scene/pose.h"

#include "base/limits.h"
#include "scene/keyframes.h"
#include "scene/material_passes.h"
#include "scene/model_pose.h"

// What the objects of one frame share.
typedef struct Poser {
    const Pose *pose;
    ModelPoser models;
    Arena *arena;
    Material *default_material;
    Map model_poses; // by ModelUse
} Poser;

static double frame_time(const Scene *scene, int32_t frame) {
    return max_int(frame, 0) / (double)scene->fps;
}

static bool poser_begin(Poser *poser, const Pose *pose, const Scene *scene, int32_t frame,
                        Arena *arena) {
    const Material material = material_default();
    *poser = (Poser){.pose = pose,
                     .models = {.scene = pose,
                                .time = frame_time(scene, frame),
                                .previous_time = frame_time(scene, frame - 1),
                                .arena = arena},
                     .arena = arena,
                     .default_material = arena_copy(arena, &material, sizeof material)};
    return poser->default_material && material_add_stock_passes(poser->default_material, arena);
}

static const Material *material_in_slot(const Object *object, size_t slot, const Material *own) {
    const size_t count = object->materials.count;
    const Material *given = count ? object->materials.items[slot < count ? slot : count - 1] : NULL;
    return given ? given : own;
}

static const ModelPose *shared_model_pose(Poser *poser, const Object *object) {
    const bool rigged = object->skin || object->blend_shapes.count > 0;
    const ModelUse use = {object->model, object->model_node, object->animation,
                          rigged ? object : NULL, object->animation_time};
    ModelPose *pose = map_get(&poser->model_poses, &use, sizeof use);
    if (pose) {
        return pose;
    }
    pose = ARENA_NEW(poser->arena, ModelPose);
    if (!pose || !model_pose(pose, use, &poser->models) ||
        !map_put(&poser->model_poses, poser->arena, &use, sizeof use, pose)) {
        return NULL;
    }
    return pose;
}

// A far-off model's origin is applied to the object first, where the two may cancel exactly.
static mat4s part_to_world(const Object *object, mat4s world, mat4s part) {
    const vec3s origin =
        object->model_node ? object->model_node->mesh_origin : object->model->origin;
    world.col[3] = glms_mat4_mulv(world, glms_vec4(origin, 1));
    return glms_mat4_mul(world, part);
}

static Renderable place_part(const Poser *poser, const Object *object, const ModelPart *part,
                             size_t index) {
    const uint32_t own = model_mesh_material(part->mesh, object->variant);
    const mat4s model = part_to_world(object, poser->pose->world[object->node.index], part->matrix);
    return (Renderable){
        .object = object,
        .node = part->node,
        .mesh = model_mesh_colored(part->mesh, (uint32_t)object->color_set),
        .material = material_in_slot(object, object->model_node ? index : own,
                                     &object->model->materials.items[own]),
        .deformation = part->deformation,
        .bounds = bounds_transform(part->bounds, model),
        .model = model,
        .previous_model = part_to_world(object, poser->pose->previous_world[object->node.index],
                                        part->previous_matrix),
    };
}

static size_t submesh_count(const Object *object) {
    return object->mesh ? object->mesh->submeshes.count : 0;
}

static size_t draw_count(const Object *object, size_t mesh_count) {
    const bool per_material = object->draw_per_material && object->materials.count > 0;
    return per_material && mesh_count > 0 ? object->materials.count : mesh_count;
}

static Renderable place_submesh(const Poser *poser, const Object *object, const Mesh *mesh,
                                size_t index) {
    const mat4s model = poser->pose->world[object->node.index];
    return (Renderable){.object = object,
                        .mesh = mesh,
                        .material = material_in_slot(object, index, poser->default_material),
                        .bounds = bounds_transform(mesh->bounds, model),
                        .model = model,
                        .previous_model = poser->pose->previous_world[object->node.index]};
}

static bool place_object(Renderables *renderables, Poser *poser, const Object *object) {
    const ModelPose *parts = object->model ? shared_model_pose(poser, object) : NULL;
    if (object->model && !parts) {
        return false;
    }
    const size_t mesh_count = parts ? parts->count : submesh_count(object);
    const size_t count = draw_count(object, mesh_count);
    Renderable *items = count ? ARENA_ARRAY(poser->arena, Renderable, count) : NULL;
    for (size_t i = 0; items && i < count; i++) {
        const size_t mesh = i < mesh_count ? i : mesh_count - 1;
        items[i] = parts ? place_part(poser, object, &parts->parts[mesh], i)
                         : place_submesh(poser, object, object->mesh->submeshes.items[mesh], i);
    }
    *renderables = (Renderables){items, count};
    return items || count == 0;
}

static bool report_not_finite(const Node *node, Diagnostics *diagnostics) {
    return diagnose(diagnostics, DIAG_INVALID_VALUE, node->origin.location,
                    "the transform of \"%s\" overflows; use smaller positions and scales on it "
                    "and its parents",
                    node->name);
}

static const mat4s *place_nodes(const Scene *scene, float time, Arena *arena,
                                Diagnostics *diagnostics) {
    mat4s *world = ARENA_ARRAY(arena, mat4s, scene->nodes.count);
    for (size_t i = 0; world && i < scene->nodes.count; i++) {
        const Node *node = scene->nodes.items[i];
        world[i] = node_world_at(node, node->parent ? &world[node->parent->index] : NULL, time);
        if (!matrix_is_finite(world[i])) {
            report_not_finite(node, diagnostics);
            return NULL;
        }
    }
    return world;
}

static bool has_keyframes(const Scene *scene) {
    for (size_t i = 0; i < scene->nodes.count; i++) {
        if (scene->nodes.items[i]->keyframes.count > 0) {
            return true;
        }
    }
    return false;
}

static bool all_finite(Renderables renderables) {
    for (size_t i = 0; i < renderables.count; i++) {
        const Renderable *item = &renderables.items[i];
        const mat4s corners = {
            .col = {glms_vec4(item->bounds.min, 1), glms_vec4(item->bounds.max, 1)}};
        if (!matrix_is_finite(item->model) || !matrix_is_finite(corners)) {
            return false;
        }
    }
    return true;
}

static bool check_renderable_limit(const Scene *scene, Poser *poser, Diagnostics *diagnostics) {
    size_t total = 0;
    LIST_EACH (const Object, object, scene->objects) {
        size_t mesh_count =
            object->model_node ? object->model_node->mesh_count : submesh_count(object);
        if (object->model && !object->model_node) {
            const ModelPose *parts = shared_model_pose(poser, object);
            mesh_count = parts ? parts->count : 0;
        }
        total += draw_count(object, mesh_count);
        if (total > LIMIT_RENDERABLES) {
            return diagnose(diagnostics, DIAG_LIMIT, object->node.origin.location,
                            "the objects have more than %d meshes between them; use fewer "
                            "objects or simpler models",
                            LIMIT_RENDERABLES);
        }
    }
    return true;
}

bool pose_scene(Pose *pose, const Scene *scene, int32_t frame, PoseDetail detail, Arena *arena,
                Diagnostics *diagnostics) {
    *pose = (Pose){.detail = detail};
    Poser poser;
    if (!poser_begin(&poser, pose, scene, frame, arena) ||
        !check_renderable_limit(scene, &poser, diagnostics)) {
        return false;
    }
    Renderables *objects = ARENA_ARRAY(arena, Renderables, scene->objects.count);
    pose->time = (float)poser.models.time;
    pose->objects = objects;
    pose->world = place_nodes(scene, pose->time, arena, diagnostics);
    pose->previous_world =
        pose->world && frame > 0 && has_keyframes(scene)
            ? place_nodes(scene, (float)poser.models.previous_time, arena, diagnostics)
            : pose->world;
    if (!objects || !pose->previous_world) {
        return false;
    }
    for (size_t i = 0; i < scene->objects.count; i++) {
        const Object *object = &scene->objects.items[i];
        if (!place_object(&objects[i], &poser, object)) {
            return false;
        }
        if (!all_finite(objects[i])) {
            return report_not_finite(&object->node, diagnostics);
        }
    }
    return true;
}

bool pose_object(Renderables *renderables, const Pose *pose, const Scene *scene, int32_t frame,
                 const Object *object, Arena *arena) {
    Poser poser;
    return poser_begin(&poser, pose, scene, frame, arena) &&
           place_object(renderables, &poser, object);
}

mat4s pose_rigid(mat4s world) {
    return matrix_rigid(world);
}
