#include "load/image/child_process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_MESSAGE_LENGTH = 1024, BLOCKED_TIME_FACTOR = 10 };

// The child sends this, then a Note for each diagnostic, then the result.
typedef struct Reply {
    uint64_t succeeded, note_count, result_size;
} Reply;

typedef struct Note {
    uint32_t id;
    char message[MAX_MESSAGE_LENGTH];
} Note;

static bool send_all(int pipe_end, const void *bytes, size_t size) {
    for (size_t sent = 0; sent < size;) {
        const ssize_t count = write(pipe_end, (const char *)bytes + sent, size - sent);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        sent += count > 0 ? (size_t)count : 0;
    }
    return true;
}

static bool receive_all(int pipe_end, void *bytes, size_t size) {
    for (size_t received = 0; received < size;) {
        const ssize_t count = read(pipe_end, (char *)bytes + received, size - received);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            return false;
        }
        received += count > 0 ? (size_t)count : 0;
    }
    return true;
}

// C libraries disagree on the type of `resource`, but all take a small unsigned one.
static void lower_limit(uint8_t resource, rlim_t value) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && value < limit.rlim_cur) {
        limit.rlim_cur = value;
        setrlimit(resource, &limit);
    }
}

static void limit_memory(size_t extra) {
    char pages[32] = "";
    const int file = open("/proc/self/statm", O_RDONLY);
    if (file >= 0 && read(file, pages, sizeof pages - 1) > 0) {
        lower_limit(RLIMIT_AS, strtoul(pages, NULL, 10) * (rlim_t)getpagesize() + extra);
    }
}

static void confine_child(const ChildJob *job) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    // The parent's handlers would clean up files that are still the parent's.
    for (int number = 1; number < NSIG; number++) {
        signal(number, SIG_DFL);
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    const int null = open("/dev/null", O_WRONLY);
    dup2(null, STDOUT_FILENO);
    dup2(null, STDERR_FILENO);
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_CPU, job->seconds);
    alarm(job->seconds * BLOCKED_TIME_FACTOR);
    limit_memory(job->memory);
}

static bool work_and_reply(const ChildJob *job, int pipe_end) {
    Text result = {0};
    Diagnostics diagnostics = {0};
    const bool succeeded = job->work(job->context, &result, &diagnostics) && !result.failed;
    if (!succeeded && diagnostics.error_count == 0) {
        diagnose(&diagnostics, DIAG_LIMIT, job->from,
                 "reading \"%s\" needs more than %zu MiB; simplify it or export it again",
                 job->name, job->memory >> 20);
    }
    const Reply reply = {succeeded, diagnostics.list.count, succeeded ? result.length : 0};
    bool sent = send_all(pipe_end, &reply, sizeof reply);
    LIST_EACH (const Diagnostic, diagnostic, diagnostics.list) {
        Note note = {.id = diagnostic->id};
        snprintf(note.message, sizeof note.message, "%s", diagnostic->message);
        sent = sent && send_all(pipe_end, &note, sizeof note);
    }
    return sent && send_all(pipe_end, result.data, reply.result_size);
}

typedef enum Outcome { OUTCOME_DONE, OUTCOME_FAILED, OUTCOME_NO_REPLY } Outcome;

static Outcome receive_reply(const ChildJob *job, int pipe_end, Arena *arena, Bytes *result,
                             Diagnostics *diagnostics) {
    Reply reply;
    if (!receive_all(pipe_end, &reply, sizeof reply) || reply.result_size > job->memory) {
        return OUTCOME_NO_REPLY;
    }
    for (uint64_t i = 0; i < reply.note_count; i++) {
        Note note;
        if (!receive_all(pipe_end, &note, sizeof note) || note.id >= DIAG_COUNT) {
            return OUTCOME_NO_REPLY;
        }
        diagnose(diagnostics, (DiagnosticId)note.id, job->from, "%.*s", MAX_MESSAGE_LENGTH,
                 note.message);
    }
    uint8_t *data = reply.succeeded ? arena_alloc(arena, reply.result_size + 1, 1) : NULL;
    if (!data) {
        return OUTCOME_FAILED;
    }
    *result = (Bytes){data, reply.result_size};
    return receive_all(pipe_end, data, reply.result_size) ? OUTCOME_DONE : OUTCOME_NO_REPLY;
}

static bool report_death(const ChildJob *job, int status, Diagnostics *diagnostics) {
    const int cause = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (cause == SIGXCPU || cause == SIGALRM) {
        return diagnose(diagnostics, DIAG_LIMIT, job->from,
                        "reading \"%s\" took more than %u s; if it is not corrupt, simplify it",
                        job->name, job->seconds);
    }
    return diagnose(diagnostics, DIAG_INVALID_ASSET, job->from,
                    "\"%s\" crashed the library that reads it (%s); it is probably corrupt, so "
                    "export it again",
                    job->name, cause ? strsignal(cause) : "no reply");
}

static bool report_no_child(const ChildJob *job, Diagnostics *diagnostics) {
    return diagnose(diagnostics, DIAG_WORKER_FAILED, job->from,
                    "cannot start a process to read \"%s\": %s", job->name, strerror(errno));
}

static pid_t fork_through(pthread_mutex_t *gate) {
    if (!gate) {
        return fork();
    }
    pthread_mutex_lock(gate);
    const pid_t child = fork();
    pthread_mutex_unlock(gate);
    return child;
}

static Outcome run_child(const ChildJob *job, Arena *arena, Bytes *result, int *status,
                         Diagnostics *diagnostics) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        report_no_child(job, diagnostics);
        return OUTCOME_FAILED;
    }
    const pid_t child = fork_through(job->fork_gate);
    if (child == 0) {
        close(ends[0]);
        // Out of the way of the standard streams, in case the caller had closed them.
        const int reply_end = fcntl(ends[1], F_DUPFD, STDERR_FILENO + 1);
        confine_child(job);
        _exit(work_and_reply(job, reply_end) ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    if (child < 0) {
        report_no_child(job, diagnostics);
    }
    close(ends[1]);
    const Outcome outcome =
        child < 0 ? OUTCOME_FAILED : receive_reply(job, ends[0], arena, result, diagnostics);
    close(ends[0]);
    while (child > 0 && waitpid(child, status, 0) < 0 && errno == EINTR) {
    }
    return outcome;
}

bool run_in_child(const ChildJob *job, Arena *arena, Bytes *result, Diagnostics *diagnostics) {
    int status = 0;
    Outcome outcome = run_child(job, arena, result, &status, diagnostics);
    // A child that blocks, rather than works, may have inherited a lock from a thread that knows
    // nothing of the gate. That is no fault of the file's.
    if (outcome == OUTCOME_NO_REPLY && WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) {
        outcome = run_child(job, arena, result, &status, diagnostics);
    }
    return outcome == OUTCOME_NO_REPLY ? report_death(job, status, diagnostics)
                                       : outcome == OUTCOME_DONE;
}
