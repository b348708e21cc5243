// Gives the mesh program the lights, shadows and probes that the plan chose for a draw.
#pragma once

#include "gl/frame/frame.h"

// The macros that the program needs for them.
Features mesh_lighting_features(const Frame *frame, const DrawLighting *lighting);
// Sets them on the current program.
bool mesh_lighting_apply(Frame *frame, const DrawLighting *lighting);
