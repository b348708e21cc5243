// Threads that wait for independent tasks to share with their caller.
#pragma once

#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stddef.h>

enum { CREW_MOST_HELPERS = 31 };

typedef void CrewTask(void *context, size_t index);

// Start with {.size = n}, which counts the caller's thread. It must not move while started.
typedef struct Crew {
    unsigned size;
    unsigned helper_count;
    pthread_t helpers[CREW_MOST_HELPERS];
    sem_t called, resting;

    CrewTask *task; // NULL sends the helpers home
    void *context;
    size_t count;
    atomic_size_t next;
} Crew;

// Starts the helpers now rather than when first needed. No thread can be started while another
// loads a library, so call this before that begins.
void crew_start(Crew *crew);
// Calls task(context, i) for each i below `count`, and returns when all are done. The caller works
// alone when no helper can be started.
void crew_run(Crew *crew, size_t count, CrewTask *task, void *context);
void crew_stop(Crew *crew);
