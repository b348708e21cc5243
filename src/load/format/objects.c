#include "load/format/asset_paths.h"
#include "load/format/format.h"
#include "load/format/lighting_types.h"
#include "load/format/names.h"
#include "scene/model.h"

#include <string.h>

static bool store_model(const Value *value, void *model) {
    return (*(const Model **)model = model_at(value)) != NULL;
}

// The object's model, for a key that names a part of it. NULL after a fault.
static const Model *model_for(const Value *value, const Object *object) {
    if (!object->model && !key_in_doubt(value->parent, "model")) {
        fault(value, DIAG_INVALID_VALUE, "only a model has this; add \"model\", or remove the key");
    }
    return object->model;
}

// A model's nodes or its clips.
typedef struct Parts {
    const char *noun;
    size_t count;
    const char *(*name_of)(const Model *model, size_t index);
} Parts;

static bool report_unknown_part(const Value *value, Parts parts, const Suggestion *nearest) {
    const char *advice = parts.count == 0 ? "; it has none"
                                          : arena_printf(&value->reader->scratch,
                                                         "; give a name, or a number from 0 to %zu",
                                                         parts.count - 1);
    if (!nearest->typed) {
        return advice && fault(value, DIAG_UNKNOWN_REFERENCE, "the model has no %s %d%s",
                               parts.noun, value->as.integer, advice);
    }
    return advice &&
           fault(value, DIAG_UNKNOWN_REFERENCE, "the model has no %s named \"%s\"%s", parts.noun,
                 nearest->typed, did_you_mean(value->reader, nearest, advice));
}

// By its number, or the first of its name.
static bool find_part(const Value *value, const Model *model, Parts parts, size_t *index) {
    Suggestion nearest = {.typed = cJSON_GetStringValue(value->json)};
    *index = nearest.typed ? 0 : (size_t)value->as.integer;
    while (nearest.typed && *index < parts.count &&
           strcmp(parts.name_of(model, *index), nearest.typed) != 0) {
        ++*index;
    }
    if (*index < parts.count) {
        return true;
    }
    for (size_t i = 0; nearest.typed && i < parts.count; i++) {
        reader_consider(value->reader, &nearest, parts.name_of(model, i));
    }
    return report_unknown_part(value, parts, &nearest);
}

static const char *name_of_node(const Model *model, size_t index) {
    return model->nodes.items[index].name;
}

static const char *name_of_clip(const Model *model, size_t index) {
    return model->clips.items[index].name;
}

static bool store_model_node(const Value *value, void *out) {
    Object *object = out;
    const Model *model = model_for(value, object);
    size_t index = 0;
    if (model &&
        find_part(value, model, (Parts){"node", model->nodes.count, name_of_node}, &index)) {
        object->model_node = &model->nodes.items[index];
    }
    return object->model_node != NULL;
}

static bool store_clip(const Value *value, void *out) {
    Object *object = out;
    const Model *model = model_for(value, object);
    size_t index = 0;
    if (model &&
        find_part(value, model, (Parts){"clip", model->clips.count, name_of_clip}, &index)) {
        object->animation = &model->clips.items[index];
    }
    return object->animation != NULL;
}

static void *enter_only_material(const Value *value, void *out) {
    Object *object = out;
    if (value_has(value->parent, "materials")) {
        return NULL; // the object's rules report it
    }
    object->materials.items = value_alloc(value, 1, sizeof(const Material *));
    object->materials.count = object->materials.capacity = 1;
    return object->materials.items;
}

static const Type model = {KIND_PATH, .store = store_model};
static const Type node_name = {KIND_STRING, .noun = "a name", .store = store_model_node};
static const Type node_index = {KIND_INTEGER, AT_LEAST(0), .store = store_model_node};
static const Type model_node = {KIND_CHOICE, FORMS(&node_name, &node_index)};
static const Type clip_name = {KIND_STRING, .noun = "a name", .store = store_clip};
static const Type clip_index = {KIND_INTEGER, AT_LEAST(0), .store = store_clip};
static const Type clip = {KIND_CHOICE, FORMS(&clip_name, &clip_index)};
static const Type only_material = {KIND_ALIAS, .item = &material_use_type,
                                   .enter = enter_only_material};
static const Type optional_material = {KIND_CHOICE, FORMS(&material_use_type, &null_type)};
static const Type materials = {KIND_LIST, ITEMS(optional_material, const Material *)};
static const Type motion = {KIND_WORD, WORDS("object", "camera", "none")};

static const Type sort_point = {KIND_WORD, WORDS("center", "pivot")};

// clang-format off
static const KeySpec object_fields[] = {
    FIELD(Object, mesh, mesh_use_type, NULL, "A primitive of Unity's size, the name of one of `meshes`, or geometry in place."),
    FIELD(Object, model, model, NULL, "A glTF, GLB, FBX, OBJ, PLY or STL file, instead of `mesh`."),
    KEY("model_node", model_node, NULL, "Draws only this node of the model, in the node's own space."),
    KEY("animation", clip, NULL, "A clip of the model, played in a loop."),
    KEY("material", only_material, NULL, "Replaces all of a model's own. Default: white and lit."),
    FIELD(Object, materials, materials, NULL,
          "One for each submesh, or each material of the model; the last serves the rest, and null "
          "keeps the model's own."),
    FIELD(Object, layer, layer_type, "0", "What culling masks select it by."),
    FIELD(Object, sorting_order, integer_type, "0", "Lower draws first among the opaques or the transparents, ahead of queue and distance."),
    FIELD(Object, sorting_group, object_name_type, NULL,
          "An object whose `sorting_order` and position sort this one, together with the rest of its group."),
    FIELD(Object, sort_point, sort_point, "\"center\"", "Where its distance is measured: the centre of its bounds, or its position."),
    FIELD(Object, rendering_layers, rendering_layers_type, "[0]", "A light reaches it only if they share one."),
    FIELD(Object, label, string_type, NULL, "Its class in annotations. Default: its name."),
    FIELD(Object, cast_shadows, bool_type, "true", "Whether it is drawn into shadow maps."),
    FIELD(Object, receive_shadows, bool_type, "true", "Whether shadows fall on it, in forward rendering."),
    FIELD(Object, motion_vectors, motion, "\"object\"",
          "The motion it records: its own and the camera's, only the camera's, or none."),
    FIELD(Object, baked_lighting, baked_lighting_type, NULL, "A lightmap or a light probe."),
    {0},
};
// clang-format on

const Type object_type = {
    KIND_RECORD,
    .name = "object",
    .base = &node_type,
    .fields = object_fields,
    UNITY_NAMES({"shadowCastingMode", "cast_shadows"}),
    .has_origin = true,
    RULES({RULE_NOT_BOTH, "mesh", "model"}, {RULE_NOT_BOTH, "materials", "material"}),
    .help = "A thing to draw. With neither `mesh` nor `model` it is only a parent for others."};

static bool store_object(const Value *value, void *out) {
    return (*(const Object **)out = names_resolve(value, NAMES_OBJECTS)) != NULL;
}

const Type object_name_type = {KIND_STRING, .noun = "an object's name", .store = store_object};
