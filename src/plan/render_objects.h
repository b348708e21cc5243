// A camera's Render Objects features.
#pragma once

#include "plan/planner.h"

// Adds a pass for each that waits on the event.
void run_render_objects(Planner *planner, CameraEvent event);
