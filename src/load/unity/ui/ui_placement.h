// Puts the objects under a canvas where its layout has left them, for the meshes, sprites and
// lights among them. Unity saves zeros for the transform of a screen-space canvas too.
#pragma once

#include "load/unity/ui/ui_tree.h"

// Where a screen-space canvas of `size`, at this scale factor, lies in the world. `camera` is NULL
// for an overlay.
Transform canvas_world_transform(const Entity *camera, float plane_distance, vec2s size,
                                 float scale);

// `world` replaces the root's own transform, unless it is NULL.
void ui_place_objects(const UiTree *tree, const Transform *world);
