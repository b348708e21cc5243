#include "cli/batch/batch.h"

#include "base/message.h"
#include "cli/batch/claims.h"
#include "cli/batch/pool.h"
#include "cli/batch/writer.h"
#include "cli/console.h"
#include "cli/process.h"

#include <string.h>
#include <unistd.h>

typedef struct Batch {
    const Job *job;
    const volatile sig_atomic_t *interrupted;
    Claims claims;
    Schedule schedule;
    Pool pool;
    Writer writer;
    Console console;

    Diagnostics said;    // about the input being delivered, so that its frames do not repeat it
    UrpResults *results; // check: the findings of all inputs
    Text failures;       // a line for each input that has one
    size_t last_failed;  // the input on the last of those lines; or NO_INPUT
    Tally tally;
    Fault status;
    bool stopped;
} Batch;

static bool goes_on_after(const Options *options, Fault status) {
    return status <= FAULT_RESULT || options->keep_going || options->action == ACTION_CHECK;
}

static bool has_warning(const Diagnostics *diagnostics) {
    LIST_EACH (const Diagnostic, diagnostic, diagnostics->list) {
        if (diagnostic_kind(diagnostic->id)->severity == SEVERITY_WARNING) {
            return true;
        }
    }
    return false;
}

static Fault status_of(const Options *options, const Result *result) {
    const Fault fault = result->diagnostics.fault;
    // What is wrong with a scene that loads is what `check` is there to find.
    if (options->action == ACTION_CHECK && fault == FAULT_INPUT && result->frame_count > 0) {
        return FAULT_RESULT;
    }
    return fault == FAULT_NONE && options->strict && has_warning(&result->diagnostics)
               ? FAULT_RESULT
               : fault;
}

// For a step that has failed: if it gave no reason, memory ran out.
static void fail(Result *result) {
    result->succeeded = false;
    if (result->diagnostics.fault < FAULT_INPUT) {
        diagnose(&result->diagnostics, DIAG_OUT_OF_MEMORY, (Location){0},
                 "out of memory; try fewer --jobs or a smaller --size");
    }
}

static bool claim_files(Batch *batch, const Task *task, Result *result) {
    const Text *assets = &result->assets;
    bool ok = true;
    for (size_t at = 0; ok && at < assets->length; at += strlen(assets->data + at) + 1) {
        ok = claim_for_reading(&batch->claims, assets->data + at, &result->diagnostics);
    }
    return ok &&
           claim_later_frames(&batch->claims, batch->job, task->input,
                              job_frames(batch->job, result->frame_count), &result->diagnostics);
}

static void on_finished(void *context, Item *item) {
    Batch *batch = context;
    const Options *options = &batch->job->options;
    Result *result = &item->result;
    if (!result->succeeded ||
        (item->task.kind == TASK_OPEN && !claim_files(batch, &item->task, result))) {
        fail(result);
    }
    if (options->strict && has_warning(&result->diagnostics)) {
        result->succeeded = false;
    }
    schedule_complete(&batch->schedule, item);
    if (!goes_on_after(options, status_of(options, result))) {
        schedule_stop_after(&batch->schedule, item);
    }
}

static void report(Batch *batch, const Result *result, Fault status) {
    const Options *options = &batch->job->options;
    // Findings are the data of `check`, and go to its output; failures always reach stderr.
    const bool checking = options->action == ACTION_CHECK;
    if (checking && (status <= FAULT_RESULT || options->findings_format != URP_RESULTS_TEXT)) {
        LIST_EACH (const Diagnostic, diagnostic, result->diagnostics.list) {
            const UrpMessage message = message_from_diagnostic(diagnostic);
            urp_results_add_message(batch->results, &message);
        }
    }
    if (!checking || status > FAULT_RESULT) {
        const size_t already_said = batch->said.list.count;
        diagnostics_merge(&batch->said, &result->diagnostics);
        console_print(&batch->console, &batch->said, already_said);
    }
}

static void count(Batch *batch, const Task *task, Fault status) {
    const Job *job = batch->job;
    batch->status = status > batch->status ? status : batch->status;
    if (status == FAULT_NONE) {
        const bool is_kept = task->kind == TASK_PLAN && job_draws(job);
        batch->tally.skipped += is_kept;
        batch->tally.done +=
            !is_kept && (task->kind != TASK_OPEN || job->options.action != ACTION_RENDER);
        return;
    }
    batch->tally.failed++;
    if (batch->last_failed != task->input) {
        batch->last_failed = task->input;
        text_append(&batch->failures, "  failed: ");
        text_append_printable(&batch->failures, job->options.inputs.items[task->input]);
        if (task->kind != TASK_OPEN && task->frame > 0) {
            text_printf(&batch->failures, ", first at frame %d", task->frame);
        }
        text_append(&batch->failures, "\n");
    }
}

