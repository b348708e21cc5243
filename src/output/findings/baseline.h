// A file of findings that a project already has, and that therefore do not count.
#pragma once

#include "base/diagnostics.h"

// A zeroed Baseline excuses nothing.
typedef struct Baseline {
    Arena arena;
    const char *folder; // a real path
    Map allowances;     // by file and fingerprint: how many more findings are excused
    Map excused;        // by the finding as it is printed
} Baseline;

// Appends the contents for the file at `path`: each warning, sorted, with no line numbers. Errors
// and notes are left out.
void baseline_write(Text *out, const char *path, const Diagnostics *findings);

bool baseline_read(Baseline *baseline, const char *path, Diagnostics *diagnostics);

// Each entry excuses one warning, however often that one is asked about. If memory runs out, the
// finding counts.
bool baseline_excuses(Baseline *baseline, const Diagnostic *finding);

void baseline_free(Baseline *baseline);
