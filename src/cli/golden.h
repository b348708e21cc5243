// Comparing pictures, for --reference and `urprender diff`.
#pragma once

#include "cli/batch/job.h"

typedef struct Comparison {
    const UrpPicture *picture, *reference;
    const char *name, *reference_name; // as messages call them
    double threshold;
    bool always_draw; // the difference, even when it is within the threshold

    // Filled in:
    bool differs;
    double score;
} Comparison;

// A difference is reported as image-differs and, when the sizes agree, appended to `diff_png` if
// that is not NULL. False only when the comparison could not be made.
bool golden_compare(UrpContext *context, Comparison *comparison, Text *diff_png,
                    Diagnostics *diagnostics);

// Reads the reference of the input called `name`. NULL after an error.
UrpPicture *golden_read(UrpContext *context, const char *path, const char *name,
                        Diagnostics *diagnostics);

// `urprender diff` on two pictures.
bool golden_run_diff(const Job *job, Diagnostics *diagnostics);
