// A plan as text. A trace file is trace_begin, any number of frames, then trace_end. The parts
// share no state, so they may be made in different processes and joined.
#pragma once

#include "plan/plan.h"

typedef enum TraceFormat { TRACE_JSONL, TRACE_TEXT, TRACE_CHROME } TraceFormat;
typedef enum TraceLevel {
    TRACE_CAMERAS,
    TRACE_PASSES,
    TRACE_DRAWS,
    TRACE_LIGHTING, // the same steps; a draw also tells its material's pass, lights and probes
} TraceLevel;

void trace_begin(Text *out, TraceFormat format);
// Only the chrome format uses `step_seconds`, which is indexed by step. When it is NULL, each step
// is shown as one microsecond.
void trace_frame(Text *out, const Plan *plan, TraceFormat format, TraceLevel level,
                 const double *step_seconds);
void trace_end(Text *out, TraceFormat format);

// One step on one line, as the text format shows it, with names escaped for a terminal only.
void trace_describe_step(Text *out, const Plan *plan, size_t step);
// Likewise the lights and probes of a draw, as in "lit by Sun, Lamp; reflects Hall". Nothing for a
// pass that is not lit.
void trace_describe_lighting(Text *out, const Draw *draw);
