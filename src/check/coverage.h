// Whether a stack paints over what its target held, judged on a coarse grid of its pixels.
#pragma once

#include "plan/plan.h"
#include "plan/region.h"

// `region` is in the target's pixels. Opaque meshes, full clears and blits, and plain canvas
// rectangles count, until something reads the unfinished picture.
bool stack_paints_over(const Plan *plan, const Stack *stack, const Region *region);
