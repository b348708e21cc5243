// The summary for a job's page or a pull request's comment.
#include "output/findings/findings.h"
#include "output/findings/results_formats.h"
#include "output/markup.h"

enum {
    MAX_LISTED = 50, // changes, or findings, of one input
    // GitHub drops a step's summary of more than 1 MiB.
    MAX_TABLE_BYTES = 300 << 10,
    MAX_SUMMARY_BYTES = 900 << 10,
};

typedef void CaseWriter(Text *out, const Results *results, const ResultCase *result);

// Worst first, until `out` holds `limit` bytes. Returns how many were left out.
static size_t write_cases(Text *out, const Results *results, CaseWriter *write, size_t limit) {
    size_t left_out = 0;
    for (size_t rank = 0; rank < RESULT_STATUS_COUNT; rank++) {
        for (size_t i = 0; i < results->count; i++) {
            const size_t start = out->length;
            if (results->items[i].status == results_worst_first[rank]) {
                write(out, results, &results->items[i]);
            }
            if (out->length > limit && out->length > start) {
                text_truncate(out, start);
                left_out++;
            }
        }
    }
    return left_out;
}

static void write_row(Text *out, const Results *results, const ResultCase *result) {
    const bool bad = result->status == RESULT_FAILED || result->status == RESULT_ERROR;
    text_append(out, "| ");
    markup_append_markdown(out, result->name);
    text_printf(out, bad ? " | **%s** | %zu | %zu | " : " | %s | %zu | %zu | ",
                results_status_word(results, result->status), result->findings.list.count,
                result->changes.count);
    if (result->difference.length > 0 || result->score > 0) {
        text_printf(out, "%.4f ", result->score);
    }
    text_append(out, "|\n");
}

static void write_rest(Text *out, size_t count) {
    if (count > MAX_LISTED) {
        text_printf(out, "- and %zu more\n", count - MAX_LISTED);
    }
}

static void write_details(Text *out, const Results *results, const ResultCase *result) {
    (void)results;
    if (result->changes.count == 0 && result->findings.list.count == 0) {
        return;
    }
    text_append(out, "\n### ");
    markup_append_markdown(out, result->name);
    text_append(out, "\n\n");
    for (size_t i = 0; i < result->changes.count && i < MAX_LISTED; i++) {
        text_append(out, "- ");
        markup_append_markdown(out, result->changes.items[i]);
        text_append(out, "\n");
    }
    write_rest(out, result->changes.count);
    for (size_t i = 0; i < result->findings.list.count && i < MAX_LISTED; i++) {
        const Diagnostic *finding = &result->findings.list.items[i];
        text_printf(out, "- **%s** `%s` ", diagnostic_level(finding),
                    diagnostic_kind(finding->id)->id);
        findings_append_place(out, &finding->location, markup_append_markdown);
        text_append(out, ": ");
        markup_append_markdown(out, finding->message);
        text_append(out, "\n");
    }
    write_rest(out, result->findings.list.count);
}

void write_markdown_summary(Text *out, const Results *results) {
    text_printf(out, "## urprender %s: ", results->command);
    results_append_tally(out, results);
    text_append(out, "\n\n| Input | Result | Findings | Changes | Picture score |\n"
                     "|---|---|--:|--:|--:|\n");
    const size_t rows = write_cases(out, results, write_row, MAX_TABLE_BYTES);
    const size_t sections = write_cases(out, results, write_details, MAX_SUMMARY_BYTES);
    if (rows > 0 || sections > 0) {
        text_printf(out, "\n%zu rows and %zu sections do not fit here; an HTML summary has all.\n",
                    rows, sections);
    }
}
