#include "load/unity/graph/hierarchy.h"

#include "scene/node.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const Field *object_transform(const GameObject *object) {
    return object->transform ? &object->transform->fields : NULL;
}

bool object_has_rect(const GameObject *object) {
    return object->transform && object->transform->class_id == CLASS_RECT_TRANSFORM;
}

static bool is_enabled(const Entity *component) {
    return !component->removed && (class_is_transform(component->class_id) ||
                                   field_flag(&component->fields, "m_Enabled", true));
}

const Entity *object_component(const GameObject *object, ClassId class_id) {
    for (size_t i = 0; object && i < object->components.count; i++) {
        const Entity *component = object->components.items[i];
        if (component->class_id == class_id && is_enabled(component)) {
            return component;
        }
    }
    return NULL;
}

bool component_runs(const Entity *component) {
    return component && component->owner && component->owner->active && is_enabled(component);
}

// Placement

Transform transform_within(Transform outer, Transform inner) {
    // A mirror reverses the turns about the other two axes.
    const vec3s sign =
        VEC3(copysignf(1, outer.scale.x), copysignf(1, outer.scale.y), copysignf(1, outer.scale.z));
    const versors turn = {{inner.rotation.x * sign.y * sign.z, inner.rotation.y * sign.x * sign.z,
                           inner.rotation.z * sign.x * sign.y, inner.rotation.w}};
    return (Transform){.position = glms_mat4_mulv3(transform_matrix(outer), inner.position, 1),
                       .rotation = quaternion_normalized(glms_quat_mul(outer.rotation, turn)),
                       .scale = glms_vec3_mul(outer.scale, inner.scale)};
}

// Whether the rotation mixes two axes that the scale treats differently.
static bool shears(vec3s scale, versors rotation) {
    const float tolerance = 1e-6f;
    const mat3s turn = glms_quat_mat3(rotation);
    const vec3s size = glms_vec3_abs(scale);
    for (int a = 0; a < 3; a++) {
        for (int b = 0; b < 3; b++) {
            if (fabsf(turn.raw[a][b] * (size.raw[a] - size.raw[b])) >
                tolerance * fminf(size.raw[a], size.raw[b])) {
                return true;
            }
        }
    }
    return false;
}

// A RectTransform's saved X and Y are stale: they follow from its anchors in its parent's rect.
static void place_rect(GameObject *object, vec3s *position) {
    const Field *own = object_transform(object);
    const Field *outer = object->parent ? object_transform(object->parent) : NULL;
    const vec2s middle = VEC2(0.5f, 0.5f);
    const vec2s outer_size = object->parent ? object->parent->rect_size : VEC2(0, 0);
    const vec2s outer_pivot = field_vec2(outer, "m_Pivot", middle);
    const vec2s low = field_vec2(own, "m_AnchorMin", middle);
    const vec2s high = field_vec2(own, "m_AnchorMax", middle);
    const vec2s pivot = field_vec2(own, "m_Pivot", middle);
    const vec2s offset = field_vec2(own, "m_AnchoredPosition", VEC2(0, 0));
    const vec2s growth = field_vec2(own, "m_SizeDelta", VEC2(0, 0));
    for (int axis = 0; axis < 2; axis++) {
        const float anchor = glm_lerp(low.raw[axis], high.raw[axis], pivot.raw[axis]);
        position->raw[axis] =
            (anchor - outer_pivot.raw[axis]) * outer_size.raw[axis] + offset.raw[axis];
        object->rect_size.raw[axis] =
            (high.raw[axis] - low.raw[axis]) * outer_size.raw[axis] + growth.raw[axis];
    }
}

static Transform saved_transform(GameObject *object) {
    const Field *fields = object_transform(object);
    const vec4s turn = field_vec4(fields, "m_LocalRotation", VEC4(0, 0, 0, 1));
    Transform local = {.position = field_vec3(fields, "m_LocalPosition", VEC3(0, 0, 0)),
                       .rotation =
                           quaternion_normalized((versors){{turn.x, turn.y, turn.z, turn.w}}),
                       .scale = field_vec3(fields, "m_LocalScale", VEC3(1, 1, 1))};
    if (object_has_rect(object)) {
        place_rect(object, &local.position);
    }
    return local;
}