static void deliver(Batch *batch, Item *item) {
    const Options *options = &batch->job->options;
    Result *result = &item->result;
    if (item->task.kind == TASK_OPEN) {
        diagnostics_free(&batch->said);
    }
    const bool ends_input = schedule_input_is_done(&batch->schedule, item->task.input);
    if (!writer_write(&batch->writer, &item->task, result, ends_input, &result->diagnostics) &&
        result->succeeded) {
        fail(result);
    }
    if (*batch->interrupted) {
        return;
    }
    const Fault status = status_of(options, result);
    report(batch, result, status);
    count(batch, &item->task, status);
    batch->stopped = !goes_on_after(options, status) || batch->writer.stream_broken;
}

static Tally current_tally(const Batch *batch) {
    const Schedule *schedule = &batch->schedule;
    const size_t inputs = batch->job->options.inputs.count;
    Tally tally = batch->tally;
    tally.skipped += schedule->frames_skipped;
    tally.expected =
        schedule->frames_known > 0 ? schedule->frames_known * inputs / schedule->opened : inputs;
    return tally;
}

static bool is_running(const Batch *batch) {
    return !batch->stopped && !*batch->interrupted && !batch->schedule.exhausted &&
           !schedule_is_done(&batch->schedule);
}

static void supervise(Batch *batch) {
    while (is_running(batch)) {
        pool_dispatch(&batch->pool);
        Item *item = schedule_deliver(&batch->schedule);
        if (item) {
            deliver(batch, item);
            item_free(item);
        } else if (is_running(batch)) {
            pool_listen(&batch->pool);
        }
        const Tally tally = current_tally(batch);
        console_show_progress(&batch->console, &tally);
    }
    console_hide_progress(&batch->console);
}

static void write_findings(Batch *batch, Diagnostics *diagnostics) {
    const Options *options = &batch->job->options;
    Text text = {0};
    UrpBytes file;
    const UrpStatus status =
        urp_results_write(batch->results, (UrpResultsFormat)options->findings_format, &file);
    if (collect_bytes(batch->job->context, status, &file, &text, diagnostics)) {
        output_file_save(options->output ? options->output : "-", &text, batch->interrupted,
                         diagnostics);
    }
    text_free(&text);
}

static void summarize(Batch *batch) {
    const Options *options = &batch->job->options;
    const Tally tally = current_tally(batch);
    const size_t not_reached = options->inputs.count - batch->schedule.delivering - 1;
    Text lines = {0};
    if (batch->stopped && not_reached > 0 && !batch->writer.stream_broken) {
        text_printf(&lines,
                    "urprender: stopped with %zu of %zu inputs not done; --keep-going goes on "
                    "after a failure\n",
                    not_reached, options->inputs.count);
    } else if (tally.failed > 0 && options->keep_going) {
        console_append_tally(&batch->console, &tally, &lines);
        text_append(&lines, text_string(&batch->failures));
    } else if (batch->console.terminal && batch->status <= FAULT_RESULT &&
               (job_draws(batch->job) || options->action == ACTION_CHECK)) {
        console_append_tally(&batch->console, &tally, &lines);
    }
    console_say(&batch->console, &lines);
    text_free(&lines);
}

static bool start(Batch *batch, Diagnostics *diagnostics) {
    const Job *job = batch->job;
    // A trace that scrolls on the terminal would run through the bar.
    batch->console.wants_bar &= job_draws(job) || !isatty(STDOUT_FILENO);
    batch->pool =
        (Pool){.job = job, .schedule = &batch->schedule, .finished = on_finished, .context = batch};
    const bool claimed = job->options.action == ACTION_CHECK
                             ? claim_single_output(&job->options, diagnostics)
                             : claim_first_frames(&batch->claims, job, diagnostics);
    batch->results = urp_results_create(job->context);
    return claimed && batch->results && schedule_start(&batch->schedule, job) &&
           writer_start(&batch->writer, job, batch->interrupted) && pool_start(&batch->pool);
}

Fault batch_run(const Job *job) {
    Batch batch = {
        .job = job,
        .interrupted = process_catch_interrupts(),
        .console = console_open(),
        .last_failed = NO_INPUT,
    };
    Diagnostics diagnostics = {0};
    const bool started = start(&batch, &diagnostics);
    if (started) {
        supervise(&batch);
    }
    if (!started || batch.schedule.exhausted) {
        diagnostics_explain_failure(&diagnostics);
    } else if (!*batch.interrupted) {
        if (job->options.action == ACTION_CHECK) {
            write_findings(&batch, &diagnostics);
        }
        summarize(&batch);
    }
    writer_finish(&batch.writer, &diagnostics);
    pool_stop(&batch.pool, &diagnostics);
    if (!*batch.interrupted) {
        console_print(&batch.console, &diagnostics, 0);
    }
    const Fault status = diagnostics.fault > batch.status ? diagnostics.fault : batch.status;

    diagnostics_free(&diagnostics);
    diagnostics_free(&batch.said);
    urp_results_destroy(batch.results);
    text_free(&batch.failures);
    schedule_free(&batch.schedule);
    claims_free(&batch.claims);
    return status;
}
