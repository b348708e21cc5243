// The trace for Perfetto, in Chrome's Trace Event Format. Frames are drawn by different workers
// with no common clock, so each is a track of its own that starts at zero.
#include "output/trace_formats.h"

#include "plan/labels.h"

typedef struct Timeline {
    Text *out;
    const Plan *plan;
    const double *step_seconds; // or NULL
} Timeline;

// Whole nanoseconds, so that a span ends exactly where its last child does.
static int64_t duration(const Timeline *timeline, size_t first, size_t end) {
    int64_t total = 0;
    for (size_t i = first; i < end; i++) {
        total += timeline->step_seconds ? llround(timeline->step_seconds[i] * 1e9) : 1000;
    }
    return total;
}

static void microseconds_field(Text *out, const char *key, int64_t nanoseconds) {
    text_printf(out, ",\"%s\":%lld.%03d", key, (long long)(nanoseconds / 1000),
                (int)(nanoseconds % 1000));
}

// Leaves the object open. The comma is always right, since the file starts with an event.
static void open_event(const Timeline *timeline, const char *phase, const char *category,
                       const char *name, int64_t start) {
    text_append(timeline->out, ",\n{\"name\":");
    text_append_json(timeline->out, name);
    text_printf(timeline->out, ",\"cat\":\"%s\",\"ph\":\"%s\",\"pid\":1,\"tid\":%d", category,
                phase, timeline->plan->frame + 1);
    microseconds_field(timeline->out, "ts", start);
}

static bool is_inside(const Step *step, const Step *parent) {
    switch (parent->kind) {
    case STEP_FRAME_BEGIN:
        return true;
    case STEP_RENDER:
        return step->view == parent->view;
    case STEP_CAMERA_EVENT:
    case STEP_LIGHT_EVENT:
        return step->kind == STEP_COMMAND || step->kind == STEP_DRAW;
    case STEP_PASS:
    case STEP_COMMAND:
        return step->kind == STEP_DRAW;
    default:
        return false;
    }
}

// One past the last step that belongs under this one.
static size_t span_end(const Plan *plan, size_t first) {
    size_t end = first + 1;
    while (end < plan->steps.count &&
           is_inside(&plan->steps.items[end], &plan->steps.items[first])) {
        end++;
    }
    return end;
}

static void write_span(const Timeline *timeline, size_t index, int64_t start) {
    const Step *step = &timeline->plan->steps.items[index];
    open_event(timeline, "X", step_event_name(step->kind), step_title(step), start);
    microseconds_field(timeline->out, "dur",
                       duration(timeline, index, span_end(timeline->plan, index)));
    text_append(timeline->out, ",\"args\":");
    write_step_json(timeline->out, timeline->plan, step);
    text_append(timeline->out, "}");
}

// A sample may begin at one event and end at another, so it cannot nest among the spans.
static void write_sample(const Timeline *timeline, const Command *command, int64_t time) {
    if (command->op == OP_BEGIN_SAMPLE || command->op == OP_END_SAMPLE) {
        open_event(timeline, command->op == OP_BEGIN_SAMPLE ? "b" : "e", "sample", command->name,
                   time);
        text_printf(timeline->out, ",\"id\":%d}", timeline->plan->frame + 1);
    }
}

void write_chrome_begin(Text *out) {
    text_append(out, "{\"displayTimeUnit\":\"ms\",\"traceEvents\":[\n"
                     "{\"name\":\"process_name\",\"ph\":\"M\",\"pid\":1,\"tid\":0,\"ts\":0,"
                     "\"args\":{\"name\":\"urprender\"}}");
}

void write_chrome_frame(Text *out, const Plan *plan, TraceLevel level, const double *step_seconds) {
    const Timeline timeline = {out, plan, step_seconds};
    open_event(&timeline, "M", "__metadata", "thread_name", 0);
    text_printf(out, ",\"args\":{\"name\":\"frame %d\"}}", plan->frame);
    int64_t time = 0;
    for (size_t i = 0; i < plan->steps.count; i++) {
        const Step *step = &plan->steps.items[i];
        if (step_in_level(step, level) && step->kind != STEP_FRAME_END) {
            write_span(&timeline, i, time);
            if (step->kind == STEP_COMMAND) {
                write_sample(&timeline, step->command->command, time);
            }
        }
        time += duration(&timeline, i, i + 1);
    }
}

void write_chrome_end(Text *out) {
    text_append(out, "\n]}\n");
}
