// Gathers what a run found, for the writers of findings and summaries.
#include "api/handles.h"

#include "base/message.h"
#include "output/findings/findings.h"
#include "output/findings/results.h"

#include <stdlib.h>
#include <string.h>

struct UrpResults {
    UrpContext *context;
    const char *title;
    Diagnostics messages; // all of them, each once
    Diagnostics pending;  // those since the last case
    LIST(ResultCase) cases;
    Arena arena;
};

UrpResults *urp_results_create(UrpContext *context, const char *title) {
    UrpResults *results = malloc(sizeof *results);
    if (results) {
        *results = (UrpResults){.context = context};
        results->title = arena_strdup(&results->arena, title);
    }
    return results;
}

void urp_results_destroy(UrpResults *results) {
    if (!results) {
        return;
    }
    LIST_EACH (ResultCase, result, results->cases) {
        diagnostics_free(&result->findings);
        text_free(&result->before);
        text_free(&result->after);
        text_free(&result->difference);
    }
    diagnostics_free(&results->messages);
    diagnostics_free(&results->pending);
    arena_free(&results->arena);
    free(results);
}

void urp_results_add_message(UrpResults *results, const UrpMessage *message) {
    results->arena.exhausted |= !diagnostics_add_message(&results->messages, message) ||
                                !diagnostics_add_message(&results->pending, message);
}

static void copy_bytes(UrpResults *results, Text *copy, UrpBytes bytes) {
    text_append_bytes(copy, bytes.data, bytes.size);
    results->arena.exhausted |= copy->failed;
}

static void copy_changes(Arena *arena, ResultCase *result, UrpBytes lines) {
    char *rest = arena_strndup(arena, lines.data, lines.size);
    while (rest && *rest) {
        const char *line = strsep(&rest, "\n");
        (void)LIST_ADD(arena, result->changes, line);
    }
}

static bool add_case(UrpResults *results, const UrpCase *given) {
    static const ResultStatus statuses[] = {[URP_OUTCOME_PASSED] = RESULT_PASSED,
                                            [URP_OUTCOME_FAILED] = RESULT_FAILED,
                                            [URP_OUTCOME_ERROR] = RESULT_ERROR,
                                            [URP_OUTCOME_SKIPPED] = RESULT_SKIPPED};
    if (!given->name || (size_t)given->outcome >= COUNT_OF(statuses)) {
        return MISUSE(results->context, "the case is incomplete; give it a name and a UrpOutcome");
    }
    ResultCase *result = LIST_PUSH(&results->arena, results->cases);
    if (!result) {
        return false;
    }
    *result = (ResultCase){
        .name = arena_strdup(&results->arena, given->name),
        .status = statuses[given->outcome],
        .seconds = given->seconds,
        .findings = results->pending,
        .score = given->score,
    };
    results->pending = (Diagnostics){0};
    copy_changes(&results->arena, result, given->changes);
    copy_bytes(results, &result->before, given->before);
    copy_bytes(results, &result->after, given->after);
    copy_bytes(results, &result->difference, given->difference);
    return !results->arena.exhausted;
}

UrpStatus urp_results_add_case(UrpResults *results, const UrpCase *result) {
    context_begin_call(results->context);
    UrpCase copy;
    const bool understood = context_copy_options(results->context, &copy, sizeof copy, result);
    return context_end_call(results->context, understood && add_case(results, &copy));
}

static bool write_findings(const UrpResults *results, FindingsFormat format, Text *out) {
    findings_write(out, &results->messages, format);
    return true;
}

static bool write_cases(const UrpResults *results, ResultsFormat format, Text *out) {
    results_write(out, results->title, results->cases.items, results->cases.count, format);
    return true;
}

static bool write_results(const UrpResults *results, UrpResultsFormat format, Text *out) {
    switch (format) {
    case URP_RESULTS_TEXT:
        return write_findings(results, FINDINGS_TEXT, out);
    case URP_RESULTS_JSON:
        return write_findings(results, FINDINGS_JSON, out);
    case URP_RESULTS_GITHUB:
        return write_findings(results, FINDINGS_GITHUB, out);
    case URP_RESULTS_SARIF:
        return write_findings(results, FINDINGS_SARIF, out);
    case URP_RESULTS_JUNIT:
        return write_cases(results, RESULTS_JUNIT, out);
    case URP_RESULTS_MARKDOWN:
        return write_cases(results, RESULTS_MARKDOWN, out);
    case URP_RESULTS_HTML:
        return write_cases(results, RESULTS_HTML, out);
    }
    return MISUSE(results->context, "%d is no UrpResultsFormat; use one from the header",
                  (int)format);
}

UrpStatus urp_results_write(UrpResults *results, UrpResultsFormat format, UrpBytes *file) {
    context_begin_call(results->context);
    Text text = {0};
    const bool ok = !results->arena.exhausted && write_results(results, format, &text);
    return context_end_call_with(results->context, ok, &text, file);
}

UrpStatus urp_results_write_baseline(UrpResults *results, const char *path, UrpBytes *file) {
    context_begin_call(results->context);
    Text text = {0};
    baseline_write(&text, path, &results->messages);
    return context_end_call_with(results->context, !results->arena.exhausted, &text, file);
}
