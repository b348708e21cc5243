#include "cli/console.h"

#include "cli/process.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_CELLS = 24 };
#define BAR_INTERVAL_SECONDS 0.1

static const char clear_line[] = "\r\033[K";

Console console_open(void) {
    const double now = process_seconds();
    const bool terminal = isatty(STDERR_FILENO);
    const char *terminal_type = getenv("TERM");
    const bool is_dumb = terminal_type && strcmp(terminal_type, "dumb") == 0;
    return (Console){
        .terminal = terminal, .wants_bar = terminal && !is_dumb, .started = now, .bar_drawn = now};
}

void console_hide_progress(Console *console) {
    if (console->bar_showing) {
        fputs(clear_line, stderr);
        console->bar_showing = false;
    }
}

void console_say(Console *console, const Text *lines) {
    if (lines->length > 0 || lines->failed) {
        console_hide_progress(console);
        fputs(lines->failed ? "urprender: error: out of memory [out-of-memory]\n" : lines->data,
              stderr);
    }
}

void console_print(Console *console, const Diagnostics *diagnostics, size_t first) {
    Text lines = {.failed = diagnostics->arena.exhausted};
    for (size_t i = first; i < diagnostics->list.count; i++) {
        diagnostic_format(&diagnostics->list.items[i], &lines);
    }
    console_say(console, &lines);
    text_free(&lines);
}

static void append_bar(Text *out, const Tally *tally, double elapsed) {
    const size_t worked = tally->done + tally->failed;
    const size_t finished = worked + tally->skipped;
    const size_t total = tally->expected > finished ? tally->expected : finished;
    text_append(out, "[");
    for (size_t cell = 0; cell < BAR_CELLS; cell++) {
        text_append(out, cell * total < finished * BAR_CELLS ? "#" : "-");
    }
    text_printf(out, "] %zu/%zu", finished, total);
    if (worked > 0) {
        const long left = (long)(elapsed / (double)worked * (double)(total - finished) + 0.5);
        text_printf(out, ", %ld:%02ld left", left / 60, left % 60);
    }
    if (tally->failed > 0) {
        text_printf(out, ", %zu failed", tally->failed);
    }
}

void console_show_progress(Console *console, const Tally *tally) {
    const double now = process_seconds();
    if (!console->wants_bar || tally->expected < 2 ||
        now - console->bar_drawn < BAR_INTERVAL_SECONDS) {
        return;
    }
    // A line that wraps could not be cleared.
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    Text bar = {0};
    append_bar(&bar, tally, now - console->started);
    fprintf(stderr, "%s%.*s", clear_line, window.ws_col - 1, text_string(&bar));
    text_free(&bar);
    console->bar_drawn = now;
    console->bar_showing = true;
}

void console_append_tally(const Console *console, const Tally *tally, Text *out) {
    text_printf(out, "urprender: %zu done", tally->done);
    if (tally->skipped > 0) {
        text_printf(out, ", %zu skipped", tally->skipped);
    }
    if (tally->failed > 0) {
        text_printf(out, ", %zu failed", tally->failed);
    }
    text_printf(out, " in %.2f s\n", process_seconds() - console->started);
}
