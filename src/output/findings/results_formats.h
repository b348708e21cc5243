// The writers behind results.h, and the words that they share.
#pragma once

#include "output/findings/results.h"

typedef struct Results {
    const char *command;
    const ResultCase *items;
    size_t count;
    size_t by_status[RESULT_STATUS_COUNT];
} Results;

// The order that people read them in.
extern const ResultStatus results_worst_first[RESULT_STATUS_COUNT];

// A diff has "changed" and "same" for "failed" and "passed".
const char *results_status_word(const Results *results, ResultStatus status);
// Such as "1 failed, 4 passed".
void results_append_tally(Text *out, const Results *results);

void write_junit(Text *out, const Results *results);
void write_markdown_summary(Text *out, const Results *results);
void write_html_summary(Text *out, const Results *results);
