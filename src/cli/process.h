// The settings that belong to a whole process, which is why the library leaves them alone.
#pragma once

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

#if defined(__SANITIZE_ADDRESS__)
#define PROCESS_SANITIZED true
#elif defined(__has_feature)
#define PROCESS_SANITIZED __has_feature(address_sanitizer)
#else
#define PROCESS_SANITIZED false
#endif

// Makes a closed pipe or an oversized file an error to report instead of a signal, and keeps files
// from being opened as a standard stream that was closed.
void process_start(void);

// From now on, Ctrl-C and its kin only set the flag returned, and interrupt system calls.
const volatile sig_atomic_t *process_catch_interrupts(void);
// Dies of the signal that was caught, if any, so that the shell sees it.
void process_obey_interrupt(void);

// For a new worker: dies with `supervisor`, and cannot write into the run's stdout.
void process_become_worker(pid_t supervisor);
// For a worker that will draw on `threads` CPUs, before it starts any thread.
void process_prepare_driver(unsigned threads);
// Takes the page faults of about so many bytes of the heap now, for a thread that would only wait.
void process_warm_heap(size_t bytes);

// On a clock that never goes back.
double process_seconds(void);
