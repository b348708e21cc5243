#include "output/trace/trace.h"

#include "base/invariant.h"
#include "output/trace/trace_formats.h"

bool step_in_level(const Step *step, TraceLevel level) {
    switch (step->kind) {
    case STEP_DRAW:
        return level >= TRACE_DRAWS;
    case STEP_PASS:
    case STEP_CAMERA_EVENT:
    case STEP_LIGHT_EVENT:
    case STEP_COMMAND:
        return level >= TRACE_PASSES;
    case STEP_FRAME_BEGIN:
    case STEP_CULL:
    case STEP_RENDER:
    case STEP_CLEAR:
    case STEP_SKIP:
    case STEP_FRAME_END:
        return true;
    }
    UNREACHABLE();
}

void trace_begin(Text *out, TraceFormat format) {
    if (format == TRACE_CHROME) {
        write_chrome_begin(out);
    }
}

void trace_frame(Text *out, const Plan *plan, TraceFormat format, TraceLevel level,
                 const double *step_seconds) {
    switch (format) {
    case TRACE_JSONL:
        write_jsonl_frame(out, plan, level);
        break;
    case TRACE_TEXT:
        write_text_frame(out, plan, level);
        break;
    case TRACE_CHROME:
        write_chrome_frame(out, plan, level, step_seconds);
        break;
    }
}

void trace_end(Text *out, TraceFormat format) {
    if (format == TRACE_CHROME) {
        write_chrome_end(out);
    }
}
