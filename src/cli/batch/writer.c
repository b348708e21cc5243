#include "cli/batch/writer.h"

#include "output/camera_json.h"
#include "output/trace.h"

#include <stdlib.h>

// What goes around the frames of a file.
typedef enum Seam { SEAM_BEGIN, SEAM_BETWEEN, SEAM_END } Seam;

bool writer_start(Writer *writer, const Job *job, const volatile sig_atomic_t *cancelled) {
    *writer = (Writer){
        .job = job,
        .cancelled = cancelled,
        .files = calloc(job->outputs.count + 1, sizeof(OutputFile)),
        .landing = calloc(job->outputs.count + 1, sizeof(OutputFile *)),
    };
    return writer->files && writer->landing;
}

static void append_seam(Text *out, const Job *job, OutputRole role, Seam seam) {
    static void (*const camera_seams[])(Text *) = {[SEAM_BEGIN] = camera_json_begin,
                                                   [SEAM_BETWEEN] = camera_json_separator,
                                                   [SEAM_END] = camera_json_end};
    const TraceFormat format = (TraceFormat)job->options.trace_format;
    if (role == OUTPUT_CAMERA) {
        camera_seams[seam](out);
    } else if (role == OUTPUT_TRACE && seam == SEAM_BEGIN) {
        trace_begin(out, format);
    } else if (role == OUTPUT_TRACE && seam == SEAM_END) {
        trace_end(out, format);
    }
}

static bool write_text(Writer *writer, size_t index, const Text *text, Diagnostics *diagnostics) {
    return !text->failed && output_file_write(&writer->files[index], text->data, text->length,
                                              writer->cancelled, diagnostics);
}

static bool write_seam(Writer *writer, size_t index, Seam seam, Diagnostics *diagnostics) {
    Text text = {0};
    append_seam(&text, writer->job, writer->job->outputs.items[index].role, seam);
    const bool ok = write_text(writer, index, &text, diagnostics);
    text_free(&text);
    return ok;
}

static bool open_file(Writer *writer, size_t index, const Task *task, Diagnostics *diagnostics) {
    const Job *job = writer->job;
    Arena scratch = {0};
    const char *path =
        path_template_expand(&job->outputs.items[index].path,
                             job->options.inputs.items[task->input], task->frame, &scratch);
    const bool ok = path && output_file_open(&writer->files[index], path, diagnostics);
    arena_free(&scratch);
    return ok;
}

static bool write_part(Writer *writer, size_t index, const Task *task, const Text *part,
                       Diagnostics *diagnostics) {
    const bool is_open = writer->files[index].path != NULL;
    return (is_open || open_file(writer, index, task, diagnostics)) &&
           write_seam(writer, index, is_open ? SEAM_BETWEEN : SEAM_BEGIN, diagnostics) &&
           write_text(writer, index, part, diagnostics);
}

static bool write_parts(Writer *writer, const Task *task, const Result *result, OutputSpan span,
                        Diagnostics *diagnostics) {
    bool ok = true;
    for (size_t i = 0; ok && i < result->part_count; i++) {
        const Text *part = &result->parts[i];
        // A frame that is only planned has its own files already, or has none.
        const bool wanted =
            span != SPAN_FRAME || task->kind != TASK_PLAN || !job_draws(writer->job);
        if (writer->job->outputs.items[i].span == span && part->length > 0 && wanted) {
            ok = write_part(writer, i, task, part, diagnostics);
        }
    }
    return ok;
}

// Ends and commits the open files that span no more than `widest`.
static bool land(Writer *writer, OutputSpan widest, Diagnostics *diagnostics) {
    size_t count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < writer->job->outputs.count; i++) {
        if (writer->files[i].path && writer->job->outputs.items[i].span <= widest) {
            ok = write_seam(writer, i, SEAM_END, diagnostics);
            writer->landing[count++] = &writer->files[i];
        }
    }
    return ok && !*writer->cancelled && output_files_commit(writer->landing, count, diagnostics);
}

static void discard(Writer *writer, OutputSpan widest) {
    for (size_t i = 0; i < writer->job->outputs.count; i++) {
        if (writer->job->outputs.items[i].span <= widest) {
            output_file_discard(&writer->files[i]);
        }
    }
}

bool writer_write(Writer *writer, const Task *task, const Result *result, bool ends_input,
                  Diagnostics *diagnostics) {
    bool ok = result->succeeded && write_parts(writer, task, result, SPAN_FRAME, diagnostics) &&
              (writer->input_spoiled || write_parts(writer, task, result, SPAN_INPUT, diagnostics));
    // Streams come last because what they have been sent cannot be taken back.
    if (ok && !write_parts(writer, task, result, SPAN_RUN, diagnostics)) {
        writer->stream_broken = true;
        ok = false;
    }
    ok = ok && land(writer, ends_input ? SPAN_INPUT : SPAN_FRAME, diagnostics);
    if (!ok) {
        discard(writer, SPAN_INPUT);
    }
    writer->input_spoiled = !ends_input && (writer->input_spoiled || !ok);
    return ok;
}

void writer_finish(Writer *writer, Diagnostics *diagnostics) {
    if (writer->files && writer->landing) {
        discard(writer, SPAN_INPUT);
        if (!writer->stream_broken) {
            land(writer, SPAN_RUN, diagnostics);
        }
        discard(writer, SPAN_RUN);
    }
    free(writer->files);
    free(writer->landing);
    *writer = (Writer){0};
}
