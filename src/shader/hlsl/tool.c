#include "shader/hlsl/tool.h"

#include "shader/limits.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

// Files in memory stand for the streams, so neither side ever waits for the other.
typedef enum Stream { STREAM_INPUT, STREAM_LOG, STREAM_OUTPUT, STREAM_COUNT } Stream;

enum { OUTPUT_DESCRIPTOR = 3 };

static bool find_program(const char *name, char path[PATH_MAX], struct stat *status) {
    const char *folders = getenv("PATH");
    for (const char *at = folders ? folders : "/usr/local/bin:/usr/bin"; *at;
         at += strspn(at, ":")) {
        const size_t length = strcspn(at, ":");
        snprintf(path, PATH_MAX, "%.*s/%s", (int)length, at, name);
        // A relative folder would let a project supply its own compiler.
        if (*at == '/' && access(path, X_OK) == 0 && stat(path, status) == 0) {
            return true;
        }
        at += length;
    }
    return false;
}

void tool_append_identity(const Tool *tool, Text *out) {
    char path[PATH_MAX];
    struct stat status;
    if (find_program(tool->arguments[0], path, &status)) {
        text_printf(out, "%jd %jd", (intmax_t)status.st_size, (intmax_t)status.st_mtime);
    }
    for (const char *const *argument = tool->arguments; *argument; argument++) {
        text_printf(out, " %s", *argument);
    }
}

// Above the descriptors that the child's streams will take.
static int open_stream(void) {
    const int created = memfd_create("urprender", MFD_CLOEXEC);
    if (created < 0) {
        return -1;
    }
    const int moved = fcntl(created, F_DUPFD_CLOEXEC, OUTPUT_DESCRIPTOR + 1);
    close(created);
    return moved;
}

static void read_stream(int stream, Text *out) {
    char block[16384];
    off_t offset = 0;
    for (ssize_t count; (count = pread(stream, block, sizeof block, offset)) > 0; offset += count) {
        text_append_bytes(out, block, (size_t)count);
    }
}

// The child gets no environment, and no signal of ours blocked or ignored. Returns an errno.
static int spawn(const char *path, const Tool *tool, const int *streams, pid_t *child) {
    const int sources[] = {streams[STREAM_INPUT], streams[STREAM_LOG], streams[STREAM_LOG],
                           streams[STREAM_OUTPUT]};
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    int error = 0;
    for (int target = 0; error == 0 && target <= OUTPUT_DESCRIPTOR; target++) {
        error = posix_spawn_file_actions_adddup2(&actions, sources[target], target);
    }
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    char *const environment[] = {NULL};
    if (error == 0) {
        error = posix_spawn(child, path, &actions, &attributes, (char *const *)tool->arguments,
                            environment);
    }
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

// Each of these fails only where the limit is lower already.
static void confine(pid_t child) {
    const rlim_t seconds = LIMIT_SHADER_SECONDS;
    prlimit(child, RLIMIT_CORE, &(struct rlimit){0, 0}, NULL);
    prlimit(child, RLIMIT_CPU, &(struct rlimit){seconds, seconds + 1}, NULL);
    prlimit(child, RLIMIT_AS, &(struct rlimit){LIMIT_SHADER_TOOL_BYTES, LIMIT_SHADER_TOOL_BYTES},
            NULL);
    prlimit(child, RLIMIT_FSIZE,
            &(struct rlimit){LIMIT_SHADER_OUTPUT_BYTES, LIMIT_SHADER_OUTPUT_BYTES}, NULL);
}

static void report_signal(const char *name, int cause, const Text *log, Location from,
                          Diagnostics *diagnostics) {
    if (cause == SIGXCPU) {
        diagnose(diagnostics, DIAG_LIMIT, from, "%s took more than the limit of %d s", name,
                 LIMIT_SHADER_SECONDS);
    } else if (cause == SIGXFSZ || strstr(text_string(log), "bad_alloc")) {
        diagnose(diagnostics, DIAG_LIMIT, from,
                 "%s needs more than the limits of %zu MiB of memory and %zu MiB of output", name,
                 LIMIT_SHADER_TOOL_BYTES >> 20, LIMIT_SHADER_OUTPUT_BYTES >> 20);
    } else {
        diagnose(diagnostics, DIAG_SHADER_COMPILE, from, "%s crashed on this program (%s)", name,
                 strsignal(cause));
    }
}

// Returns an errno. A host that reaps every child leaves the status at 0.
static int run_to_end(const char *path, const Tool *tool, const Text *input, Text *output,
                      Text *log, int *status) {
    int streams[STREAM_COUNT];
    int error = 0;
    for (Stream stream = 0; stream < STREAM_COUNT; stream++) {
        streams[stream] = open_stream();
        error = streams[stream] < 0 ? errno : error;
    }
    if (error == 0 && pwrite(streams[STREAM_INPUT], text_string(input), input->length, 0) !=
                          (ssize_t)input->length) {
        error = ENOSPC;
    }
    pid_t child = 0;
    error = error == 0 ? spawn(path, tool, streams, &child) : error;
    if (error == 0) {
        confine(child);
        while (waitpid(child, status, 0) < 0 && errno == EINTR) {
        }
        read_stream(streams[STREAM_OUTPUT], output);
        read_stream(streams[STREAM_LOG], log);
    }
    for (Stream stream = 0; stream < STREAM_COUNT; stream++) {
        if (streams[stream] >= 0) {
            close(streams[stream]);
        }
    }
    return error;
}

ToolOutcome tool_run(const Tool *tool, const Text *input, Text *output, Text *log, Location from,
                     Diagnostics *diagnostics) {
    const char *name = tool->arguments[0];
    char path[PATH_MAX];
    if (!find_program(name, path, &(struct stat){0})) {
        diagnose(diagnostics, DIAG_MISSING_DEPENDENCY, from,
                 "HLSL shaders need the program %s, which is not in PATH; install %s", name,
                 tool->package);
        return TOOL_FAILED;
    }
    int status = 0;
    const int error = run_to_end(path, tool, input, output, log, &status);
    if (error != 0) {
        diagnose(diagnostics, DIAG_WORKER_FAILED, from, "cannot start %s: %s", name,
                 strerror(error));
        return TOOL_FAILED;
    }
    if (WIFSIGNALED(status)) {
        report_signal(name, WTERMSIG(status), log, from, diagnostics);
        return TOOL_FAILED;
    }
    if (output->failed || log->failed) {
        return TOOL_FAILED;
    }
    return WEXITSTATUS(status) == 0 && output->length > 0 ? TOOL_SUCCEEDED : TOOL_REFUSED;
}
