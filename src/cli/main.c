#include "cli/batch/batch.h"
#include "cli/console.h"
#include "cli/golden.h"
#include "cli/options/help.h"
#include "cli/process.h"
#include "output/output_file.h"

// For what the program knows by heart: its help, its version and the schema.
static bool print_information(const Job *job, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    Text text = {0};
    const char *path = "-";
    bool ok = true;
    if (options->help) {
        help_write(&text, options->action);
    } else if (options->version) {
        text_printf(&text, "urprender %s\n", urp_version());
    } else {
        UrpBytes schema;
        const UrpStatus status = options->inputs.count > 0
                                     ? urp_config_schema(job->context, &schema)
                                     : urp_scene_schema(job->context, &schema);
        ok = collect_bytes(job->context, status, &schema, &text, diagnostics);
        path = options->output ? options->output : path;
    }
    ok = ok && output_file_save(path, &text, process_catch_interrupts(), diagnostics);
    text_free(&text);
    return ok;
}

// A batch prints its own messages and sets *status; all else leaves that to the caller.
static bool run(Job *job, Fault *status, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    if (options->help || options->version || options->action == ACTION_SCHEMA) {
        return print_information(job, diagnostics);
    }
    if (options->action == ACTION_DIFF_PICTURES) {
        return golden_run_diff(job, diagnostics);
    }
    if (!job_prepare(job, diagnostics)) {
        return false;
    }
    *status = batch_run(job);
    return true;
}

int main(int argc, char **argv) {
    process_start();
    Job job = {.context = plain_context()};
    Diagnostics diagnostics = {0};
    Fault status = FAULT_NONE;
    const bool ok = job.context && options_parse(argc, argv, &job.options, &diagnostics) &&
                    run(&job, &status, &diagnostics);
    process_obey_interrupt();
    if (!ok) {
        diagnostics_explain_failure(&diagnostics);
    }
    Console console = console_open();
    console_print(&console, &diagnostics, 0);
    status = diagnostics.fault > status ? diagnostics.fault : status;
    diagnostics_free(&diagnostics);
    job_free(&job);
    return (int)status;
}
