// The trace for Perfetto, in Chrome's Trace Event Format. Frames are drawn by different workers
// with no common clock, so each is a track of its own that starts at zero.
#include "output/trace/trace_formats.h"

#include "base/invariant.h"
#include "plan/labels.h"

typedef struct Timeline {
    JsonWriter *json;
    const Plan *plan;
    TraceLevel level;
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

static void write_microseconds(JsonWriter *json, const char *key, int64_t nanoseconds) {
    json_write_fixed(json, key, (double)nanoseconds / 1000, 3);
}

// Leaves the object open.
static void open_event(const Timeline *timeline, const char *phase, const char *category,
                       const char *name, int64_t start) {
    JsonWriter *json = timeline->json;
    json_open_object(json, NULL, JSON_COMPACT);
    json_write_string(json, "name", name);
    json_write_string(json, "cat", category);
    json_write_string(json, "ph", phase);
    json_write_int(json, "pid", 1);
    json_write_int(json, "tid", timeline->plan->frame + 1);
    write_microseconds(json, "ts", start);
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
    case STEP_CULL:
    case STEP_CLEAR:
    case STEP_SKIP:
    case STEP_DRAW:
    case STEP_FRAME_END:
        return false;
    }
    UNREACHABLE();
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
    write_microseconds(timeline->json, "dur",
                       duration(timeline, index, span_end(timeline->plan, index)));
    write_step_json(timeline->json, "args", timeline->plan, step, timeline->level);
    json_close(timeline->json);
}

// A sample may begin at one event and end at another, so it cannot nest among the spans.
static void write_sample(const Timeline *timeline, const Command *command, int64_t time) {
    if (command->op == OP_BEGIN_SAMPLE || command->op == OP_END_SAMPLE) {
        open_event(timeline, command->op == OP_BEGIN_SAMPLE ? "b" : "e", "sample", command->name,
                   time);
        json_write_int(timeline->json, "id", timeline->plan->frame + 1);
        json_close(timeline->json);
    }
}

// The writer as it stands after the file's first event. With a NULL `out` nothing is written yet.
static JsonWriter open_file(Text *out) {
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL, JSON_COMPACT);
    json_write_string(&json, "displayTimeUnit", "ms");
    json_open_array(&json, "traceEvents", JSON_ROWS);
    json_open_object(&json, NULL, JSON_COMPACT);
    json_write_string(&json, "name", "process_name");
    json_write_string(&json, "ph", "M");
    json_write_int(&json, "pid", 1);
    json_write_int(&json, "tid", 0);
    json_write_int(&json, "ts", 0);
    json_open_object(&json, "args", JSON_COMPACT);
    json_write_string(&json, "name", "urprender");
    json_close(&json);
    json_close(&json);
    return json;
}

void write_chrome_begin(Text *out) {
    open_file(out);
}

void write_chrome_frame(Text *out, const Plan *plan, TraceLevel level, const double *step_seconds) {
    JsonWriter json = open_file(NULL);
    json.out = out;
    const Timeline timeline = {&json, plan, level, step_seconds};
    open_event(&timeline, "M", "__metadata", "thread_name", 0);
    json_open_object(&json, "args", JSON_COMPACT);
    json_write_format(&json, "name", "frame %d", plan->frame);
    json_close(&json);
    json_close(&json);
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
    JsonWriter json = open_file(NULL);
    json.out = out;
    json_close(&json);
    json_close(&json);
    text_append(out, "\n");
}
