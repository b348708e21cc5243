// The part of its target that a draw can touch, so that the rest need not be read back.
#pragma once

#include "plan/step.h"

// `parent` is the pass or command that the draw follows, and `whole` its target.
Rect draw_footprint(const Draw *draw, const Step *parent, Rect whole);
