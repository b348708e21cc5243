// The render targets that a draw samples.
#pragma once

#include "plan/planner.h"

typedef enum Shading {
    SHADING_COLOR,
    SHADING_SHAPE, // depth, normals, motion or ids: only what moves or cuts the surface matters
} Shading;

// Also notes reads of empty textures and of last frame's globals in the plan. The list is shared.
Resources material_reads(Planner *planner, const Material *material, Shading shading);
Resources draw_reads(Planner *planner, const Draw *draw, Shading shading);

// Fills in the view.
void note_empty_read(Planner *planner, EmptyRead read);
