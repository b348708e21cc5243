// The inputs that are not on the command line itself.
#pragma once

#include "cli/options/options.h"

// Adds those of the list file to options->inputs and, if one input is "-", reads all of stdin.
// A named pipe among the inputs leaves the run one worker.
bool inputs_gather(Options *options, Text *standard_input, Diagnostics *diagnostics);
