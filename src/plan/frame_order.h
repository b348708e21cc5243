// The order of a camera's passes and events.
#pragma once

#include "plan/planner.h"

// Everything that the current view does between its clear and AfterEverything.
void render_view(Planner *planner);
