// Which optional textures a view makes, and why.
#pragma once

#include "plan/planner.h"

// Sets view->textures and the planner's reasons. The view must be culled and have its lights.
void choose_textures(Planner *planner, View *view);
