// The lights that reach a view.
#pragma once

#include "plan/plan.h"

// Fills the view's lights, with their shadows. The view's camera, stack and eye must be set.
bool find_lights(View *view, Plan *plan, Diagnostics *diagnostics);

// Reports a renderable that more lights reach than a forward pass can shade it with.
bool require_forward_light_limit(const View *view, const Renderable *renderable,
                                 Diagnostics *diagnostics);
