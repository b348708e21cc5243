#include "cli/batch/outputs.h"

#include "output/output_file.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

static bool has_extension(const char *path, const char *extension) {
    return strcasecmp(path_extension(path), extension) == 0;
}

static OutputSpan span_of(OutputRole role, const PathTemplate *path) {
    if (path->has_frame) {
        return SPAN_FRAME;
    }
    if (!path->has_name && !path->has_path && output_is_stream(path->text)) {
        return SPAN_RUN;
    }
    return role == OUTPUT_RECORDS ? SPAN_INPUT : SPAN_FRAME;
}

static bool refuse_terminal(const char *flag, Diagnostics *diagnostics) {
    return USAGE_ERROR(diagnostics,
                       "%s would write a picture to the terminal; redirect or pipe stdout", flag);
}

// NULL after an error. `path` is NULL when memory ran out in making it.
static Output *add_output(Job *job, OutputRole role, const char *flag, const char *path,
                          Diagnostics *diagnostics) {
    PathTemplate parsed;
    if (!path || !path_template_parse(path, flag, &parsed, diagnostics)) {
        return NULL;
    }
    if (path[strlen(path) - 1] == '/') {
        USAGE_ERROR(
            diagnostics,
            "%s names the folder %s; add a file's name, in which {name} stands for the input's",
            flag, path);
        return NULL;
    }
    const bool binary = role == OUTPUT_COLOR || role == OUTPUT_BUFFER || role == OUTPUT_DIFF_IMAGE;
    if (binary && strcmp(path, "-") == 0 && isatty(STDOUT_FILENO)) {
        refuse_terminal(flag, diagnostics);
        return NULL;
    }
    Output *output = LIST_PUSH(&job->options.arena, job->outputs);
    if (output) {
        *output =
            (Output){.role = role, .flag = flag, .path = parsed, .span = span_of(role, &parsed)};
    }
    return output;
}

// A name that promises another format would mislead whatever opens the file.
static bool refuse_other_formats(const char *flag, const char *path, const char *formats,
                                 Diagnostics *diagnostics) {
    static const char *const others[] = {".jpg", ".jpeg", ".gif",  ".bmp", ".tga",
                                         ".tif", ".tiff", ".webp", ".exr", ".hdr",
                                         ".npy", ".json", ".mp4",  ".webm"};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        if (has_extension(path, others[i])) {
            return USAGE_ERROR(diagnostics, "%s does not write %s; end the path in %s", flag,
                               others[i], formats);
        }
    }
    return true;
}

static bool add_png(Job *job, OutputRole role, const char *flag, const char *path,
                    Diagnostics *diagnostics) {
    return refuse_other_formats(flag, path, ".png", diagnostics) &&
           add_output(job, role, flag, path, diagnostics);
}

static UrpImageFormat picture_format(const char *path) {
    if (has_extension(path, ".jpg") || has_extension(path, ".jpeg")) {
        return URP_IMAGE_JPEG;
    }
    return has_extension(path, ".webp") ? URP_IMAGE_WEBP : URP_IMAGE_PNG;
}

static bool check_picture_name(const char *flag, const char *path, Diagnostics *diagnostics) {
    return picture_format(path) != URP_IMAGE_PNG ||
           refuse_other_formats(flag, path, ".png, .jpg or .webp", diagnostics);
}

static bool add_color(Job *job, const char *path, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    const UrpImageFormat format = picture_format(path);
    const bool is_lossy =
        format != URP_IMAGE_PNG ||
        (options->contact_sheet && picture_format(options->contact_sheet) != URP_IMAGE_PNG);
    if (!check_picture_name("-o", path, diagnostics)) {
        return false;
    }
    if (!is_lossy && options->quality != 0) {
        return USAGE_ERROR(diagnostics,
                           "--quality does nothing to a PNG; give -o a .jpg or .webp path");
    }
    if (format == URP_IMAGE_JPEG && options->alpha) {
        return USAGE_ERROR(diagnostics, "a JPEG has no alpha; give -o a .png or .webp path");
    }
    Output *output = add_output(job, OUTPUT_COLOR, "-o", path, diagnostics);
    if (output) {
        output->format = format;
    }
    return output != NULL;
}

