// What a view sees, in the order it is drawn.
#pragma once

#include "plan/step.h"

typedef struct SortedDraw {
    Draw draw;
    int32_t sorting_order, queue;
    float distance;    // negated where the far is drawn first
    uint32_t sequence; // scene order, which settles ties
} SortedDraw;

typedef LIST(SortedDraw) DrawList;

typedef struct Culled {
    uint32_t visible, culled; // objects
    DrawList opaques;         // front to back
    DrawList transparents;    // back to front, with the camera's and the world's canvases
    DrawList halos, flares;
} Culled;

// Also fills `visibility`, which has an entry for each object. The lists live in `arena`.
bool cull_view(Culled *culled, Visibility *visibility, const View *view, const Scene *scene,
               const Pose *pose, Arena *arena);

bool list_overlay_canvases(DrawList *list, const Scene *scene, Arena *arena);
