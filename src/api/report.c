// Joins the renderer to the report. The frame is drawn once more, with an output of its own, so
// that a report changes neither the picture nor the timings in a trace.
#include "api/handles.h"

#include "output/report/report.h"

typedef struct Drawer {
    Renderer *renderer;
    const Plan *plan;
    Diagnostics *diagnostics;
} Drawer;

static bool read_texture(void *renderer, const Resource *resource, const Rect *region,
                         Pixels *pixels) {
    if (resource->kind == TARGET_CURRENT_ACTIVE) {
        return renderer_view_current(renderer, pixels);
    }
    return region ? renderer_read_region(renderer, resource, *region, pixels)
                  : renderer_read_resource(renderer, resource, pixels);
}

static bool observe_step(void *recorder, Renderer *renderer, size_t step) {
    return recorder_add_step(recorder, step, read_texture, renderer);
}

// The recorder has met the other kinds as the textures of steps.
static bool is_only_saved(BufferKind kind) {
    return kind == BUFFER_EYE_DEPTH || kind == BUFFER_NORMALS || kind == BUFFER_OBJECT_IDS ||
           kind == BUFFER_OVERDRAW;
}

static bool record_frame(void *context, Recorder *recorder) {
    const Drawer *drawer = context;
    const PlanOptions *planned = &drawer->plan->options;
    const DrawOptions options = {.observer = observe_step, .observer_context = recorder};
    FrameOutput output = {0};
    bool ok = renderer_draw(drawer->renderer, drawer->plan, &options, &output, drawer->diagnostics);
    for (size_t i = 0; ok && i < planned->request_count; i++) {
        ok = !is_only_saved(planned->requests[i].kind) ||
             recorder_add_saved(recorder, &planned->requests[i], &output.buffers.items[i]);
    }
    recorder->mean_overdraw = output.mean_overdraw;
    LIST_EACH (const PassOverdraw, pass, output.overdraw) {
        ok = ok && recorder_add_overdraw(recorder, (RecordedOverdraw){pass->step, pass->writes,
                                                                      pass->pixels, pass->covered});
    }
    frame_output_free(&output);
    return ok;
}

// The same plan with one request for overdraw, which adds no step.
static Plan *plan_with_overdraw(const Plan *plan, Diagnostics *diagnostics) {
    Arena scratch = {0};
    PlanOptions options = plan->options;
    BufferRequest *requests = ARENA_ARRAY(&scratch, BufferRequest, options.request_count + 1);
    Plan *counting = NULL;
    if (requests) {
        size_t count = 0;
        for (size_t i = 0; i < options.request_count; i++) {
            requests[count] = options.requests[i];
            count += options.requests[i].kind != BUFFER_OVERDRAW;
        }
        requests[count] = (BufferRequest){.kind = BUFFER_OVERDRAW};
        options.requests = requests;
        options.request_count = count + 1;
        counting = plan_build(plan->scene, plan->frame, &options, diagnostics);
    }
    arena_free(&scratch);
    return counting;
}

static bool write_report(Renderer *renderer, void *argument, Diagnostics *diagnostics) {
    UrpFrame *frame = argument;
    Diagnostics findings = {0}; // they belong on the page, not among this call's messages
    diagnostics_merge(&findings, &frame->scene->load_warnings);
    Plan *plan = NULL;
    if (scene_check(frame->scene, frame->plan->frame, &findings) && findings.fault == FAULT_NONE) {
        context_filter(frame->context, &findings);
        plan = plan_with_overdraw(frame->plan, diagnostics);
    } else {
        diagnostics_merge(diagnostics, &findings);
    }
    const bool written = plan && report_write(&frame->report, plan, &findings, record_frame,
                                              &(Drawer){renderer, plan, diagnostics});
    plan_free(plan);
    diagnostics_free(&findings);
    return written;
}

UrpStatus urp_frame_report(UrpFrame *frame, const char **html) {
    text_free(&frame->report);
    const bool written = frame_require_plan(frame, context_begin_call(frame->context)) &&
                         context_use_renderer(frame->context, write_report, frame);
    *html = written ? text_string(&frame->report) : NULL;
    return context_end_call(frame->context, written);
}
