#include "gl/context/shader_cache.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

// A thread's status begins with its id, its name in parentheses, and its state: S when asleep.
static bool is_busy_writer(DIR *threads, const char *id) {
    char path[NAME_MAX + sizeof "/stat"];
    snprintf(path, sizeof path, "%s/stat", id);
    const int file = openat(dirfd(threads), path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return false;
    }
    char status[64] = "";
    const bool is_writer = read(file, status, sizeof status - 1) > 0 && strstr(status, "disk$");
    close(file);
    return is_writer && !strstr(status, ") S ");
}

static bool is_writing(void) {
    DIR *threads = opendir("/proc/self/task");
    if (!threads) {
        return false;
    }
    bool busy = false;
    for (const struct dirent *entry; !busy && (entry = readdir(threads));) {
        busy = is_busy_writer(threads, entry->d_name);
    }
    closedir(threads);
    return busy;
}

void shader_cache_wait_for_writes(void) {
    enum { MAX_PAUSES = 40, PAUSE_NANOSECONDS = 500 * 1000 };
    for (int i = 0; i < MAX_PAUSES && is_writing(); i++) {
        nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
    }
}
