// The facts behind inspect.h, which its two formats share.
#pragma once

#include "output/inspect.h"
#include "scene/pose.h"

typedef struct Extent {
    Bounds bounds; // world space
    uint64_t triangles, vertices;
} Extent;

typedef struct Inventory {
    Arena arena;
    const Scene *scene;
    Pose pose;
    Extent total; // of the active objects
    size_t drawn_objects;
    LIST(const Material *) materials; // that those use, a model's own among them
    LIST(const Object *) model_users; // the first object of each model
    LIST(const char *) assets;        // sorted, each once
    Diagnostics gaps, findings;       // what is not reproduced, and the other warnings
} Inventory;

// `inventory` is zeroed. Free it after a failure too.
bool inventory_take(Inventory *inventory, const InspectedScene *inspected,
                    Diagnostics *diagnostics);
void inventory_free(Inventory *inventory);

Extent object_extent(const Inventory *inventory, const Object *object);
vec3s node_position(const Inventory *inventory, const Node *node);
