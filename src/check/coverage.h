// Whether a stack paints over what its target held, judged on a coarse grid of its pixels.
#pragma once

#include "plan/plan.h"
#include "plan/region.h"

// `first` is the stack's first step, and `region` is in its target's pixels. Opaque meshes, clears,
// blits and plain canvas rectangles count, until something reads the unfinished picture.
bool stack_paints_over(const Scene *scene, const Step *first, const Region *region, Arena *arena);

// Whether the draw is of a mesh around the eye whose every triangle is culled.
bool hides_all_its_faces(const Draw *draw, const Eye *eye);
