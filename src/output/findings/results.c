#include "output/findings/results.h"

#include "output/findings/results_formats.h"

#include <string.h>

const ResultStatus results_worst_first[] = {RESULT_ERROR, RESULT_FAILED, RESULT_PASSED,
                                            RESULT_SKIPPED};

const char *results_status_word(const Results *results, ResultStatus status) {
    static const char *const words[][2] = {
        [RESULT_PASSED] = {"passed", "same"},
        [RESULT_FAILED] = {"failed", "changed"},
        [RESULT_ERROR] = {"broken", "broken"},
        [RESULT_SKIPPED] = {"skipped", "untouched"},
    };
    return words[status][strcmp(results->command, "diff") == 0];
}

void results_append_tally(Text *out, const Results *results) {
    const char *separator = "";
    for (size_t i = 0; i < RESULT_STATUS_COUNT; i++) {
        const ResultStatus status = results_worst_first[i];
        if (results->by_status[status] > 0) {
            text_printf(out, "%s%zu %s", separator, results->by_status[status],
                        results_status_word(results, status));
            separator = ", ";
        }
    }
    text_append(out, results->count == 0 ? "no inputs" : "");
}

void results_write(Text *out, const char *command, const ResultCase *cases, size_t count,
                   ResultsFormat format) {
    static void (*const writers[])(Text *, const Results *) = {
        [RESULTS_JUNIT] = write_junit,
        [RESULTS_MARKDOWN] = write_markdown_summary,
        [RESULTS_HTML] = write_html_summary,
    };
    Results results = {.command = command, .items = cases, .count = count};
    for (size_t i = 0; i < count; i++) {
        results.by_status[cases[i].status]++;
    }
    writers[format](out, &results);
}
