// Whether drawing a view is more a matter of triangles than of pixels.
#pragma once

#include "plan/plan.h"

// True when it sees a great many, each of about a pixel, with one sample for each pixel.
bool view_is_dense(const View *view, const Plan *plan);
