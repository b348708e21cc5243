#include "base/crew.h"

#include <errno.h>
#include <stdbool.h>

static void await(sem_t *semaphore) {
    while (sem_wait(semaphore) != 0 && errno == EINTR) {
    }
}

static void take_tasks(Crew *crew) {
    for (size_t index; (index = atomic_fetch_add(&crew->next, 1)) < crew->count;) {
        crew->task(crew->context, index);
    }
}

static void *help(void *argument) {
    Crew *crew = argument;
    while (true) {
        sem_post(&crew->resting);
        await(&crew->called);
        if (!crew->task) {
            return NULL;
        }
        take_tasks(crew);
    }
}

void crew_start(Crew *crew) {
    if (crew->helper_count > 0 || crew->size <= 1) {
        return;
    }
    sem_init(&crew->called, 0, 0);
    sem_init(&crew->resting, 0, 0);
    while (crew->helper_count + 1 < crew->size && crew->helper_count < CREW_MOST_HELPERS &&
           pthread_create(&crew->helpers[crew->helper_count], NULL, help, crew) == 0) {
        crew->helper_count++;
    }
    // A thread at rest holds no lock, so the caller may fork.
    for (unsigned i = 0; i < crew->helper_count; i++) {
        await(&crew->resting);
    }
}

void crew_run(Crew *crew, size_t count, CrewTask *task, void *context) {
    if (count > 1) {
        crew_start(crew);
    }
    crew->task = task;
    crew->context = context;
    crew->count = count;
    atomic_store(&crew->next, 0);
    size_t called = 0;
    for (; called < crew->helper_count && called + 1 < count; called++) {
        sem_post(&crew->called);
    }
    take_tasks(crew);
    for (; called > 0; called--) {
        await(&crew->resting);
    }
}

void crew_stop(Crew *crew) {
    if (crew->helper_count == 0) {
        return;
    }
    crew->task = NULL;
    for (unsigned i = 0; i < crew->helper_count; i++) {
        sem_post(&crew->called);
    }
    for (unsigned i = 0; i < crew->helper_count; i++) {
        pthread_join(crew->helpers[i], NULL);
    }
    crew->helper_count = 0;
    sem_destroy(&crew->called);
    sem_destroy(&crew->resting);
}