static bool add_records(Job *job, UrpRecordOptions record, const char *flag, const char *path,
                        Diagnostics *diagnostics) {
    Output *output = add_output(job, OUTPUT_RECORDS, flag, path, diagnostics);
    if (!output) {
        return false;
    }
    output->record = record;
    output->record.size = sizeof record;
    // A data set or a sheet is about the whole run, unless its path says otherwise.
    if (record.kind >= URP_RECORD_TRANSFORMS && output->span == SPAN_INPUT &&
        !output->path.has_name && !output->path.has_path) {
        output->span = SPAN_RUN;
    }
    return output_needs_no_pixels(output) || !job->options.no_render ||
           USAGE_ERROR(diagnostics, "%s needs pixels; remove it or --no-render", flag);
}

static bool add_contact_sheet(Job *job, const char *path, Diagnostics *diagnostics) {
    const UrpRecordOptions record = {.kind = URP_RECORD_CONTACT_SHEET,
                                     .format = picture_format(path),
                                     .quality = job->options.quality};
    if (strcmp(path, "-") == 0 && isatty(STDOUT_FILENO)) {
        return refuse_terminal("--contact-sheet", diagnostics);
    }
    return check_picture_name("--contact-sheet", path, diagnostics) &&
           add_records(job, record, "--contact-sheet", path, diagnostics);
}

// out.png becomes out.trace.jsonl.
static const char *beside(Job *job, const char *picture, const char *suffix) {
    const bool is_named =
        has_extension(picture, ".png") || picture_format(picture) != URP_IMAGE_PNG;
    const size_t length = is_named ? (size_t)(path_extension(picture) - picture) : strlen(picture);
    return arena_printf(&job->options.arena, "%.*s%s", (int)length, picture, suffix);
}

static bool add_trace(Job *job, const char *picture, Diagnostics *diagnostics) {
    static const char *const suffixes[] = {[URP_TRACE_JSONL] = ".trace.jsonl",
                                           [URP_TRACE_TEXT] = ".trace.txt",
                                           [URP_TRACE_CHROME] = ".trace.json"};
    const Options *options = &job->options;
    if (options->no_trace) {
        return true;
    }
    const UrpRecordOptions record = {.kind = (UrpRecordKind)options->trace_format,
                                     .level = (UrpTraceLevel)options->trace_level};
    if (options->trace || options->no_render) {
        return add_records(job, record, "--trace", options->trace ? options->trace : "-",
                           diagnostics);
    }
    return output_is_stream(picture) ||
           add_records(job, record, "the trace",
                       beside(job, picture, suffixes[options->trace_format]), diagnostics);
}

static bool choose_buffer_format(Output *output, Diagnostics *diagnostics) {
    static const char *const extensions[] = {
        [URP_IMAGE_PNG] = ".png", [URP_IMAGE_EXR] = ".exr", [URP_IMAGE_NPY] = ".npy"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (has_extension(output->path.text, extensions[i])) {
            output->format = (UrpImageFormat)i;
            return true;
        }
    }
    return output->span == SPAN_RUN ||
           USAGE_ERROR(diagnostics,
                       "%s cannot tell the format of %s; end the path in .png, .exr or .npy",
                       output->flag, output->path.text);
}

static bool add_buffer(Job *job, size_t index, const char *flag, const char *path,
                       Diagnostics *diagnostics) {
    Output *output = add_output(job, OUTPUT_BUFFER, flag, path, diagnostics);
    if (!output || !choose_buffer_format(output, diagnostics)) {
        return false;
    }
    output->buffer_index = index;
    // Without pixels a buffer is not written, though it still turns on its passes in the trace.
    if (job->options.no_render) {
        job->outputs.count--;
    }
    return true;
}

