// Everything that a run says on stderr: messages, the progress bar and the summary.
#pragma once

#include "base/diagnostics.h"

typedef struct Tally {
    size_t done, skipped, failed; // frames; an input that never gets to its frames counts as one
    size_t expected;              // an estimate until every input is open
} Tally;

typedef struct Console {
    bool terminal, wants_bar;
    double started, bar_drawn; // by process_seconds
    bool bar_showing;
} Console;

Console console_open(void);

// Prints the diagnostics from index `first` on.
void console_print(Console *console, const Diagnostics *diagnostics, size_t first);
// Prints whole lines.
void console_say(Console *console, const Text *lines);

// On a terminal, redraws the bar if it is time to.
void console_show_progress(Console *console, const Tally *tally);
void console_hide_progress(Console *console);

// Appends a line such as "urprender: 118 done, 2 failed in 4.1 s".
void console_append_tally(const Console *console, const Tally *tally, Text *out);
