#include "load/unity/convert/import.h"

#include "base/limits.h"

#include <string.h>

void *import_state(Import *import, const void *key, size_t size) {
    void *state = map_get(&import->states, &key, sizeof key);
    if (state) {
        return state;
    }
    state = arena_alloc(import_arena(import), 1, size);
    if (!state || !map_put(&import->states, import_arena(import), &key, sizeof key, state)) {
        return NULL;
    }
    return state;
}

bool import_on_close(Import *import, void (*run)(void *state), void *state) {
    return LIST_ADD(import_arena(import), import->cleanups, (Cleanup){run, state});
}

// Names

const char *import_claim_name(Import *import, Map *taken, const char *wanted) {
    Arena *arena = import_arena(import);
    size_t *repeats = map_get_name(taken, wanted);
    const char *name = wanted;
    while (repeats && name && map_get_name(taken, name)) {
        name = arena_printf(arena, "%s #%zu", wanted, ++*repeats + 1);
    }
    if (name) {
        map_put_name(taken, arena, name, ARENA_NEW(arena, size_t));
    }
    return name ? name : wanted;
}

const char *import_name_of(const Import *import, const void *source) {
    return map_get(&import->given_names, &source, sizeof source);
}

void import_set_name(Import *import, const void *source, const char *name) {
    map_put(&import->given_names, import_arena(import), &source, sizeof source, (void *)name);
}

// Layers

static bool is_builtin_layer(int layer) {
    return layer <= 5 && layer != 3;
}

void import_layers(Import *import) {
    static const char *const builtin[] = {"Default", "TransparentFX", "Ignore Raycast",
                                          NULL,      "Water",         "UI"};
    memcpy(import->layer_names, builtin, sizeof builtin);
    const Field *list = field_get(import->settings.tags, "layers");
    for (int layer = 0; layer < LAYER_COUNT; layer++) {
        const Field *field = field_item(list, layer);
        const char *name = field_text(field, "", "");
        bool usable = *name && !is_builtin_layer(layer);
        for (int other = 0; usable && other < LAYER_COUNT; other++) {
            usable =
                !import->layer_names[other] || strcasecmp(import->layer_names[other], name) != 0;
        }
        if (usable) {
            import->layer_names[layer] = name;
            put_number(entry_from(entry_child(import->root, "layers", list), field), name, "",
                       layer, -1);
        }
    }
}

static cJSON *layer_value(const Import *import, int32_t layer) {
    const char *name = import->layer_names[layer];
    return name ? cJSON_CreateString(name) : cJSON_CreateNumber(layer);
}

void put_layer(Import *import, Entry entry, const GameObject *object) {
    if (object->layer != 0) {
        entry_locate(
            entry_from(entry, &object->entity->fields),
            json_add(entry.document, entry.json, "layer", layer_value(import, object->layer)),
            "m_Layer");
    }
}

void put_layer_mask(Import *import, Entry entry, const char *key, const char *path,
                    LayerMask mask) {
    if (mask == UINT32_MAX) {
        return;
    }
    cJSON *list = json_add_list(entry.document, entry.json, key);
    entry_locate(entry, list, path);
    for (int32_t layer = 0; layer < LAYER_COUNT; layer++) {
        if (layer_in_mask(layer, mask)) {
            json_add(entry.document, list, NULL, layer_value(import, layer));
        }
    }
}

void copy_culling_mask(Import *import, Entry entry) {
    put_layer_mask(import, entry, "culling_mask", "m_CullingMask",
                   field_mask(entry.fields, "m_CullingMask", UINT32_MAX));
}

// Transforms

// Euler angles to a hundredth of a degree, if some give this rotation. People typed most of them.
static bool find_round_angles(versors rotation, vec3s *degrees) {
    const mat3s turn = glms_quat_mat3(rotation);
    const float level = hypotf(turn.m20, turn.m22);
    const bool upright = level < 1e-4f;
    const vec3s radians = VEC3(atan2f(-turn.m21, level),
                               upright ? atan2f(-turn.m02, turn.m00) : atan2f(turn.m20, turn.m22),
                               upright ? 0 : atan2f(turn.m01, turn.m11));
    for (int axis = 0; axis < 3; axis++) {
        degrees->raw[axis] = roundf(glm_deg(radians.raw[axis]) * 100) / 100;
    }
    versors rounded = quaternion_from_euler(*degrees);
    const float sign = copysignf(1, glms_quat_dot(rounded, rotation));
    for (int i = 0; i < 4; i++) {
        if (!(fabsf(rounded.raw[i] * sign - rotation.raw[i]) < 1e-6f)) {
            return false;
        }
    }
    return true;
}

