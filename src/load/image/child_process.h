// Runs a library that is not safe on hostile files in a child process, so that a crash, a hang or
// a runaway allocation becomes an error.
#pragma once

#include "io/files.h"

#include <pthread.h>

// Runs in the child: appends its answer to `result`, or reports why it has none.
typedef bool ChildWork(const void *context, Text *result, Diagnostics *diagnostics);

typedef struct ChildJob {
    ChildWork *work;
    const void *context;
    const char *name;           // of the file being read, for messages
    Location from;              // where every diagnostic is reported
    unsigned seconds;           // of CPU time; a job that is blocked gets ten times as long
    size_t memory;              // beyond what this process already has
    pthread_mutex_t *fork_gate; // see asset_cache_fork_gate; or NULL
} ChildJob;

// The result is aligned for any type. Check it as you would the file itself.
bool run_in_child(const ChildJob *job, Arena *arena, Bytes *result, Diagnostics *diagnostics);
