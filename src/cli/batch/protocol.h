// What the supervisor and a worker say to each other over their socket.
//
// The supervisor sends a Task to a worker that is not drawing. The worker answers with a Result. If
// there is encoding left to do, it first sends REPLY_DRAWN, to get its next task in the meantime.
// Results come in the order of their tasks. Workers write no file: they send the bytes.
#pragma once

#include "base/diagnostics.h"

typedef enum TaskKind {
    TASK_OPEN, // load and check an input; for the actions that have no frames, all the work
    TASK_PLAN, // the outputs of a frame that need no pixels
    TASK_DRAW, // all the outputs of a frame
} TaskKind;

typedef struct Task {
    TaskKind kind;
    int32_t frame;
    size_t input;
} Task;

// What a result carries besides its outputs. Each may be empty.
typedef enum Attachment {
    ATTACHED_ASSETS,  // TASK_OPEN: the paths of the files it uses, each followed by a NUL
    ATTACHED_FILES,   // convert: for each side file a path with its NUL, a size_t, and the bytes
    ATTACHED_CHANGES, // diff: a line for each
    ATTACHED_BEFORE,  // these three are PNG files, for the summary
    ATTACHED_AFTER,
    ATTACHED_DIFFERENCE,
    ATTACHMENT_COUNT
} Attachment;

// A zeroed Result is empty.
typedef struct Result {
    bool succeeded; // it may still hold warnings and failed comparisons
    Diagnostics diagnostics;
    int32_t frame_count; // TASK_OPEN; 0 when the input did not load
    double score;        // of its comparison
    bool unchanged;      // diff: both sides were loaded from the same files
    Text attachments[ATTACHMENT_COUNT];
    Text *parts; // by the job's outputs; empty where it has nothing for one
    size_t part_count;
} Result;

bool result_add_parts(Result *result, size_t count);
void result_free(Result *result);

typedef enum ReplyKind { REPLY_DRAWN, REPLY_RESULT } ReplyKind;

typedef struct ReplyHeader {
    ReplyKind kind;
    bool succeeded;
    bool unchanged;
    int32_t frame_count;
    double score;
    size_t diagnostic_count, part_count;
    size_t body_size;
} ReplyHeader;

// These block, and return false when the other side is gone.
bool send_task(int socket, const Task *task);
bool receive_task(int socket, Task *task);
bool send_drawn(int socket);
bool send_result(int socket, const Result *result);

// A reply on its way in. A zeroed Inbox is empty.
typedef struct Inbox {
    ReplyHeader header;
    char *body;
    size_t received; // of the header, then the body
} Inbox;

typedef enum InboxState { INBOX_WAITING, INBOX_COMPLETE, INBOX_CLOSED, INBOX_NO_MEMORY } InboxState;

// Takes what has arrived of one reply. Never blocks, so a stuck worker cannot stall the others.
InboxState inbox_receive(Inbox *inbox, int socket);
// Unpacks a complete REPLY_RESULT into an empty Result. False when memory runs out.
bool inbox_unpack(const Inbox *inbox, Result *result);
void inbox_clear(Inbox *inbox);
