// Records a pass and its draws as steps, with what they read and write.
#pragma once

#include "plan/planner.h"

// A pass whose draws are still being added.
typedef struct OpenPass {
    Planner *planner;
    Pass *pass; // NULL when memory has run out
    Resources writes;
} OpenPass;

OpenPass begin_pass(Planner *planner, Pass pass);
void add_draw(const OpenPass *open, Draw draw);
// From here on, the pass's texture can be read.
void end_pass(const OpenPass *open);

// A pass that does all its work in one step.
void add_whole_pass(Planner *planner, Pass pass);
