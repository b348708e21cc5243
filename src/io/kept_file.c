#include "io/kept_file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <unistd.h>
#include <xxhash.h>

// Descriptors are numbered from the lowest free, so this leaves the process most of its own.
static bool can_spare(int descriptor) {
    struct rlimit limit;
    return getrlimit(RLIMIT_NOFILE, &limit) == 0 && (rlim_t)descriptor < limit.rlim_cur / 4 &&
           descriptor < FD_SETSIZE / 2;
}

bool kept_file_open(KeptFile *file, const char *path, Bytes bytes) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (descriptor < 0) {
        return false;
    }
    if (!can_spare(descriptor)) {
        close(descriptor);
        return false;
    }
    *file = (KeptFile){true, descriptor, bytes.size, XXH3_64bits(bytes.data, bytes.size)};
    return true;
}

bool kept_file_read(const KeptFile *file, const char *name, Arena *arena, Bytes *bytes,
                    Diagnostics *diagnostics) {
    uint8_t *data = arena_alloc_to_fill(arena, file->size + 1);
    if (!data) {
        return false;
    }
    size_t done = 0;
    while (done < file->size) {
        const ssize_t count = pread(file->descriptor, data + done, file->size - done, (off_t)done);
        if (count == 0 || (count < 0 && errno != EINTR)) {
            break;
        }
        done += count < 0 ? 0 : (size_t)count;
    }
    data[done] = '\0';
    *bytes = (Bytes){data, done};
    return (done == file->size && XXH3_64bits(data, done) == file->hash) ||
           diagnose(diagnostics, DIAG_UNREADABLE_FILE, (Location){0},
                    "\"%s\" was changed while a scene was using it; load the scene again", name);
}

void kept_file_close(KeptFile *file) {
    if (file->is_open) {
        close(file->descriptor);
    }
    *file = (KeptFile){0};
}
