#include "cli/batch/job.h"

#include "cli/batch/outputs.h"
#include "cli/inputs.h"
#include "cli/options/configure.h"
#include "cli/options/option_values.h"
#include "io/path.h"
#include "output/output_file.h"

bool job_shows_pictures(const Job *job) {
    LIST_EACH (const char *, path, job->options.summaries) {
        if (path_has_extension(*path, ".html")) {
            return true;
        }
    }
    return false;
}

static bool check_summary_name(const Job *job, Diagnostics *diagnostics) {
    LIST_EACH (const char *, path, job->options.summaries) {
        if (!path_has_extension(*path, ".html") && !path_has_extension(*path, ".md") &&
            !output_is_stream(*path)) {
            return USAGE_ERROR(
                diagnostics, "--summary cannot tell the format of %s; end the path in .html or .md",
                *path);
        }
    }
    return true;
}

bool job_prepare(Job *job, Diagnostics *diagnostics) {
    Options *options = &job->options;
    if (!options_configure(options, job->context, diagnostics) ||
        !options_apply(options, job->context, diagnostics) || !outputs_add(job, diagnostics) ||
        !check_summary_name(job, diagnostics)) {
        return false;
    }
    // The driver stands in for an input, so that a worker meets it and may die of it.
    if (options->action == ACTION_INFO &&
        !strings_add(&options->inputs, "urprender", &options->arena)) {
        return false;
    }
    return inputs_gather(job, diagnostics);
}

void job_free(Job *job) {
    urp_context_destroy(job->context);
    diagnostics_free(&job->folder_findings);
    text_free(&job->standard_input);
    arena_free(&job->options.arena);
}

FrameRange job_frames(const Job *job, int32_t frame_count) {
    const FrameRange given = job->options.frames;
    if (job->options.action != ACTION_RENDER) {
        return (FrameRange){0, 0};
    }
    return given.first != NOT_GIVEN ? given : (FrameRange){0, frame_count - 1};
}

UrpLoadOptions job_load_options(const Job *job) {
    const Options *options = &job->options;
    UrpLoadOptions load = options->load;
    load.size = sizeof load;
    load.overrides = options->overrides.items;
    load.additive = options->additive.items;
    return load;
}
