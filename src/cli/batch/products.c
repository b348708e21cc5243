#include "cli/batch/products.h"

#include "base/cpus.h"
#include "cli/golden.h"
#include "cli/overdraw_table.h"
#include "load/format/rebase.h"
#include "output/camera_json.h"
#include "output/float_files.h"
#include "output/png_writer.h"
#include "output/scene_json.h"
#include "output/trace.h"

#include <string.h>

static const char *input_of(const Job *job, const Task *task) {
    return job->options.inputs.items[task->input];
}

bool produce_asset_list(const UrpScene *scene, Result *result) {
    LIST_EACH (const char *, path, scene->loaded->used_files.paths) {
        text_append_bytes(&result->assets, *path, strlen(*path) + 1);
    }
    return !result->assets.failed;
}

bool produce_scene(const Job *job, const Task *task, const UrpScene *scene, Result *result) {
    Arena scratch = {0};
    const char *path =
        path_template_expand(&job->outputs.items[0].path, input_of(job, task), 0, &scratch);
    cJSON *tree =
        path ? document_rebased(&scene->loaded->document, path, &result->diagnostics) : NULL;
    const bool made = tree != NULL;
    if (made) {
        scene_json_print(tree, &result->parts[0]);
    }
    cJSON_Delete(tree);
    arena_free(&scratch);
    return made && !result->parts[0].failed;
}

bool produce_driver(const UrpDriver *driver, Result *result) {
    text_printf(&result->parts[0],
                "urprender: %s\nbackend: %s\nrenderer: %s\nopengl: %s\ncpus: %u\n", urp_version(),
                driver->backend, driver->renderer, driver->version, usable_cpu_count());
    return !result->parts[0].failed;
}

static bool describe_plan(const Options *options, const Output *output, const UrpFrame *frame,
                          Text *part, Diagnostics *diagnostics) {
    const Plan *plan = frame->plan;
    if (output->role == OUTPUT_TRACE) {
        trace_frame(part, plan, (TraceFormat)options->trace_format,
                    (TraceLevel)options->trace_level, frame_step_seconds(frame));
    } else if (output->role == OUTPUT_OVERDRAW_TABLE && frame->plan_drawn) {
        overdraw_table_write(part, plan, &frame->output, (OverdrawFormat)options->overdraw_format);
    } else if (output->role == OUTPUT_REPORT) {
        text_append(part, text_string(&frame->report));
    } else if (output->role == OUTPUT_CAMERA) {
        const Camera *camera = plan_resolve_camera(plan->scene, output->save->name, diagnostics);
        return camera && camera_json_frame(part, plan, camera, diagnostics);
    }
    return true;
}

static void judge_overdraw(const Job *job, const Task *task, const UrpFrame *frame,
                           Diagnostics *diagnostics) {
    const double limit = job->options.max_overdraw;
    const double mean = urp_frame_mean_overdraw(frame);
    if (task->kind == TASK_DRAW && limit != NOT_GIVEN && mean > limit) {
        diagnose(
            diagnostics, DIAG_OVERDRAW_EXCEEDED, (Location){.file = input_of(job, task)},
            "frame %d has a mean overdraw of %.4g, above %g; see where with --overdraw-table - "
            "or --save overdraw=heat.png",
            task->frame, mean, limit);
    }
}

bool produce_from_plan(const Job *job, const Task *task, const UrpFrame *frame, Result *result) {
    judge_overdraw(job, task, frame, &result->diagnostics);
    bool ok = true;
    for (size_t i = 0; ok && i < job->outputs.count; i++) {
        Text *part = &result->parts[i];
        ok = describe_plan(&job->options, &job->outputs.items[i], frame, part,
                           &result->diagnostics) &&
             !part->failed;
    }
    return ok;
}

static bool encode_buffer(const Options *options, const Output *output, const UrpFrame *frame,
                          Text *part, Diagnostics *diagnostics) {
    if (!urp_frame_buffer(frame, output->buffer_index)) {
        return USAGE_ERROR(diagnostics,
                           "%s has nothing to save by step %d; give --stop-at a later step",
                           output->flag, options->stop_at);
    }
    const FrameBuffer *buffer = &frame->buffers[output->buffer_index];
    switch (output->buffer_format) {
    case BUFFER_AS_EXR:
        return exr_encode(buffer->pixels, part, diagnostics);
    case BUFFER_AS_NPY:
        return npy_encode(buffer->pixels, part);
    default:
        return buffer_encode_png(buffer->pixels, buffer->meaning, options->alpha, part);
    }
}

static bool compare_with_reference(const Job *job, const Task *task, UrpFrame *frame,
                                   Text *diff_png, Diagnostics *diagnostics) {
    Arena scratch = {0};
    const char *input = input_of(job, task);
    const char *reference = path_template_expand(&job->reference, input, task->frame, &scratch);
    const bool ok = reference && urp_frame_color(frame) &&
                    golden_compare(&frame->output.color, input, reference, job->options.threshold,
                                   diff_png, diagnostics);
    arena_free(&scratch);
    return ok;
}

bool produce_from_pixels(const Job *job, const Task *task, UrpFrame *frame, Result *result) {
    Text *diff_png = NULL;
    bool ok = true;
    for (size_t i = 0; ok && i < job->outputs.count; i++) {
        const Output *output = &job->outputs.items[i];
        Text *part = &result->parts[i];
        if (output->role == OUTPUT_COLOR) {
            ok = png_encode_color(&frame->output.color, job->options.alpha, part);
        } else if (output->role == OUTPUT_BUFFER) {
            ok = encode_buffer(&job->options, output, frame, part, &result->diagnostics);
        } else if (output->role == OUTPUT_DIFF_IMAGE) {
            diff_png = part;
        }
    }
    return ok && (!job->reference.text ||
                  compare_with_reference(job, task, frame, diff_png, &result->diagnostics));
}
