// Comparing pictures, for --reference and `urprender diff`.
#pragma once

#include "base/pixels.h"
#include "cli/options/options.h"

// Compares RGBA bytes, which messages call `name`, with the picture at `reference`. A difference is
// reported as image-differs and, when the sizes agree, appended to `diff_png` if that is not NULL.
// False only when the comparison could not be made.
bool golden_compare(const Pixels *picture, const char *name, const char *reference,
                    double threshold, Text *diff_png, Diagnostics *diagnostics);

bool golden_run_diff(const Options *options, Diagnostics *diagnostics);
