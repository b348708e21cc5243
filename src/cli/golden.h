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
    UrpDifference found; // no pixel is counted when the sizes differ
} Comparison;

// A difference is appended to `diff_png`, if that is not NULL and the sizes agree. False only when
// the comparison could not be made.
bool golden_compare(UrpContext *context, Comparison *comparison, Text *diff_png,
                    Diagnostics *diagnostics);
// Reports a comparison that found a difference as image-differs.
void golden_report(const Comparison *comparison, Diagnostics *diagnostics);

// Reads the reference of the input called `name`. NULL after an error.
UrpPicture *golden_read(UrpContext *context, const char *path, const char *name,
                        Diagnostics *diagnostics);

// `urprender diff` on two pictures.
bool golden_run_diff(const Job *job, Diagnostics *diagnostics);
