// The draws that colour an object in forward rendering: one for each of its passes.
#pragma once

#include "plan/draw_lighting.h"
#include "plan/pass_steps.h"

// With the passes that the pipeline picks. A canvas is one draw.
void add_forward_draws(const OpenPass *open, Draw draw, LightingScope scope);
// With the pass that `draw` has.
void add_lit_draws(const OpenPass *open, Draw draw, LightingScope scope);
