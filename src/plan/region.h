// A set of pixels, as rectangles that may overlap.
#pragma once

#include "base/arena.h"
#include "base/maths.h"

// A zeroed Region is empty.
typedef LIST(Rect) Region;

// A failed allocation in these shows in arena->exhausted.
void region_add(Region *region, Rect rect, Arena *arena);
// A region that has shattered into thousands of pieces stops shrinking, which bounds the cost.
void region_subtract(Region *region, Rect cut, Arena *arena);

bool region_meets(const Region *region, Rect rect);
