// What each id in the object_ids buffer stands for.
//
// Object n has id n + 1. With PlanOptions.ids_per_node, the nodes of models take the ids after
// those, object by object, and their objects' own ids go unused.
#pragma once

#include "scene/pose.h"

typedef struct Plan Plan;

typedef struct Instance {
    uint32_t id;
    const Object *object;
    const ModelNode *node; // or NULL for the whole object
    const char *name;
    const char *label;  // its class
    Renderables meshes; // empty for an id that is never drawn
} Instance;

typedef LIST(Instance) NodeInstances;

// Fills plan->node_instances from its pose. False when memory runs out.
bool instances_assign(Plan *plan);

// Ids run from 1 to this.
uint32_t instance_count(const Plan *plan);
Instance instance_of_id(const Plan *plan, uint32_t id);
// For a mesh of one of the scene's objects.
uint32_t instance_id(const Plan *plan, const Renderable *renderable);
