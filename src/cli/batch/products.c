#include "cli/batch/products.h"

#include "base/cpus.h"
#include "base/message.h"
#include "cli/batch/canonical_path.h"
#include "io/path.h"
#include "output/output_file.h"

#include <string.h>

static const Input *input_of(const Production *production) {
    return &production->job->inputs.items[production->task->input];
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
    Text *assets = &production->result->attachments[ATTACHED_ASSETS];
    const char *path = NULL;
    for (size_t i = 0; (path = urp_scene_file(scene, i)); i++) {
        text_append_bytes(assets, path, strlen(path) + 1);
    }
    return !assets->failed;
}

static bool attach_side_files(const UrpScene *scene, const char *scene_path, Text *files,
                              Arena *arena) {
    const char *folder = path_folder(scene_path, arena);
    const char *name = NULL;
    UrpBytes contents;
    for (size_t i = 0; folder && (name = urp_scene_side_file(scene, i, &contents)); i++) {
        const char *path = path_join(folder, name, arena);
        if (!path) {
            return false;
        }
        text_append_bytes(files, path, strlen(path) + 1);
        text_append_bytes(files, &contents.size, sizeof contents.size);
        text_append_bytes(files, contents.data, contents.size);
    }
    return folder && !files->failed;
}

bool produce_scene(const Production *production, UrpScene *scene) {
    Result *result = production->result;
    const Output *output = &production->job->outputs.items[0];
    Arena scratch = {0};
    const char *path = output->span == SPAN_RUN ? "-" : expand(production, &output->path, &scratch);
    UrpBytes json;
    const bool ok =
        path &&
        collect_part(production, urp_scene_convert(scene, path, &json), &json, &result->parts[0]) &&
        attach_side_files(scene, path, &result->attachments[ATTACHED_FILES], &scratch);
    arena_free(&scratch);
    return ok;
}

