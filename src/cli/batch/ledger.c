#include "cli/batch/ledger.h"

#include "base/message.h"
#include "io/path.h"
#include "output/output_file.h"

bool ledger_open(Ledger *ledger, const Job *job) {
    const Action action = job->options.action;
    const char *title = action_names[action == ACTION_INFO ? ACTION_RENDER : action];
    *ledger = (Ledger){
        .job = job,
        .findings = urp_results_create(job->context, title),
        .cases = urp_results_create(job->context, title),
    };
    return ledger->findings && ledger->cases;
}

void ledger_free(Ledger *ledger) {
    urp_results_destroy(ledger->findings);
    urp_results_destroy(ledger->cases);
    result_free(&ledger->shown);
    *ledger = (Ledger){0};
}

static bool keeps_cases(const Options *options) {
    return options->junit || options->summaries.count > 0 || options->update_baseline;
}

static void add_messages(UrpResults *results, const Diagnostics *diagnostics) {
    LIST_EACH (const Diagnostic, diagnostic, diagnostics->list) {
        const UrpMessage message = message_from_diagnostic(diagnostic);
        urp_results_add_message(results, &message);
    }
}

static void take_attachments(Result *shown, Result *result) {
    result_free(shown);
    shown->score = result->score;
    shown->unchanged = result->unchanged;
    for (Attachment i = ATTACHED_CHANGES; i < ATTACHMENT_COUNT; i++) {
        shown->attachments[i] = result->attachments[i];
        result->attachments[i] = (Text){0};
    }
}

void ledger_add(Ledger *ledger, Item *item, Fault status) {
    const Options *options = &ledger->job->options;
    Result *result = &item->result;
    // As text, a failure would only repeat what stderr has said.
    if (options->action == ACTION_CHECK &&
        (status <= FAULT_RESULT || options->findings_format != URP_RESULTS_TEXT)) {
        add_messages(ledger->findings, &result->diagnostics);
    }
    if (!keeps_cases(options)) {
        return;
    }
    add_messages(ledger->cases, &result->diagnostics);
    const bool first_failure = status == FAULT_RESULT && ledger->status == FAULT_NONE;
    if (ledger->shown.attachments[ATTACHED_AFTER].length == 0 ||
        (first_failure && result->attachments[ATTACHED_AFTER].length > 0)) {
        take_attachments(&ledger->shown, result);
    }
    ledger->status = status > ledger->status ? status : ledger->status;
    ledger->seconds += item->seconds;
}

static UrpOutcome outcome_of(const Ledger *ledger, bool was_reached) {
    if (ledger->status != FAULT_NONE) {
        return ledger->status == FAULT_RESULT ? URP_OUTCOME_FAILED : URP_OUTCOME_ERROR;
    }
    return was_reached && !ledger->shown.unchanged ? URP_OUTCOME_PASSED : URP_OUTCOME_SKIPPED;
}

void ledger_end_case(Ledger *ledger, const char *name, bool was_reached) {
    if (!keeps_cases(&ledger->job->options)) {
        return;
    }
    const Text *attached = ledger->shown.attachments;
    const UrpCase result = {
        .size = sizeof result,
        .name = name,
        .outcome = outcome_of(ledger, was_reached),
        .seconds = ledger->seconds,
        .changes = bytes_of_text(&attached[ATTACHED_CHANGES]),
        .before = bytes_of_text(&attached[ATTACHED_BEFORE]),
        .after = bytes_of_text(&attached[ATTACHED_AFTER]),
        .difference = bytes_of_text(&attached[ATTACHED_DIFFERENCE]),
        .score = ledger->shown.score,
    };
    urp_results_add_case(ledger->cases, &result); // a failure comes out when they are written
    result_free(&ledger->shown);
    ledger->status = FAULT_NONE;
    ledger->seconds = 0;
}

typedef struct Writing {
    UrpContext *context;
    const volatile sig_atomic_t *cancelled;
    Diagnostics *diagnostics;
} Writing;

static void save(const Writing *writing, UrpStatus status, const UrpBytes *file, const char *path) {
    Text text = {0};
    if (collect_bytes(writing->context, status, file, &text, writing->diagnostics)) {
        output_file_save(path, &text, writing->cancelled, writing->diagnostics);
    } else {
        diagnostics_explain_failure(writing->diagnostics);
    }
    text_free(&text);
}

static void save_results(const Writing *writing, UrpResults *results, UrpResultsFormat format,
                         const char *path) {
    UrpBytes file;
    if (path) {
        save(writing, urp_results_write(results, format, &file), &file, path);
    }
}

void ledger_write(Ledger *ledger, Fault status, const volatile sig_atomic_t *cancelled,
                  Diagnostics *diagnostics) {
    const Job *job = ledger->job;
    const Options *options = &job->options;
    const Writing writing = {job->context, cancelled, diagnostics};
    if (options->action == ACTION_CHECK) {
        save_results(&writing, ledger->findings, (UrpResultsFormat)options->findings_format,
                     options->output ? options->output : "-");
    }
    save_results(&writing, ledger->cases, URP_RESULTS_JUNIT, options->junit);
    LIST_EACH (const char *, path, options->summaries) {
        const bool is_page = path_has_extension(*path, ".html");
        save_results(&writing, ledger->cases, is_page ? URP_RESULTS_HTML : URP_RESULTS_MARKDOWN,
                     *path);
    }
    if (options->update_baseline && status > FAULT_RESULT) {
        diagnose(diagnostics, DIAG_USAGE, (Location){.file = options->baseline},
                 "the baseline is left as it was, since an input failed; mend or exclude that one");
    } else if (options->update_baseline) {
        UrpBytes file;
        save(&writing, urp_results_write_baseline(ledger->cases, options->baseline, &file), &file,
             options->baseline);
    }
}
