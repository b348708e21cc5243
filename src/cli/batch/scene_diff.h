// `urprender diff` on two scenes, as a worker does it.
#pragma once

#include "cli/batch/products.h"

// Lists what changed in the task's input and, unless both sides come from the same files, draws and
// compares them.
bool produce_diff(const Production *production);
