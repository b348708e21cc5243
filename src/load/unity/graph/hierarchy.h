// The scene's GameObjects: their components, their tree, and where each is in the world.
#pragma once

#include "load/unity/graph/prefab.h"
#include "scene/transform.h"

typedef struct GameObject {
    const Entity *entity;
    const Entity *transform; // or NULL
    const char *name;
    int32_t layer;
    bool active_self;
    bool active; // with all its ancestors
    LIST(Entity *) components;
    struct GameObject *parent;
    LIST(struct GameObject *) children; // in sibling order
    int64_t sibling_index;
    bool keeps_children; // from being flattened: a bone of some skinned mesh, or the focus
    bool in_tree;        // not removed, nor under an object that is

    mat4s to_world;
    // As Unity's Transform reports it: rotations multiplied and scales multiplied, shear ignored.
    Transform world;
    // The exact place: within `anchor`, the nearest ancestor that shears it or keeps its
    // children, or else in the world.
    Transform placement;
    struct GameObject *anchor;
    vec2s rect_size; // of a RectTransform
} GameObject;

typedef struct Hierarchy {
    Entities entities;          // in file order
    LIST(GameObject *) objects; // parents first
    const char *focus;          // objects of this name keep their children; or NULL
} Hierarchy;

// Call once prefab_expand has filled in the entities.
bool hierarchy_build(Hierarchy *hierarchy, Project *project);

// Gives the object this transform within its parent. Its children are not moved.
void object_place(GameObject *object, Transform local);
// Places a prefab's objects as if its root had this transform.
void hierarchy_move_root(Hierarchy *hierarchy, Transform transform);
// A copy of the component whose object is at `position`, with no parent, rotation or scale. NULL
// when memory runs out.
const Entity *component_unturned(const Entity *component, vec3s position, Arena *arena);

// The fields of the object's transform, or NULL.
const Field *object_transform(const GameObject *object);
bool object_is_focus(const Hierarchy *hierarchy, const GameObject *object);
bool object_has_rect(const GameObject *object);
// The first enabled component of a class; NULL for none, or no object.
const Entity *object_component(const GameObject *object, ClassId class_id);
// Whether this is an enabled component of an active object.
bool component_runs(const Entity *component);

// `inner` within `outer`. Exact unless `outer` scales unevenly what `inner` rotates.
Transform transform_within(Transform outer, Transform inner);