static void put_position_and_rotation(Entry entry, Transform transform) {
    const vec3s zero = VEC3(0, 0, 0);
    vec3s degrees;
    put_floats(entry, "position", "m_LocalPosition", transform.position.raw, zero.raw, 3);
    if (find_round_angles(transform.rotation, &degrees)) {
        put_floats(entry, "rotation", "m_LocalRotation", degrees.raw, zero.raw, 3);
    } else {
        put_floats(entry, "rotation", "m_LocalRotation", transform.rotation.raw, NULL, 4);
    }
}

void put_pose(Entry entry, const GameObject *object) {
    put_position_and_rotation(entry_from(entry, object_transform(object)), object->world);
}

static const char *parent_name(Import *import, const GameObject *parent) {
    if (!import_name_of(import, parent)) {
        const char *wanted = arena_printf(import_arena(import), "%s transform", parent->name);
        import_set_name(import, parent,
                        import_claim_name(import, &import->node_names, wanted ? wanted : ""));
    }
    return import_name_of(import, parent);
}

static void put_transform(Import *import, Entry entry, const GameObject *object, Transform inner) {
    // Where `inner` swaps axes, it swaps the object's scales along them.
    Transform transform = transform_within(object->placement, inner);
    const vec3s outer = object->placement.scale;
    const vec3s size = scale_turned(glms_quat_conjugate(inner.rotation), glms_vec3_abs(outer));
    for (int axis = 0; axis < 3; axis++) {
        transform.scale.raw[axis] =
            copysignf(size.raw[axis], outer.raw[axis]) * inner.scale.raw[axis];
    }
    entry = entry_from(entry, object_transform(object));
    put_text(entry, "parent", "m_Father",
             object->anchor ? parent_name(import, object->anchor) : NULL);
    put_position_and_rotation(entry, transform);
    // Flat things are often given no depth at all, which would leave their normals undefined.
    for (int axis = 0; axis < 3; axis++) {
        float *scale = &transform.scale.raw[axis];
        *scale = interval_clamp(INTERVAL_ANY, *scale);
        *scale = *scale == 0 ? 1e-6f : *scale;
    }
    if (glms_vec3_eq_all(transform.scale)) {
        put_number(entry, "scale", "m_LocalScale", transform.scale.x, 1);
    } else {
        put_floats(entry, "scale", "m_LocalScale", transform.scale.raw, NULL, 3);
    }
}

// A parent has a name from the moment that something refers to it. No recursion: a chain of bones
// can be any length.
const char *import_node(Import *import, const GameObject *object) {
    const char *name = import_name_of(import, object);
    bool is_new = !name;
    name = name ? name : parent_name(import, object);
    while (is_new) {
        is_new = object->anchor && !import_name_of(import, object->anchor);
        const Entry node = entry_append(import->root, "objects", &object->entity->fields);
        put_text(node, "name", "m_Name", parent_name(import, object));
        put_transform(import, node, object, transform_identity());
        object = object->anchor;
    }
    return name ? name : "";
}

void put_placement(Import *import, Entry entry, const GameObject *object, Transform inner) {
    if (object->anchor) {
        import_node(import, object->anchor);
    }
    put_transform(import, entry, object, inner);
}

void import_include(Import *import, const GameObject *object, Transform inner, Bounds bounds) {
    const mat4s to_world = glms_mat4_mul(object->to_world, transform_matrix(inner));
    import->has_depth |= bounds.max.z > bounds.min.z;
    if (matrix_is_finite(to_world)) {
        import->facing =
            glms_vec3_sub(import->facing, glms_quat_rotatev(object->world.rotation, VEC3(0, 0, 1)));
        import->bounds = bounds_union(import->bounds, bounds_transform(bounds, to_world));
    }
}

bool import_within_limits(Import *import) {
    Project *project = &import->project;
    project->failed =
        project->failed ||
        !import_within_budget(project->arena.reserved + import->root.document->arena.reserved,
                              import->root.document->file, project->files->diagnostics);
    return !project_has_failed(project);
}
