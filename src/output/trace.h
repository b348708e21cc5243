// A plan as text. A trace file is trace_begin, any number of frames, then trace_end. The parts
// share no state, so they may be made in different processes and joined.
#pragma once

#include "plan/plan.h"

typedef enum TraceFormat { TRACE_JSONL, TRACE_TEXT, TRACE_CHROME } TraceFormat;
typedef enum TraceLevel { TRACE_CAMERAS, TRACE_PASSES, TRACE_DRAWS } TraceLevel;

// As the command line spells them. Each is indexed by its enum and ends with NULL.
extern const char *const trace_format_names[];
extern const char *const trace_level_names[];

void trace_begin(Text *out, TraceFormat format);
// Only the chrome format uses `step_seconds`, which is indexed by step. When it is NULL, each step
// is shown as one microsecond.
void trace_frame(Text *out, const Plan *plan, TraceFormat format, TraceLevel level,
                 const double *step_seconds);
void trace_end(Text *out, TraceFormat format);

// One step on one line, as the text format shows it, with names escaped for a terminal only.
void trace_describe_step(Text *out, const Plan *plan, size_t step);
