// Compiles on other cores what a frame will soon draw with.
//
// llvmpipe compiles on the thread that draws, and that is most of a first frame. So the frame is
// first rehearsed: its steps run, but draws only note their pipelines, and nothing is cleared,
// copied or read. Threads with contexts of their own each compile the first that is left and then
// go from the last one back, while the real frame works from the first. They hand the code over
// through Mesa's disk cache, so a picture cannot depend on them, and any failure only costs time. A
// frame with one pipeline shares out its two stages instead.
#pragma once

#include "gl/device/pipeline.h"

#include <pthread.h>

enum { MAX_COMPILING_THREADS = 4 }; // each takes about 20 MiB

typedef struct Precompiler {
    bool rehearsing;
    bool cache_is_cold; // a program has missed the cache since the last start
    bool has_rehearsed;

    Arena arena;
    Map jobs;                // by pipeline
    size_t draws_since_news; // in a row that noted no new pipeline
    const struct ContextBackend *backend;
    ColorSpace color_space;
    size_t thread_count, thread_limit;
    pthread_t threads[MAX_COMPILING_THREADS];

    bool active; // between start and finish; the lock then guards what follows
    pthread_mutex_t lock;
    pthread_cond_t changed;
    struct CompileJob *newest;
    bool complete; // no more jobs will come
} Precompiler;

// Begins a rehearsal, unless it could gain nothing: with one core, no cache, or a warm one.
bool precompiler_start(Device *device);
void precompiler_end_rehearsal(Device *device);
// Call before each draw. In a rehearsal it notes the pipeline, and is false. Afterwards it waits if
// a thread is compiling that pipeline.
bool precompiler_admits(Device *device, const Geometry *geometry);
// Ends the threads. Does nothing when not started.
void precompiler_finish(Device *device);
