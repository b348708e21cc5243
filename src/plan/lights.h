// The lights that reach a view.
#pragma once

#include "plan/plan.h"

// Fills the view's lights, with their shadows. The view's camera, stack and eye must be set.
bool find_lights(View *view, Plan *plan, Diagnostics *diagnostics);

// The object skips lights whose `baked_into` is this or greater; none for BAKED_INTO_NOTHING.
BakedInto least_baking_skipped(const Object *object);
