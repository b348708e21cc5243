#include "cli/batch/batch.h"
#include "cli/console.h"
#include "cli/golden.h"
#include "cli/options/help.h"
#include "cli/process.h"
#include "load/format/schema.h"
#include "output/output_file.h"
#include "output/scene_json.h"
#include "urprender/urprender.h"

// For what the program knows by heart: its help, its version and the schema.
static bool print_information(const Options *options, Diagnostics *diagnostics) {
    Text text = {0};
    const char *path = "-";
    if (options->help) {
        help_write(&text, options->action);
    } else if (options->version) {
        text_printf(&text, "urprender %s\n", urp_version());
    } else {
        cJSON *schema = scene_schema();
        if (!schema) {
            return false;
        }
        scene_json_print(schema, &text);
        cJSON_Delete(schema);
        path = options->output ? options->output : path;
    }
    const bool ok = output_file_save(path, &text, process_catch_interrupts(), diagnostics);
    text_free(&text);
    return ok;
}

// A batch prints its own messages and sets *status; all else leaves that to the caller.
static bool run(Job *job, Fault *status, Diagnostics *diagnostics) {
    const Options *options = &job->options;
    if (options->help || options->version || options->action == ACTION_SCHEMA) {
        return print_information(options, diagnostics);
    }
    if (options->action == ACTION_DIFF) {
        return golden_run_diff(options, diagnostics);
    }
    if (!job_prepare(job, diagnostics)) {
        return false;
    }
    *status = batch_run(job);
    return true;
}

int main(int argc, char **argv) {
    process_start();
    Job job = {0};
    Diagnostics diagnostics = {0};
    Fault status = FAULT_NONE;
    const bool ok =
        options_parse(argc, argv, &job.options, &diagnostics) && run(&job, &status, &diagnostics);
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
