// The thread on which a context makes all its GL calls. A thread has one current GL context, so
// drawing on the caller's would take the host program's away from it.
#pragma once

#include <pthread.h>
#include <semaphore.h>
#include <stdbool.h>
#include <sys/types.h>

typedef void GlTask(void *argument);

// A zeroed GlThread has not started. It must not move once it has.
typedef struct GlThread {
    pid_t process; // that it runs in; 0 until it has started
    pthread_t thread;
    sem_t posted, done;
    bool busy;    // a task has been posted and not waited for
    GlTask *task; // NULL tells the thread to exit
    void *argument;
} GlThread;

// Starts the task once the last has ended. It runs on the caller when no thread can be started.
void gl_thread_post(GlThread *thread, GlTask *task, void *argument);
void gl_thread_wait(GlThread *thread);
void gl_thread_stop(GlThread *thread);

// True in a forked child, which has a copy of the struct but not the thread.
bool gl_thread_is_lost(const GlThread *thread);