void object_place(GameObject *object, Transform local) {
    object->to_world = transform_matrix(local);
    object->world = local;
    object->placement = local;
    GameObject *parent = object->parent;
    if (!parent) {
        return;
    }
    object->to_world = glms_mat4_mul(parent->to_world, object->to_world);
    object->world = transform_within(parent->world, local);
    object->world.position = glms_vec3(object->to_world.col[3]);
    if (parent->keeps_children || shears(parent->placement.scale, local.rotation)) {
        object->anchor = parent;
    } else {
        object->anchor = parent->anchor;
        object->placement = transform_within(parent->placement, local);
    }
}

void hierarchy_move_root(Hierarchy *hierarchy, Transform transform) {
    LIST_EACH (GameObject *, object, hierarchy->objects) {
        object_place(*object, (*object)->parent ? saved_transform(*object) : transform);
    }
}

const Entity *component_unturned(const Entity *component, vec3s position, Arena *arena) {
    Entity *copy = arena_copy(arena, component, sizeof *component);
    GameObject *object = arena_copy(arena, component->owner, sizeof *object);
    if (!copy || !object) {
        return NULL;
    }
    Transform transform = transform_identity();
    transform.position = position;
    object->parent = NULL;
    object->anchor = NULL;
    object_place(object, transform);
    copy->owner = object;
    return copy;
}

// The tree

static bool create_object(Entity *entity, Arena *arena) {
    const int64_t layer = field_int(&entity->fields, "m_Layer", 0);
    const GameObject object = {.entity = entity,
                               .name = field_text(&entity->fields, "m_Name", ""),
                               .active_self = field_flag(&entity->fields, "m_IsActive", true),
                               .layer = layer >= 0 && layer < LAYER_COUNT ? (int32_t)layer : 0};
    entity->owner = arena_copy(arena, &object, sizeof object);
    return entity->owner != NULL;
}

static void attach_component(Entity *component, Arena *arena) {
    const Entity *owner = entity_follow(component, field_get(&component->fields, "m_GameObject"));
    if (!owner || owner->class_id != CLASS_GAME_OBJECT || component->removed) {
        return;
    }
    GameObject *object = owner->owner;
    if (LIST_ADD(arena, object->components, component)) {
        component->owner = object;
    }
    if (class_is_transform(component->class_id)) {
        object->transform = component;
    }
}

static bool push_object(Hierarchy *hierarchy, GameObject *object, Arena *arena) {
    object->in_tree = true;
    return LIST_ADD(arena, hierarchy->objects, object);
}

// An object that is in the file but stands for nothing is in a prefab that was reported or changed.
static void report_dangling(Project *project, const Field *reference, const char *role) {
    if (!asset_file_find(field_file(reference), reference_id(reference))) {
        project_fault(project, DIAG_BROKEN_ASSET, reference,
                      "its %s, object %" PRId64 ", is not in the file; look for a bad merge", role,
                      reference_id(reference));
    }
}

// Makes the object a root or a child; neither if it or its father was removed.
static void link_object(Hierarchy *hierarchy, Project *project, GameObject *object, size_t order) {
    if (object->entity->removed) {
        return;
    }
    FIELD_EACH (listed, field_get(&object->entity->fields, "m_Component")) {
        if (entity_reference_dangles(object->entity, field_item(listed, 0))) {
            report_dangling(project, field_item(listed, 0), "component");
        }
    }
    const Field *reference = field_get(object_transform(object), "m_Father");
    const bool orphan = reference && entity_reference_dangles(object->transform, reference);
    if (orphan) {
        report_dangling(project, reference, "parent");
    }
    if (orphan || reference_id(reference) == 0) {
        push_object(hierarchy, object, &project->arena);
        return;
    }
    const Entity *father = entity_follow(object->transform, reference);
    object->parent = father ? father->owner : NULL;
    object->sibling_index = (int64_t)order;
    if (object->parent) {
        (void)LIST_ADD(&project->arena, object->parent->children, object);
    }
}