static bool add_saves(Job *job, Diagnostics *diagnostics) {
    size_t buffer_count = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < job->options.saves.count; i++) {
        const Save *save = &job->options.saves.items[i];
        const char *flag = arena_printf(&job->options.arena, "--save %s", save->kind);
        if (!flag) {
            return false;
        }
        if (save->record) {
            const UrpRecordOptions record = {.kind = save->record->kind, .camera = save->name};
            ok = add_records(job, record, flag, save->path, diagnostics);
        } else {
            ok = add_buffer(job, buffer_count, flag, save->path, diagnostics);
        }
        buffer_count += save_needs_buffer(save) != NULL;
    }
    return ok;
}

static bool add_comparison(Job *job, const char *picture, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    if (!path_template_parse(options->reference, "--reference", &job->reference, diagnostics)) {
        return false;
    }
    if (options->update_reference) {
        return add_png(job, OUTPUT_COLOR, "--reference", options->reference, diagnostics);
    }
    if (options->diff_image) {
        return add_png(job, OUTPUT_DIFF_IMAGE, "--diff-image", options->diff_image, diagnostics);
    }
    return output_is_stream(picture) || add_output(job, OUTPUT_DIFF_IMAGE, "the diff image",
                                                   beside(job, picture, ".diff.png"), diagnostics);
}

static bool add_overdraw_table(Job *job, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    const char *path = options->overdraw_table;
    const bool json = options->overdraw_format == NOT_GIVEN
                          ? has_extension(path, ".json") || has_extension(path, ".jsonl")
                          : options->overdraw_format == OVERDRAW_AS_JSON;
    const UrpRecordKind kind = json ? URP_RECORD_OVERDRAW_JSON : URP_RECORD_OVERDRAW_TEXT;
    return add_records(job, (UrpRecordOptions){.kind = kind}, "--overdraw-table", path,
                       diagnostics);
}

static bool add_render_outputs(Job *job, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    const UrpLoadOptions *load = &options->load;
    const bool has_views = load->turntable > 0 || load->view_count > 0 || load->views_file;
    const char *fallback = has_views ? "{name}_{frame:04}.png" : "{name}.png";
    const char *picture = options->output ? options->output : fallback;
    return path_template_parse(picture, "-o", &job->picture, diagnostics) &&
           (options->no_render || add_color(job, picture, diagnostics)) &&
           add_saves(job, diagnostics) && add_trace(job, picture, diagnostics) &&
           (!options->reference || add_comparison(job, picture, diagnostics)) &&
           (!options->contact_sheet ||
            add_contact_sheet(job, options->contact_sheet, diagnostics)) &&
           (!options->report ||
            add_output(job, OUTPUT_REPORT, "--report", options->report, diagnostics)) &&
           (!options->overdraw_table || add_overdraw_table(job, diagnostics));
}

static bool add_diff_outputs(Job *job, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    if (options->frames.first != options->frames.last &&
        option_was_given(options, option_find("--frames"))) {
        return USAGE_ERROR(diagnostics, "diff compares one frame; give --frames one number");
    }
    if (options->output && options->no_render) {
        return USAGE_ERROR(diagnostics, "-o needs pixels; remove it or --no-render");
    }
    return add_output(job, OUTPUT_RESULT, "the list of changes", "-", diagnostics) &&
           (!options->output ||
            add_png(job, OUTPUT_DIFF_IMAGE, "-o", options->output, diagnostics));
}

bool outputs_add(Job *job, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    if (options->action == ACTION_RENDER) {
        return add_render_outputs(job, diagnostics);
    }
    if (options->action == ACTION_DIFF) {
        return add_diff_outputs(job, diagnostics);
    }
    if (options->action == ACTION_INSPECT && options->findings_format > URP_RESULTS_JSON) {
        return USAGE_ERROR(diagnostics, "inspect has no such format; give --format text or json");
    }
    return options->action == ACTION_CHECK ||
           add_output(job, OUTPUT_RESULT, "-o", options->output ? options->output : "-",
                      diagnostics);
}
