// Runs one of the compiler's programs. They are not safe on hostile input, so each gets a process
// of its own, with limits on its time, memory and output.
#pragma once

#include "base/diagnostics.h"

#define TOOL_OUTPUT_PATH "/dev/fd/3"

typedef struct Tool {
    const char *package;          // Debian's, for the message when it is missing
    const char *const *arguments; // the first is looked for in PATH; NULL ends them
} Tool;

typedef enum ToolOutcome {
    TOOL_SUCCEEDED,
    TOOL_REFUSED, // the log says why
    TOOL_FAILED,  // reported at `from`, unless memory ran out
} ToolOutcome;

// The tool reads `input` on stdin and writes to TOOL_OUTPUT_PATH. What it prints goes to `log`.
ToolOutcome tool_run(const Tool *tool, const Text *input, Text *output, Text *log, Location from,
                     Diagnostics *diagnostics);

// Appends what tells the installed program from another version of it.
void tool_append_identity(const Tool *tool, Text *out);