static int by_sibling_index(const void *a, const void *b) {
    const int64_t first = (*(GameObject *const *)a)->sibling_index;
    const int64_t second = (*(GameObject *const *)b)->sibling_index;
    return (first > second) - (first < second);
}

// The listed children come first, then those that an instance added, in file order.
static void sort_children(GameObject *object) {
    const Field *listed = field_get(object_transform(object), "m_Children");
    FIELD_EACH (reference, listed) {
        const Entity *child = entity_follow(object->transform, reference);
        if (child && child->owner && child->owner->parent == object) {
            child->owner->sibling_index = (reference - listed->items) - (int64_t)listed->count;
        }
    }
    if (object->children.count > 1) {
        qsort(object->children.items, object->children.count, sizeof(GameObject *),
              by_sibling_index);
    }
}

// Grows the list from its roots, without recursion: a hierarchy can be any depth.
static bool walk(Hierarchy *hierarchy, Arena *arena) {
    for (size_t i = 0; i < hierarchy->objects.count; i++) {
        GameObject *object = hierarchy->objects.items[i];
        object->active = object->active_self && (!object->parent || object->parent->active);
        object_place(object, saved_transform(object));
        sort_children(object);
        LIST_EACH (GameObject *, child, object->children) {
            if (!push_object(hierarchy, *child, arena)) {
                return false;
            }
        }
    }
    return true;
}

// What the walk missed was removed, or has parents that never end.
static bool check_for_loops(const Hierarchy *hierarchy, Diagnostics *diagnostics) {
    const int64_t cleared = INT64_MIN;
    LIST_EACH (Entity *, entity, hierarchy->entities) {
        GameObject *start = (*entity)->owner;
        size_t steps = 0;
        for (const GameObject *at = start; at && !at->in_tree && at->sibling_index != cleared;
             at = at->parent) {
            if (++steps > hierarchy->entities.count) {
                return diagnose(diagnostics, DIAG_CYCLE,
                                field_location(field_get(object_transform(at), "m_Father")),
                                "\"%s\" is its own ancestor; repair m_Father", at->name);
            }
        }
        for (GameObject *at = start; steps-- > 0; at = at->parent) {
            at->sibling_index = cleared;
        }
    }
    return true;
}

static void link_bones(Entity *renderer, Arena *arena) {
    const Field *references = field_get(&renderer->fields, "m_Bones");
    const size_t count = references ? references->count : 0;
    const GameObject **bones = ARENA_ARRAY(arena, const GameObject *, count);
    renderer->bones.items = bones;
    renderer->bones.count = bones ? count : 0;
    for (size_t i = 0; i < renderer->bones.count; i++) {
        const Entity *bone = entity_follow(renderer, &references->items[i]);
        if (bone && bone->owner) {
            bone->owner->keeps_children = true;
            bones[i] = bone->owner;
        }
    }
}

bool object_is_focus(const Hierarchy *hierarchy, const GameObject *object) {
    return hierarchy->focus && strcmp(object->name, hierarchy->focus) == 0;
}

bool hierarchy_build(Hierarchy *hierarchy, Project *project) {
    LIST_EACH (Entity *, entity, hierarchy->entities) {
        if ((*entity)->class_id == CLASS_GAME_OBJECT && !create_object(*entity, &project->arena)) {
            return false;
        }
    }
    LIST_EACH (Entity *, entity, hierarchy->entities) {
        if ((*entity)->class_id != CLASS_GAME_OBJECT) {
            attach_component(*entity, &project->arena);
        }
    }
    for (size_t i = 0; i < hierarchy->entities.count; i++) {
        if (hierarchy->entities.items[i]->class_id == CLASS_GAME_OBJECT) {
            GameObject *object = hierarchy->entities.items[i]->owner;
            link_object(hierarchy, project, object, i);
            object->keeps_children |= object_is_focus(hierarchy, object);
        } else if (hierarchy->entities.items[i]->class_id == CLASS_SKINNED_MESH_RENDERER) {
            link_bones(hierarchy->entities.items[i], &project->arena);
        }
    }
    return walk(hierarchy, &project->arena) &&
           check_for_loops(hierarchy, project->files->diagnostics);
}
