// What a view sees, in the order it is drawn.
#pragma once

#include "plan/sorting.h"

typedef struct Culled {
    uint32_t visible, culled; // objects
    DrawList opaques;         // front to back
    DrawList transparents;    // back to front, with the camera's and the world's canvases
    DrawList halos, flares;
    // For Render Objects features: those two lists before the camera's own layer masks are applied.
    DrawList all_opaques, all_transparents;
} Culled;

// Also fills `visibility`, which has an entry for each object. The lists live in `arena`.
bool cull_view(Culled *culled, Visibility *visibility, const View *view, const Scene *scene,
               const Pose *pose, Arena *arena);

bool list_overlay_canvases(DrawList *list, const Scene *scene, Arena *arena);

// Those of a list of meshes and canvases. A failed allocation shows in arena->exhausted.
DrawList draws_on_layers(DrawList all, LayerMask layers, Arena *arena);
