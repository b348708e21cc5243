#include "base/diagnostics.h"

#include <string.h>

const DiagnosticKind *diagnostic_kind(DiagnosticId id) {
    static const DiagnosticKind kinds[] = {
#define X(name, text, severity, fault, summary) {text, SEVERITY_##severity, FAULT_##fault, summary},
        DIAGNOSTIC_TABLE(X)
#undef X
    };
    return &kinds[id];
}

bool diagnostic_id_find(const char *text, DiagnosticId *id) {
    for (DiagnosticId candidate = 0; candidate < DIAG_COUNT; candidate++) {
        if (strcmp(diagnostic_kind(candidate)->id, text) == 0) {
            *id = candidate;
            return true;
        }
    }
    return false;
}

const char *diagnostic_level(const Diagnostic *diagnostic) {
    if (diagnostic_kind(diagnostic->id)->severity == SEVERITY_ERROR) {
        return "error";
    }
    return diagnostic->note ? "note" : "warning";
}

static const char *keep(Arena *arena, const char *text) {
    return text ? arena_strdup(arena, text) : NULL;
}

void diagnostics_add(Diagnostics *diagnostics, Diagnostic diagnostic) {
    const DiagnosticKind *kind = diagnostic_kind(diagnostic.id);
    if (kind->severity == SEVERITY_ERROR) {
        diagnostics->error_count++;
        diagnostics->fault = kind->fault > diagnostics->fault ? kind->fault : diagnostics->fault;
    }
    Arena *arena = &diagnostics->arena;
    Text line = {0};
    diagnostic_format(&diagnostic, &line);
    if (!map_get_name(&diagnostics->seen, text_string(&line))) {
        map_put_name(&diagnostics->seen, arena, text_string(&line), diagnostics);
        diagnostic.location.file = keep(arena, diagnostic.location.file);
        diagnostic.location.path = keep(arena, diagnostic.location.path);
        diagnostic.object = keep(arena, diagnostic.object);
        diagnostic.message = keep(arena, diagnostic.message);
        Diagnostic *slot = diagnostic.message ? LIST_PUSH(arena, diagnostics->list) : NULL;
        if (slot) {
            *slot = diagnostic;
        }
    }
    arena->exhausted |= line.failed;
    if (arena->exhausted) {
        diagnostics->fault = FAULT_SYSTEM;
    }
    text_free(&line);
}

bool diagnose(Diagnostics *diagnostics, DiagnosticId id, Location location, const char *format,
              ...) {
    Arena scratch = {0};
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(&scratch, format, arguments);
    va_end(arguments);
    diagnostics->arena.exhausted |= !message;
    diagnostics_add(
        diagnostics,
        (Diagnostic){id, location, .message = message ? message : diagnostic_kind(id)->summary});
    arena_free(&scratch);
    return false;
}

bool diagnostics_explain_failure(Diagnostics *diagnostics) {
    if (diagnostics->error_count == 0) {
        diagnostics_add(diagnostics,
                        (Diagnostic){.id = DIAG_OUT_OF_MEMORY, .message = "out of memory"});
    }
    return false;
}

void diagnostics_merge(Diagnostics *into, const Diagnostics *from) {
    LIST_EACH (const Diagnostic, diagnostic, from->list) {
        diagnostics_add(into, *diagnostic);
    }
    into->fault = from->fault > into->fault ? from->fault : into->fault;
}

void diagnostics_free(Diagnostics *diagnostics) {
    arena_free(&diagnostics->arena);
    *diagnostics = (Diagnostics){0};
}

void diagnostic_format(const Diagnostic *diagnostic, Text *out) {
    const DiagnosticKind *kind = diagnostic_kind(diagnostic->id);
    const Location *at = &diagnostic->location;
    text_append_printable(out, at->file ? at->file : "urprender");
    if (at->line > 0) {
        text_printf(out, ":%u", at->line);
    }
    if (at->line > 0 && at->column > 0) {
        text_printf(out, ":%u", at->column);
    }
    text_printf(out, ": %s: ", diagnostic_level(diagnostic));
    if (at->path && *at->path) {
        text_append_printable(out, at->path);
        text_append(out, ": ");
    }
    text_append_printable(out, diagnostic->message);
    text_printf(out, " [%s]\n", kind->id);
}
