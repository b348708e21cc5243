// Errors and warnings as values with a source position.
//
// A function that takes Diagnostics and fails has either reported why or run out of memory, so a
// failed allocation needs only `return false`: diagnostics_explain_failure names it at the top.
#pragma once

#include "base/arena.h"
#include "base/diagnostic_ids.h"
#include "base/map.h"
#include "base/text.h"

#include <stdint.h>

typedef enum DiagnosticId {
#define X(name, ...) DIAG_##name,
    DIAGNOSTIC_TABLE(X)
#undef X
        DIAG_COUNT
} DiagnosticId;

typedef enum Severity { SEVERITY_WARNING, SEVERITY_ERROR } Severity;

// What went wrong, numbered as the exit status it leads to.
typedef enum Fault { FAULT_NONE, FAULT_RESULT, FAULT_INPUT, FAULT_SYSTEM } Fault;

typedef struct DiagnosticKind {
    const char *id;
    Severity severity;
    Fault fault;
    const char *summary;
} DiagnosticKind;

const DiagnosticKind *diagnostic_kind(DiagnosticId id);
// The id that is spelled `text`, such as "priority-tie". False when there is none.
bool diagnostic_id_find(const char *text, DiagnosticId *id);

// A place in an input. Any part may be unknown: NULL or 0.
typedef struct Location {
    const char *file;
    uint32_t line;    // from 1
    uint32_t column;  // from 1, in characters
    const char *path; // such as "cameras[1].stack[0]"; in a Unity file, the object
} Location;

typedef struct Diagnostic {
    DiagnosticId id;
    Location location;
    const char *message; // the cause, then "; " and the fix
    const char *object;  // the name of the camera or object that it is about; or NULL
    bool note;           // a warning that a script may overturn, which fails nothing
} Diagnostic;

// "error", "warning" or "note".
const char *diagnostic_level(const Diagnostic *diagnostic);

// A zeroed Diagnostics is empty. It owns copies of all its strings. Not thread-safe.
typedef struct Diagnostics {
    Arena arena;
    LIST(Diagnostic) list;
    Map seen;
    size_t error_count; // counts repeats too, so comparing it tells whether a call failed
    Fault fault;        // the worst among the errors
} Diagnostics;

// Records a diagnostic, unless an identical one is there. Always false, for `return diagnose(...)`.
bool diagnose(Diagnostics *diagnostics, DiagnosticId id, Location location, const char *format, ...)
    PRINTF_LIKE(4, 5);

// As diagnose, for a diagnostic that is already made.
void diagnostics_add(Diagnostics *diagnostics, Diagnostic diagnostic);

// Call after a failure: reports out-of-memory when no error has been recorded. Always false.
bool diagnostics_explain_failure(Diagnostics *diagnostics);

void diagnostics_merge(Diagnostics *into, const Diagnostics *from);
void diagnostics_free(Diagnostics *diagnostics);

// Appends "file:line:column: level: path: message [id]" and a newline, safe for a terminal.
void diagnostic_format(const Diagnostic *diagnostic, Text *out);