bool produce_description(const Production *production, UrpScene *scene) {
    const bool as_json = production->job->options.findings_format == URP_RESULTS_JSON;
    UrpBytes text;
    return collect_part(production, urp_scene_inspect(scene, as_json, &text), &text,
                        &production->result->parts[0]);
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

// The way from the output's folder to the frame's picture.
static const char *locate_picture(const Production *production, const Output *output,
                                  Arena *arena) {
    const char *picture = expand(production, &production->job->picture, arena);
    const char *file = expand(production, &output->path, arena);
    if (!picture || !file || output_is_stream(picture) || output_is_stream(file)) {
        return picture;
    }
    const char *folder = path_folder(file, arena);
    const char *from = folder ? canonical_path(folder, arena) : NULL;
    const char *to = canonical_path(picture, arena);
    return from && to ? path_relative(from, to, arena) : NULL;
}

static const char *caption(const Production *production, Arena *arena) {
    const char *name = input_of(production)->relative;
    return production->job->picture.has_frame || production->task->frame > 0
               ? arena_printf(arena, "%s, %d", name, production->task->frame)
               : name;
}

static bool produce_record(const Production *production, const Output *output, UrpFrame *frame,
                           Text *part) {
    if (production->task->kind != TASK_DRAW && !output_needs_no_pixels(output)) {
        return true;
    }
    Arena scratch = {0};
    UrpRecordOptions options = output->record;
    if (options.kind == URP_RECORD_CONTACT_SHEET) {
        options.picture = caption(production, &scratch);
    } else if (options.kind == URP_RECORD_ANNOTATIONS || options.kind == URP_RECORD_TRANSFORMS) {
        options.picture = locate_picture(production, output, &scratch);
    } else {
        options.picture = "";
    }
    UrpBytes record;
    const bool ok =
        options.picture &&
        collect_part(production, urp_frame_record(frame, &options, &record), &record, part);
    arena_free(&scratch);
    return ok;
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
            (Location){.file = input_of(production)->name},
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
    return encode_picture(production->context, buffer, output->format, 0, part, diagnostics);
}

bool attach_picture(const Production *production, Attachment role, const UrpPicture *picture) {
    Result *result = production->result;
    return !job_shows_pictures(production->job) ||
           encode_picture(production->context, picture, URP_IMAGE_PNG, 0,
                          &result->attachments[role], &result->diagnostics);
}

bool produce_comparison(const Production *production, Comparison *comparison) {
    const Job *job = production->job;
    Result *result = production->result;
    Text *shown = job_shows_pictures(job) ? &result->attachments[ATTACHED_DIFFERENCE] : NULL;
    Text *saved = NULL;
    for (size_t i = 0; i < job->outputs.count; i++) {
        saved = job->outputs.items[i].role == OUTPUT_DIFF_IMAGE ? &result->parts[i] : saved;
    }
    comparison->threshold = job->options.threshold;
    if (!golden_compare(production->context, comparison, saved ? saved : shown,
                        &result->diagnostics)) {
        return false;
    }
    result->score = comparison->found.score;
    if (saved && shown) {
        text_append_bytes(shown, saved->data, saved->length);
    }
    return !shown || !shown->failed;
}

static void warn_if_blank(const Production *production, const UrpPicture *reference,
                          const char *path) {
    const Diagnostic warning = {
        .id = DIAG_BLANK_REFERENCE,
        .location = {.file = path},
        .message = "the reference is one flat colour, so it guards almost nothing; check that the "
                   "camera sees the scene, then update the reference",
    };
    UrpMessage message = message_from_diagnostic(&warning);
    if (urp_picture_is_blank(reference) && urp_context_reports(production->context, &message)) {
        diagnostics_add_message(&production->result->diagnostics, &message);
    }
}

static bool compare_with_reference(const Production *production, const UrpPicture *picture,
                                   const char *path) {
    Diagnostics *diagnostics = &production->result->diagnostics;
    const char *name = input_of(production)->name;
    UrpPicture *reference = golden_read(production->context, path, name, diagnostics);
    Comparison comparison = {
        .picture = picture, .reference = reference, .name = name, .reference_name = path};
    bool ok = reference && produce_comparison(production, &comparison);
    if (ok) {
        golden_report(&comparison, diagnostics);
        warn_if_blank(production, reference, path);
    }
    if (ok && comparison.differs) {
        ok = attach_picture(production, ATTACHED_BEFORE, reference);
    }
    urp_picture_destroy(reference);
    return ok;
}

static bool judge_picture(const Production *production, const UrpPicture *picture) {
    const Job *job = production->job;
    if (!job->reference.text) {
        return true;
    }
    Arena scratch = {0};
    const char *path = expand(production, &job->reference, &scratch);
    bool ok = path != NULL;
    if (ok && job->options.update_reference) {
        warn_if_blank(production, picture, path);
    } else if (ok) {
        ok = compare_with_reference(production, picture, path);
    }
    arena_free(&scratch);
    return ok;
}

// A summary shows an input's first frame, or one that failed.
static bool may_be_shown(const Production *production) {
    const Job *job = production->job;
    return production->task->frame < job_frames(job, 1).first + job->options.shard_count ||
           production->result->diagnostics.fault == FAULT_RESULT;
}

bool produce_from_pixels(const Production *production, UrpFrame *frame) {
    const Job *job = production->job;
    const UrpPicture *picture = urp_frame_picture(frame);
    bool ok = true;
    for (size_t i = 0; ok && i < job->outputs.count; i++) {
        const Output *output = &job->outputs.items[i];
        Text *part = &production->result->parts[i];
        if (output->role == OUTPUT_COLOR) {
            ok = encode_picture(production->context, picture, output->format, job->options.quality,
                                part, &production->result->diagnostics);
        } else if (output->role == OUTPUT_BUFFER) {
            ok = encode_buffer(production, output, frame, part);
        }
    }
    if (!ok || !judge_picture(production, picture)) {
        return false;
    }
    return !may_be_shown(production) || attach_picture(production, ATTACHED_AFTER, picture);
}
