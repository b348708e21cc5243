#include "base/message.h"

UrpMessage message_from_diagnostic(const Diagnostic *diagnostic) {
    const DiagnosticKind *kind = diagnostic_kind(diagnostic->id);
    return (UrpMessage){
        .id = kind->id,
        .is_error = kind->severity == SEVERITY_ERROR,
        .file = diagnostic->location.file,
        .line = diagnostic->location.line,
        .column = diagnostic->location.column,
        .path = diagnostic->location.path,
        .text = diagnostic->message,
        .is_note = diagnostic->note,
        .object = diagnostic->object,
    };
}

bool diagnostics_add_message(Diagnostics *diagnostics, const UrpMessage *message) {
    Diagnostic diagnostic = {
        .location = {message->file, message->line, message->column, message->path},
        .message = message->text,
        .object = message->object,
        .note = message->is_note,
    };
    if (!diagnostic_id_find(message->id, &diagnostic.id)) {
        return false;
    }
    diagnostics_add(diagnostics, diagnostic);
    return !diagnostics->arena.exhausted;
}
