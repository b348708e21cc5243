// Which lights, shadows and reflection probes each lit draw gets.
#pragma once

#include "plan/planner.h"

// Where in the frame a mesh is drawn, as far as that decides its lighting.
typedef enum LightingScope {
    LIGHTING_AMBIENT, // into the G-buffer: later passes add the rest
    LIGHTING_PROBES,  // by a command, which sets up no lights
    LIGHTING_TRANSPARENT,
    LIGHTING_OPAQUE, // may take its directional shadows from the masks
} LightingScope;

// For a draw whose pass is set. NULL when that pass is not lit, and after a failure, which halts
// the planner.
const DrawLighting *choose_lighting(Planner *planner, const Draw *draw, LightingScope scope);
// The part of `all` that a ForwardAdd pass draws for one of its lights.
const DrawLighting *lighting_of_one(Planner *planner, const DrawLighting *all,
                                    const VisibleLight *light);
