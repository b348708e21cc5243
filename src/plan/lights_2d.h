// Which 2D lights fall on which sprites, under the 2D renderer.
#pragma once

#include "plan/planner.h"

// Fills view->lights_2d, with a set for each mix of lights that some visible mesh gets.
void choose_lights_2d(Planner *planner, View *view);
// Adds a pass for each set.
void render_lights_2d(Planner *planner);
// NULL for a draw that is not lit. As in Unity, none is while the scene has no active 2D light.
const Lights2d *lights_2d_of(const Planner *planner, const Draw *draw);
