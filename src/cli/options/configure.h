// Defaults from a project's configuration file.
#pragma once

#include "cli/options/options.h"
#include "urprender/urprender.h"

// The configuration file in the folder of `input` or the nearest one above, up to the top of its
// git checkout. NULL when there is none, or `arena` has run out.
const char *config_find(const Options *options, const char *input, Arena *arena);

// Gives `context` the asset root, and the configuration file that was named or is found. Its
// options then fill in what the command line left out.
bool options_configure(Options *options, UrpContext *context, Diagnostics *diagnostics);

// Gives a context all that the options say of which files to read and which findings to report.
bool options_apply(const Options *options, UrpContext *context, Diagnostics *diagnostics);
