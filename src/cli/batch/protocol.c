// A result's body is a run of fields, each a size and that many bytes: FIELDS_PER_DIAGNOSTIC for
// each diagnostic, then the attachments, then the parts. Both ends are one program, so structs go
// as they are.
#include "cli/batch/protocol.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

enum { FIELDS_PER_DIAGNOSTIC = 5 };

typedef struct Span {
    const void *bytes;
    size_t size;
} Span;

bool result_add_parts(Result *result, size_t count) {
    result->parts = calloc(count + 1, sizeof *result->parts);
    result->part_count = result->parts ? count : 0;
    return result->parts != NULL;
}

void result_free(Result *result) {
    for (size_t i = 0; i < result->part_count; i++) {
        text_free(&result->parts[i]);
    }
    free(result->parts);
    for (size_t i = 0; i < ATTACHMENT_COUNT; i++) {
        text_free(&result->attachments[i]);
    }
    diagnostics_free(&result->diagnostics);
    *result = (Result){0};
}

static bool send_all(int socket, const void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        const ssize_t sent = send(socket, (const char *)bytes + done, size - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) {
            return false;
        }
        done += sent > 0 ? (size_t)sent : 0;
    }
    return true;
}

bool send_task(int socket, const Task *task) {
    return send_all(socket, task, sizeof *task);
}

bool receive_task(int socket, Task *task) {
    ssize_t received = 0;
    do {
        received = recv(socket, task, sizeof *task, MSG_WAITALL);
    } while (received < 0 && errno == EINTR);
    return received == sizeof *task;
}

bool send_drawn(int socket) {
    static const ReplyHeader header = {.kind = REPLY_DRAWN};
    return send_all(socket, &header, sizeof header);
}

static Span string_field(const char *string) {
    return (Span){string, string ? strlen(string) + 1 : 0};
}

static Span field_of(const Result *result, size_t index) {
    const size_t diagnostic_fields = FIELDS_PER_DIAGNOSTIC * result->diagnostics.list.count;
    if (index >= diagnostic_fields) {
        index -= diagnostic_fields;
        const Text *text = index < ATTACHMENT_COUNT ? &result->attachments[index]
                                                    : &result->parts[index - ATTACHMENT_COUNT];
        return (Span){text->data, text->length};
    }
    const Diagnostic *diagnostic = &result->diagnostics.list.items[index / FIELDS_PER_DIAGNOSTIC];
    const Span fields[FIELDS_PER_DIAGNOSTIC] = {
        {diagnostic, sizeof *diagnostic},        string_field(diagnostic->location.file),
        string_field(diagnostic->location.path), string_field(diagnostic->message),
        string_field(diagnostic->object),
    };
    return fields[index % FIELDS_PER_DIAGNOSTIC];
}

// Gathers small fields, since each send wakes the reader.
typedef struct Outbox {
    int socket;
    size_t size;
    char bytes[16 << 10];
} Outbox;

static bool outbox_flush(Outbox *outbox) {
    const size_t size = outbox->size;
    outbox->size = 0;
    return send_all(outbox->socket, outbox->bytes, size);
}

static bool outbox_add(Outbox *outbox, Span field) {
    if (field.size > sizeof outbox->bytes - outbox->size) {
        return outbox_flush(outbox) && send_all(outbox->socket, field.bytes, field.size);
    }
    if (field.size > 0) {
        memcpy(&outbox->bytes[outbox->size], field.bytes, field.size);
        outbox->size += field.size;
    }
    return true;
}

// Takes no memory, so that it can report that memory ran out.
bool send_result(int socket, const Result *result) {
    ReplyHeader header = {
        .kind = REPLY_RESULT,
        .succeeded = result->succeeded,
        .unchanged = result->unchanged,
        .frame_count = result->frame_count,
        .score = result->score,
        .diagnostic_count = result->diagnostics.list.count,
        .part_count = result->part_count,
    };
    const size_t field_count =
        FIELDS_PER_DIAGNOSTIC * header.diagnostic_count + ATTACHMENT_COUNT + header.part_count;
    for (size_t i = 0; i < field_count; i++) {
        header.body_size += sizeof(size_t) + field_of(result, i).size;
    }
    Outbox outbox = {.socket = socket};
    bool ok = outbox_add(&outbox, (Span){&header, sizeof header});
    for (size_t i = 0; ok && i < field_count; i++) {
        const Span field = field_of(result, i);
        ok = outbox_add(&outbox, (Span){&field.size, sizeof field.size}) &&
             outbox_add(&outbox, field);
    }
    return ok && outbox_flush(&outbox);
}

// Fills `bytes`, which are at `offset` in the reply.
static InboxState receive_into(Inbox *inbox, int socket, void *bytes, size_t offset, size_t size) {
    while (inbox->received < offset + size) {
        const size_t done = inbox->received - offset;
        const ssize_t received = recv(socket, (char *)bytes + done, size - done, MSG_DONTWAIT);
        if (received <= 0) {
            return received < 0 && (errno == EAGAIN || errno == EINTR) ? INBOX_WAITING
                                                                       : INBOX_CLOSED;
        }
        inbox->received += (size_t)received;
    }
    return INBOX_COMPLETE;
}

InboxState inbox_receive(Inbox *inbox, int socket) {
    const InboxState state = receive_into(inbox, socket, &inbox->header, 0, sizeof inbox->header);
    if (state != INBOX_COMPLETE || inbox->header.body_size == 0) {
        return state;
    }
    if (!inbox->body) {
        inbox->body = malloc(inbox->header.body_size);
    }
    return inbox->body ? receive_into(inbox, socket, inbox->body, sizeof inbox->header,
                                      inbox->header.body_size)
                       : INBOX_NO_MEMORY;
}

// An empty field has NULL for its bytes.
static Span take_field(const char **cursor) {
    Span field;
    memcpy(&field.size, *cursor, sizeof field.size);
    field.bytes = field.size > 0 ? *cursor + sizeof field.size : NULL;
    *cursor += sizeof field.size + field.size;
    return field;
}

static bool take_text(const char **cursor, Text *text) {
    const Span field = take_field(cursor);
    text_append_bytes(text, field.bytes, field.size);
    return !text->failed;
}

static void take_diagnostic(const char **cursor, Diagnostics *diagnostics) {
    Diagnostic diagnostic;
    memcpy(&diagnostic, *cursor + sizeof(size_t), sizeof diagnostic);
    take_field(cursor);
    diagnostic.location.file = take_field(cursor).bytes;
    diagnostic.location.path = take_field(cursor).bytes;
    diagnostic.message = take_field(cursor).bytes;
    diagnostic.object = take_field(cursor).bytes;
    diagnostics_add(diagnostics, diagnostic);
}

bool inbox_unpack(const Inbox *inbox, Result *result) {
    const char *cursor = inbox->body;
    for (size_t i = 0; i < inbox->header.diagnostic_count; i++) {
        take_diagnostic(&cursor, &result->diagnostics);
    }
    bool ok = result_add_parts(result, inbox->header.part_count);
    for (size_t i = 0; ok && i < ATTACHMENT_COUNT; i++) {
        ok = take_text(&cursor, &result->attachments[i]);
    }
    for (size_t i = 0; ok && i < result->part_count; i++) {
        ok = take_text(&cursor, &result->parts[i]);
    }
    result->unchanged = inbox->header.unchanged;
    result->score = inbox->header.score;
    result->frame_count = inbox->header.frame_count;
    result->succeeded = ok && inbox->header.succeeded;
    return ok;
}

void inbox_clear(Inbox *inbox) {
    free(inbox->body);
    *inbox = (Inbox){0};
}
