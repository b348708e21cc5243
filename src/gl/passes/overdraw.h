// Counts writes to colour exactly, by drawing each pass a second time into a counter with its own
// single-sampled depth buffer. The picture is untouched, and MSAA does not blur the counts.
#pragma once

#include "gl/frame/frame.h"

// A zeroed Overdraw is ready.
typedef struct Overdraw {
    Arena arena;
    struct TargetCounts *targets; // by history_target_index
    LIST(struct CountedPass) passes;
    Pixels counter;
} Overdraw;

// Call after each step.
bool overdraw_after_step(Overdraw *overdraw, Frame *frame, size_t index);
// Fills in the output's overdraw figures, and its buffers of that kind.
bool overdraw_finish(Overdraw *overdraw, const Frame *frame, FrameOutput *output);
void overdraw_free(Overdraw *overdraw);
