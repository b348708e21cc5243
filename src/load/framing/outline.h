// Where a scene's objects are over time, as points to frame.
#pragma once

#include "load/framing/framing.h"
#include "scene/scene.h"

typedef struct Subject {
    const char *name; // an object with its descendants, or a node of a model; NULL for everything
    LayerMask layers;
    bool all_keyframes; // and not only those within the scene's frames
} Subject;

// Traces the active objects through the scene's frames and one pass of each clip. The points live
// in `arena`, and there are none if nothing shows. Fails when the name matches nothing.
bool outline_scene(Framed *framed, const Scene *scene, Subject subject, Arena *arena,
                   Diagnostics *diagnostics);
