// A bounding volume hierarchy over a view's lights, so that a draw tests only those near it.
#pragma once

#include "plan/plan.h"

typedef LIST(const VisibleLight *) LightList;

// A zeroed tree is yet to be built.
typedef struct LightTree {
    struct LightNode *nodes; // depth first
    size_t node_count;
} LightTree;

// The tree lives in the arena. False when memory runs out.
bool light_tree_build(LightTree *tree, Arena *arena, const View *view);

// Replaces `found` with the lights for which light_reaches holds, in the view's order. False when
// memory runs out.
bool light_tree_find(const LightTree *tree, const Renderable *renderable, Arena *arena,
                     LightList *found);
