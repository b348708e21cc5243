// Expands prefab instances, so that a scene becomes one flat list of objects.
#pragma once

#include "load/unity/project/project.h"

// An object of the scene, or one instance's copy of a prefab's, with its overrides applied.
typedef struct Entity {
    int64_t class_id;
    Field fields;
    const Scope *scope;               // whose IDs its references use
    bool removed;                     // by an instance
    const struct DetailRange *detail; // of a renderer in a LOD group; or NULL
    struct GameObject *owner;
    LIST(const struct GameObject *) bones; // of a skinned renderer; NULL for one that is gone
} Entity;

typedef LIST(Entity *) Entities;

// Appends the objects of `file` in order, each instance's in the place of that instance. A prefab
// that cannot be read becomes an empty object, so that what was added to it keeps its place.
// Returns the scope of the file's IDs, or NULL after an error.
const Scope *prefab_expand(Project *project, const AssetFile *file, Entities *entities);

// The object with this ID in the prefab that the scope's `instance` copies, or in the scope's own
// file when that is 0. NULL for none, or a removed one.
Entity *entity_find(const Scope *scope, int64_t id, int64_t instance);

// The object that a reference among the fields of `from` names; NULL for none, or a removed one.
Entity *entity_follow(const Entity *from, const Field *reference);
// Whether the reference is set, yet names nothing that ever existed.
bool entity_reference_dangles(const Entity *from, const Field *reference);
