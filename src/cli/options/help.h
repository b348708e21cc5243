#pragma once

#include "cli/options/options.h"

// Appends --help. For any action but rendering, it lists only the options which that action takes.
void help_write(Text *out, Action action);
