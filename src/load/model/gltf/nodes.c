#include "base/limits.h"
#include "load/model/gltf/accessors.h"
#include "load/model/gltf/parts.h"

#include <string.h>

static void read_skin(Gltf *gltf, const cJSON *json, Skin *skin) {
    gltf_require(gltf, json, "joints");
    const cJSON *nodes = gltf_array(gltf, json, "joints");
    const uint32_t count = (uint32_t)cJSON_GetArraySize(nodes);
    const Floats binds = gltf_accessor(gltf, json, "inverseBindMatrices", MEANING_MATRIX);
    if (binds.values && binds.count < count) {
        gltf_fault(gltf, json, "there are %u inverse bind matrices for %u joints", binds.count,
                   count);
    }
    Joint *joints = gltf_alloc(gltf, gltf->import->arena, json, count, sizeof *joints);
    if (!joints) {
        return;
    }
    skin->joints = joints;
    const cJSON *node = NULL;
    cJSON_ArrayForEach (node, nodes) {
        Joint *joint = &joints[skin->joint_count];
        *joint = (Joint){gltf_index_in(gltf, node, &gltf->lists[GLTF_NODES]), glms_mat4_identity()};
        if (binds.values) {
            memcpy(joint->inverse_bind.raw, &binds.values[(size_t)skin->joint_count * 16],
                   sizeof joint->inverse_bind);
        }
        skin->joint_count++;
    }
}

static void read_camera(Gltf *gltf, const cJSON *json, ModelCamera *camera) {
    static const char *const types[] = {"perspective", "orthographic"};
    gltf_require(gltf, json, "type");
    const size_t type = gltf_choice(gltf, json, "type", types, COUNT_OF(types), 0);
    gltf_require(gltf, json, types[type]);
    const cJSON *lens = gltf_object(gltf, json, types[type]);
    camera->name = gltf_name(gltf, json);
    camera->aim.turn = glms_quat_identity();
    camera->orthographic = type == 1;
    camera->fov = glm_deg(glm_clamp(gltf_float(gltf, lens, "yfov", 0), 0, GLM_PIf));
    camera->size = fabsf(gltf_float(gltf, lens, "ymag", 0));
    camera->near = gltf_float(gltf, lens, "znear", 0);
    camera->far = gltf_float(gltf, lens, "zfar", 0);
}

static void read_light(Gltf *gltf, const cJSON *json, ModelLight *light) {
    static const char *const types[] = {
        [LIGHT_DIRECTIONAL] = "directional", [LIGHT_POINT] = "point", [LIGHT_SPOT] = "spot"};
    gltf_require(gltf, json, "type");
    light->name = gltf_name(gltf, json);
    light->aim.turn = glms_quat_identity();
    light->type = (LightType)gltf_choice(gltf, json, "type", types, COUNT_OF(types), LIGHT_POINT);
    light->color = VEC3(1, 1, 1);
    gltf_floats(gltf, json, "color", light->color.raw, 3);
    light->intensity = fmaxf(gltf_float(gltf, json, "intensity", 1), 0);
    light->range = fmaxf(gltf_float(gltf, json, "range", 0), 0);
    // glTF measures from the axis to the edge.
    const cJSON *spot = gltf_object(gltf, json, "spot");
    const float outer =
        glm_clamp(gltf_float(gltf, spot, "outerConeAngle", GLM_PI_4f), 0, GLM_PI_2f);
    light->spot_angle = 2 * glm_deg(outer);
    light->inner_spot_angle =
        2 * glm_deg(glm_clamp(gltf_float(gltf, spot, "innerConeAngle", 0), 0, outer));
}

// What nodes refer to, each by the file's index.
typedef struct Attachments {
    const GltfMesh *meshes;
    Skin *skins;
    ModelCamera *cameras;
    ModelLight *lights;
} Attachments;

static void *alloc_for(Gltf *gltf, GltfKind kind, size_t size) {
    return gltf_alloc(gltf, gltf->import->arena, NULL, gltf->lists[kind].count, size);
}

static void read_attachments(Gltf *gltf, Attachments *all) {
    const GltfList *lists = gltf->lists;
    all->skins = alloc_for(gltf, GLTF_SKINS, sizeof *all->skins);
    for (uint32_t i = 0; all->skins && i < lists[GLTF_SKINS].count; i++) {
        read_skin(gltf, lists[GLTF_SKINS].items[i], &all->skins[i]);
    }
    all->cameras = alloc_for(gltf, GLTF_CAMERAS, sizeof *all->cameras);
    for (uint32_t i = 0; all->cameras && i < lists[GLTF_CAMERAS].count; i++) {
        read_camera(gltf, lists[GLTF_CAMERAS].items[i], &all->cameras[i]);
    }
    all->lights = alloc_for(gltf, GLTF_LIGHTS, sizeof *all->lights);
    for (uint32_t i = 0; all->lights && i < lists[GLTF_LIGHTS].count; i++) {
        read_light(gltf, lists[GLTF_LIGHTS].items[i], &all->lights[i]);
    }
}

static void read_transform(Gltf *gltf, const cJSON *json, ModelNode *node) {
    float matrix[16];
    if (gltf_floats(gltf, json, "matrix", matrix, COUNT_OF(matrix))) {
        gltf_convert(matrix, 1, MEANING_MATRIX);
        memcpy(node->local_matrix.raw, matrix, sizeof matrix);
        node->local = transform_from_matrix(node->local_matrix);
        return;
    }
    Transform local = transform_identity();
    gltf_floats(gltf, json, "translation", local.position.raw, 3);
    gltf_floats(gltf, json, "rotation", local.rotation.raw, 4);
    gltf_floats(gltf, json, "scale", local.scale.raw, 3);
    gltf_convert(local.position.raw, 1, MEANING_POSITION);
    gltf_convert(local.rotation.raw, 1, MEANING_ROTATION);
    local.rotation = quaternion_normalized(local.rotation);
    node->local = local;
    node->local_matrix = transform_matrix(local);
}

