#include "cli/process.h"

#include "base/cpus.h"
#include "base/text.h"

#include <fcntl.h>
#include <malloc.h>
#include <pwd.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP};

// The program's one mutable global: a signal handler can reach nothing else.
static volatile sig_atomic_t caught_signal;

void process_start(void) {
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL); // an inherited SIG_IGN would hide how a worker died
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            open("/dev/null", O_RDONLY); // takes the lowest free number; writes to it fail
        }
    }
}

static void note_signal(int number) {
    caught_signal = number;
}

// A signal that was ignored, as under nohup, stays so.
static void handle_interrupts(void (*handler)(int)) {
    for (size_t i = 0; i < COUNT_OF(interrupts); i++) {
        struct sigaction action;
        if (sigaction(interrupts[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            sigaction(interrupts[i], &(struct sigaction){.sa_handler = handler}, NULL);
        }
    }
}

const volatile sig_atomic_t *process_catch_interrupts(void) {
    handle_interrupts(note_signal);
    return &caught_signal;
}

void process_obey_interrupt(void) {
    handle_interrupts(SIG_DFL);
    if (caught_signal) {
        raise(caught_signal);
    }
}

static bool may_keep_memory(void) {
    return !PROCESS_SANITIZED && !address_space_is_limited();
}

// Memory that is freed stays in the one heap, since a fresh page costs a fault. Huge pages would
// save more of those, but in a virtual machine that returns free memory to its host they triple a
// run.
static void keep_freed_memory(void) {
#ifdef M_ARENA_MAX
    enum { MAX_MMAP_THRESHOLD = 32 << 20 };
    if (!may_keep_memory()) {
        return;
    }
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, MAX_MMAP_THRESHOLD);
    mallopt(M_TRIM_THRESHOLD, INT32_MAX);
#endif
}

// In steps, since another thread cannot map a library during one. An older kernel refuses.
static void populate(char *block, size_t size) {
#ifdef MADV_POPULATE_WRITE
    enum { STEP = 64 << 10 }; // no page is larger
    for (size_t done = STEP - (uintptr_t)block % STEP;
         done + STEP <= size && madvise(block + done, STEP, MADV_POPULATE_WRITE) == 0;
         done += STEP) {
    }
#endif
}

void process_warm_heap(size_t bytes) {
    enum { MAX_BLOCK_BYTES = 24 << 20 }; // a much larger one would not be in the heap
    if (!may_keep_memory()) {
        return;
    }
    // Taken together they are neighbours, and so become one free block.
    const size_t size = bytes / 2 < MAX_BLOCK_BYTES ? bytes / 2 : MAX_BLOCK_BYTES;
    char *const blocks[] = {malloc(size), malloc(size)};
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        populate(blocks[i], blocks[i] ? size : 0);
    }
    free(blocks[0]);
    free(blocks[1]);
}

void process_become_worker(pid_t supervisor) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != supervisor) {
        _exit(EXIT_FAILURE);
    }
    process_obey_interrupt();
    dup2(STDERR_FILENO, STDOUT_FILENO);
    keep_freed_memory();
}

static const char *setting(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

static void append_cache_folder(Text *folder) {
    const char *given = setting("MESA_SHADER_CACHE_DIR");
    given = given ? given : setting("XDG_CACHE_HOME");
    if (given) {
        text_append(folder, given);
        return;
    }
    const char *home = setting("HOME");
    const struct passwd *user = home ? NULL : getpwuid(getuid());
    if (home || user) {
        text_printf(folder, "%s/.cache", home ? home : user->pw_dir);
    }
}

// Mesa complains on stderr when it cannot make its cache, so it is given a folder that works or
// none.
static void place_shader_cache(void) {
    if (getenv("MESA_SHADER_CACHE_DISABLE")) {
        return;
    }
    Text folder = {0};
    append_cache_folder(&folder);
    const char *path = text_string(&folder);
    mkdir(path, 0700);
    if (access(path, W_OK | X_OK) == 0) {
        setenv("MESA_SHADER_CACHE_DIR", path, true);
    } else {
        setenv("MESA_SHADER_CACHE_DISABLE", "true", true);
    }
    text_free(&folder);
}

// These take about a third off the time that LLVM spends on a shader, and slow a frame by a few
// percent. -regalloc=basic would take off more, but slows a frame by up to a tenth.
static const char quick_llvm_options[] =
    "-fast-isel -enable-misched=false "
    "-disable-cgp -disable-lsr -disable-constant-hoisting -disable-machine-sink "
    "-disable-machine-licm -disable-machine-cse -disable-early-ifcvt -disable-early-taildup "
    "-disable-tail-duplicate -disable-branch-fold -disable-block-placement -disable-copyprop "
    "-disable-ssc -disable-post-ra -disable-postra-machine-licm -disable-postra-machine-sink "
    "-fixup-byte-word-insts=false -x86-machine-combiner=false -x86-disable-avoid-SFB "
    "-disable-x86-lea-opt -disable-x86-domain-reassignment -x86-cmov-converter=false "
    "-disable-mergeicmps -disable-partial-libcall-inlining -enable-shrink-wrap=false "
    "-instcombine-max-iterations=1";

void process_prepare_driver(unsigned threads) {
    // With 0, llvmpipe rasterises on the calling thread, which beats handing over to one other.
    Text count = {0};
    text_printf(&count, "%u", threads > 1 ? threads : 0);
    setenv("LP_NUM_THREADS", text_string(&count), false);
    text_free(&count);
    setenv("URPRENDER_LLVM_OPTIONS", quick_llvm_options, false);
    place_shader_cache();
}

double process_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
