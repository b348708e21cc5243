// The results of a render, check or diff over many inputs, for a CI system or a reviewer.
#pragma once

#include "base/diagnostics.h"

typedef enum ResultStatus {
    RESULT_PASSED,
    RESULT_FAILED,  // it ran, and has findings that count or differences
    RESULT_ERROR,   // it could not be loaded or drawn
    RESULT_SKIPPED, // it was not run: its inputs are unchanged, or its outputs exist
    RESULT_STATUS_COUNT
} ResultStatus;

// One input. The writers only read it.
typedef struct ResultCase {
    const char *name;
    ResultStatus status;
    double seconds;
    Diagnostics findings;
    LIST(const char *) changes;
    Text before, after, difference; // PNG files; any may be empty
    double score;                   // of the difference
} ResultCase;

typedef enum ResultsFormat { RESULTS_JUNIT, RESULTS_MARKDOWN, RESULTS_HTML } ResultsFormat;

// Appends a whole file. `command` is "render", "check" or "diff". Only HTML shows the pictures.
void results_write(Text *out, const char *command, const ResultCase *cases, size_t count,
                   ResultsFormat format);