// The translation as the JSON has it, before it was narrowed to floats.
static Double3 exact_position(const cJSON *json) {
    const cJSON *matrix = gltf_member(json, "matrix");
    const cJSON *numbers = matrix ? matrix : gltf_member(json, "translation");
    Double3 position = {{0}};
    for (int axis = 0; axis < 3; axis++) {
        const cJSON *number = cJSON_GetArrayItem(numbers, matrix ? 12 + axis : axis);
        position.raw[axis] = cJSON_IsNumber(number) ? number->valuedouble : 0;
    }
    return double3_to_unity(position, 1);
}

static void attach_mesh(Gltf *gltf, const cJSON *json, const GltfMesh *mesh, ModelNode *node) {
    node->meshes = mesh->primitives;
    node->mesh_count = mesh->primitive_count;
    node->weights = mesh->weights;
    node->weight_count = mesh->weight_count;
    node->shapes = mesh->shapes;
    node->shape_count = mesh->weight_count;
    if (mesh->weight_count > 0 && gltf_member(json, "weights")) {
        float *own = gltf_alloc(gltf, gltf->import->arena, json, mesh->weight_count, sizeof *own);
        if (own) {
            gltf_floats(gltf, json, "weights", own, mesh->weight_count);
        }
        node->weights = own;
    }
}

static void adopt_children(Gltf *gltf, const cJSON *json, const ModelNode *parent) {
    const cJSON *children = gltf_array(gltf, json, "children");
    const cJSON *item = NULL;
    cJSON_ArrayForEach (item, children) {
        const uint32_t index = gltf_index_in(gltf, item, &gltf->lists[GLTF_NODES]);
        if (index == GLTF_NONE) {
            return;
        }
        ModelNode *child = &gltf->import->model->nodes.items[index];
        if (child->parent) {
            gltf_refuse(gltf, DIAG_CYCLE, item,
                        "node %u is already a child of node %u; the nodes must form trees", index,
                        child->parent->index);
        }
        child->parent = parent;
    }
}

static void read_node(Gltf *gltf, const cJSON *json, const Attachments *all, ModelNode *node) {
    node->name = gltf_name(gltf, json);
    read_transform(gltf, json, node);
    gltf->import->exact_positions[node->index] = exact_position(json);
    adopt_children(gltf, json, node);
    const uint32_t mesh = gltf_index(gltf, json, "mesh", GLTF_MESHES);
    const uint32_t skin = gltf_index(gltf, json, "skin", GLTF_SKINS);
    const uint32_t camera = gltf_index(gltf, json, "camera", GLTF_CAMERAS);
    const uint32_t light =
        gltf_index(gltf, gltf_extension(gltf, json, "KHR_lights_punctual"), "light", GLTF_LIGHTS);
    if (mesh != GLTF_NONE) {
        attach_mesh(gltf, json, &all->meshes[mesh], node);
    }
    node->skin = skin == GLTF_NONE ? NULL : &all->skins[skin];
    node->camera = camera == GLTF_NONE ? NULL : &all->cameras[camera];
    node->light = light == GLTF_NONE ? NULL : &all->lights[light];
}

// A file with no scene is a library of parts, and all are shown.
static void show_default_scene(Gltf *gltf) {
    Model *model = gltf->import->model;
    const GltfList *scenes = &gltf->lists[GLTF_SCENES];
    if (scenes->count == 0) {
        LIST_EACH (ModelNode, node, model->nodes) {
            node->shown = true;
        }
        return;
    }
    const cJSON *chosen = gltf_follow(gltf, gltf->document.root, "scene", GLTF_SCENES);
    const cJSON *roots = gltf_array(gltf, chosen ? chosen : scenes->items[0], "nodes");
    const cJSON *root = NULL;
    cJSON_ArrayForEach (root, roots) {
        const uint32_t index = gltf_index_in(gltf, root, &gltf->lists[GLTF_NODES]);
        if (index != GLTF_NONE) {
            model->nodes.items[index].shown = true;
        }
    }
}

bool gltf_read_nodes(Gltf *gltf, const GltfMesh *meshes) {
    const GltfList *list = &gltf->lists[GLTF_NODES];
    const size_t total = list->count + gltf_count_instances(gltf);
    if (total > LIMIT_OBJECTS) {
        return gltf_refuse(gltf, DIAG_LIMIT, NULL,
                           "there are more than %d nodes and instances; split the model",
                           LIMIT_OBJECTS);
    }
    Attachments all = {.meshes = meshes};
    read_attachments(gltf, &all);
    Model *model = gltf->import->model;
    model->nodes.items = gltf_alloc(gltf, gltf->import->arena, NULL, total, sizeof(ModelNode));
    gltf->import->exact_positions =
        gltf_alloc(gltf, &gltf->import->scratch, NULL, total, sizeof(Double3));
    for (uint32_t i = 0; i < list->count && !gltf->failed; i++) {
        ModelNode *node = &model->nodes.items[model->nodes.count++];
        node->index = i;
        read_node(gltf, list->items[i], &all, node);
    }
    for (uint32_t i = 0; i < list->count && !gltf->failed; i++) {
        gltf_add_instances(gltf, list->items[i], &model->nodes.items[i]);
    }
    if (!gltf->failed) {
        show_default_scene(gltf);
    }
    return !gltf->failed;
}
