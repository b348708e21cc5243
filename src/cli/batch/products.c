#include "cli/batch/products.h"

#include "base/cpus.h"
#include "cli/golden.h"

#include <string.h>

static const char *input_of(const Production *production) {
    return production->job->options.inputs.items[production->task->input];
}

static const char *expand(const Production *production, const PathTemplate *path, Arena *arena) {
    return path_template_expand(path, input_of(production), production->task->frame, arena);
}

static bool collect(const Production *production, UrpStatus status) {
    return collect_status(production->context, status, &production->result->diagnostics);
}

static bool collect_part(const Production *production, UrpStatus status, const UrpBytes *bytes,
                         Text *part) {
    return collect_bytes(production->context, status, bytes, part,
                         &production->result->diagnostics);
}

bool produce_asset_list(const Production *production, const UrpScene *scene) {
    Text *assets = &production->result->assets;
    const char *path = NULL;
    for (size_t i = 0; (path = urp_scene_file(scene, i)); i++) {
        text_append_bytes(assets, path, strlen(path) + 1);
    }
    return !assets->failed;
}

bool produce_scene(const Production *production, UrpScene *scene) {
    Arena scratch = {0};
    const char *path = expand(production, &production->job->outputs.items[0].path, &scratch);
    UrpBytes json;
    const bool ok = path && collect_part(production, urp_scene_convert(scene, path, &json), &json,
                                         &production->result->parts[0]);
    arena_free(&scratch);
    return ok;
}

bool produce_driver(const Production *production) {
    const UrpDriver *driver = NULL;
    if (!collect(production, urp_context_driver(production->context, &driver))) {
        return false;
    }
    Text *part = &production->result->parts[0];
    text_printf(part, "urprender: %s\nbackend: %s\nrenderer: %s\nopengl: %s\ncpus: %u\n",
                urp_version(), driver->backend, driver->renderer, driver->version,
                usable_cpu_count());
    return !part->failed;
}

static bool produce_record(const Production *production, const Output *output, UrpFrame *frame,
                           Text *part) {
    if (production->task->kind != TASK_DRAW && !output_needs_no_pixels(output)) {
        return true;
    }
    UrpBytes record;
    return collect_part(production, urp_frame_record(frame, &output->record, &record), &record,
                        part);
}

static bool produce_report(const Production *production, UrpFrame *frame, Text *part) {
    const char *html = NULL;
    if (!collect(production, urp_frame_report(frame, &html))) {
        return false;
    }
    text_append(part, html);
    return !part->failed;
}

static void judge_overdraw(const Production *production, const UrpFrame *frame) {
    const double limit = production->job->options.max_overdraw;
    const double mean = urp_frame_mean_overdraw(frame);
    if (limit != NOT_GIVEN && mean > limit) {
        diagnose(
            &production->result->diagnostics, DIAG_OVERDRAW_EXCEEDED,
            (Location){.file = input_of(production)},
            "frame %d has a mean overdraw of %.4g, above %g; see where with --overdraw-table - "
            "or --save overdraw=heat.png",
            production->task->frame, mean, limit);
    }
}

bool produce_from_plan(const Production *production, UrpFrame *frame) {
    const Job *job = production->job;
    const bool drawn = production->task->kind == TASK_DRAW;
    if (drawn) {
        judge_overdraw(production, frame);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < job->outputs.count; i++) {
        const Output *output = &job->outputs.items[i];
        Text *part = &production->result->parts[i];
        if (output->role == OUTPUT_RECORDS) {
            ok = produce_record(production, output, frame, part);
        } else if (output->role == OUTPUT_REPORT && drawn) {
            ok = produce_report(production, frame, part);
        }
    }
    return ok;
}

static bool encode_buffer(const Production *production, const Output *output, const UrpFrame *frame,
                          Text *part) {
    Diagnostics *diagnostics = &production->result->diagnostics;
    const UrpPicture *buffer = urp_frame_buffer_picture(frame, output->buffer_index);
    if (!buffer) {
        return USAGE_ERROR(diagnostics,
                           "%s has nothing to save by step %d; give --stop-at a later step",
                           output->flag, production->job->options.stop_at);
    }
    return encode_picture(production->context, buffer, output->format, part, diagnostics);
}

static bool compare_with_reference(const Production *production, const UrpPicture *picture,
                                   Text *diff_png) {
    const Job *job = production->job;
    Diagnostics *diagnostics = &production->result->diagnostics;
    Arena scratch = {0};
    const char *name = input_of(production);
    const char *path = expand(production, &job->reference, &scratch);
    UrpPicture *reference = path ? golden_read(production->context, path, name, diagnostics) : NULL;
    Comparison comparison = {
        .picture = picture,
        .reference = reference,
        .name = name,
        .reference_name = path,
        .threshold = job->options.threshold,
    };
    const bool ok =
        reference && golden_compare(production->context, &comparison, diff_png, diagnostics);
    urp_picture_destroy(reference);
    arena_free(&scratch);
    return ok;
}

bool produce_from_pixels(const Production *production, UrpFrame *frame) {
    const Job *job = production->job;
    const UrpPicture *picture = urp_frame_picture(frame);
    Text *diff_png = NULL;
    bool ok = true;
    for (size_t i = 0; ok && i < job->outputs.count; i++) {
        const Output *output = &job->outputs.items[i];
        Text *part = &production->result->parts[i];
        if (output->role == OUTPUT_COLOR) {
            ok = encode_picture(production->context, picture, output->format, part,
                                &production->result->diagnostics);
        } else if (output->role == OUTPUT_BUFFER) {
            ok = encode_buffer(production, output, frame, part);
        } else if (output->role == OUTPUT_DIFF_IMAGE) {
            diff_png = part;
        }
    }
    return ok && (!job->reference.text || compare_with_reference(production, picture, diff_png));
}
