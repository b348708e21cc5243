// Confinement and reading. files_resolve.c finds the file that a reference names.
#include "io/files.h"

#include "base/limits.h"
#include "io/encoding.h"
#include "io/path.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char lfs_pointer_start[] = "version https://git-lfs.github.com/spec/";

// One file being read, for the messages about it.
typedef struct Source {
    Diagnostics *diagnostics;
    const char *name;
    Location from;
    size_t limit;
} Source;

static bool report_errno(const Source *source) {
    char buffer[128];
    return diagnose(source->diagnostics,
                    errno == ENOMEM ? DIAG_OUT_OF_MEMORY : DIAG_UNREADABLE_FILE, source->from,
                    "cannot read \"%s\": %s", source->name,
                    strerror_r(errno, buffer, sizeof buffer));
}

static bool report_too_large(const Source *source) {
    return diagnose(source->diagnostics, DIAG_LIMIT, source->from,
                    "\"%s\" is larger than the limit of %zu MiB; split or simplify it",
                    source->name, source->limit >> 20);
}

static bool require_regular(const Source *source, mode_t mode) {
    const char *kind = S_ISDIR(mode)    ? "a folder"
                       : S_ISFIFO(mode) ? "a pipe"
                       : S_ISSOCK(mode) ? "a socket"
                                        : "a device";
    return S_ISREG(mode) || diagnose(source->diagnostics, DIAG_UNREADABLE_FILE, source->from,
                                     "\"%s\" is %s; name a regular file", source->name, kind);
}

bool files_allows(const Files *files, const char *path) {
    if (!files->root || strcmp(files->root, "/") == 0) {
        return true;
    }
    char real[PATH_MAX];
    const size_t length = strlen(files->root);
    return realpath(path, real) && strncmp(real, files->root, length) == 0 &&
           (real[length] == '/' || real[length] == '\0');
}

bool files_require(const Files *files, const char *path, Location from) {
    // Said of missing files too, so that a scene cannot learn what exists outside the root.
    if (!files_allows(files, path)) {
        return diagnose(
            files->diagnostics, DIAG_OUTSIDE_ASSET_ROOT, from,
            "\"%s\" is not a file inside the asset root \"%s\"; move it there, or widen "
            "--asset-root",
            path, files->root);
    }
    const Source source = {files->diagnostics, path, from, 0};
    struct stat status;
    return stat(path, &status) == 0 ? require_regular(&source, status.st_mode)
                                    : report_errno(&source);
}

// The number of bytes read, which is below `size` only at the end of the input; -1 on failure.
static ssize_t read_fully(int descriptor, uint8_t *buffer, size_t size) {
    size_t done = 0;
    while (done < size) {
        const ssize_t count = read(descriptor, buffer + done, size - done);
        if (count == 0) {
            break;
        }
        if (count < 0 && errno != EINTR) {
            return -1;
        }
        done += count < 0 ? 0 : (size_t)count;
    }
    return (ssize_t)done;
}

static bool read_sized(const Source *source, int descriptor, off_t size, Arena *arena,
                       Bytes *bytes) {
    if ((uintmax_t)size > source->limit) {
        return report_too_large(source);
    }
    uint8_t *data = arena_alloc_to_fill(arena, (size_t)size + 1);
    if (!data) {
        return false;
    }
    const ssize_t count = read_fully(descriptor, data, (size_t)size);
    if (count < 0) {
        return report_errno(source);
    }
    data[count] = '\0';
    *bytes = (Bytes){data, (size_t)count};
    return true;
}

static bool read_stream(const Source *source, int descriptor, Arena *arena, Bytes *bytes) {
    Text all = {0};
    uint8_t chunk[16 << 10];
    ssize_t count = 0;
    do {
        count = read_fully(descriptor, chunk, sizeof chunk);
        text_append_bytes(&all, chunk, count < 0 ? 0 : (size_t)count);
    } while (count == (ssize_t)sizeof chunk && all.length <= source->limit && !all.failed);

    *bytes = (Bytes){NULL, all.length};
    if (count < 0) {
        report_errno(source);
    } else if (all.length > source->limit) {
        report_too_large(source);
    } else if (!all.failed) {
        bytes->data = arena_copy(arena, text_string(&all), all.length + 1);
    }
    text_free(&all);
    return bytes->data != NULL;
}

static bool refuse_lfs_pointer(const Source *source, Bytes bytes) {
    return strncmp((const char *)bytes.data, lfs_pointer_start, strlen(lfs_pointer_start)) != 0 ||
           diagnose(source->diagnostics, DIAG_UNREADABLE_FILE, source->from,
                    "\"%s\" is a Git LFS pointer, not the file itself; run `git lfs pull`",
                    source->name);
}

static bool read_path(const Source *source, const char *path, bool may_stream, Arena *arena,
                      Bytes *bytes) {
    // Opening a pipe waits for a writer, so a file swapped for one must not be opened blocking.
    const int descriptor =
        open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | (may_stream ? 0 : O_NONBLOCK));
    if (descriptor < 0) {
        return report_errno(source);
    }
    struct stat status;
    bool done = fstat(descriptor, &status) == 0 || report_errno(source);
    if (done && may_stream && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)) {
        done = read_stream(source, descriptor, arena, bytes);
    } else if (done) {
        done = require_regular(source, status.st_mode) &&
               read_sized(source, descriptor, status.st_size, arena, bytes);
    }
    close(descriptor);
    return done && bytes->data && refuse_lfs_pointer(source, *bytes);
}

bool files_read(const Files *files, const char *path, size_t limit, Location from, Arena *arena,
                Bytes *bytes) {
    const Source source = {files->diagnostics, path, from, limit};
    return files_require(files, path, from) && read_path(&source, path, false, arena, bytes);
}

bool files_read_text(const Files *files, const char *path, Location from, Arena *arena,
                     Bytes *text) {
    Bytes raw = {0};
    return files_read(files, path, LIMIT_TEXT_FILE_BYTES, from, arena, &raw) &&
           decode_text(raw, path, arena, files->diagnostics, text);
}

// Whether the way to `path` passes through the root and leaves it again by a symbolic link.
static bool links_out_of_root(const Files *files, const char *path, Arena *arena) {
    if (files_allows(files, path) || access(path, F_OK) != 0) {
        return false;
    }
    while (strcmp(path, ".") != 0 && strcmp(path, "/") != 0 && strcmp(path_name(path), "..") != 0) {
        path = path_folder(path, arena);
        if (!path || files_allows(files, path)) {
            return true;
        }
    }
    return false;
}

bool files_read_input(const Files *files, const char *path, const char *name, Arena *arena,
                      Bytes *bytes) {
    const Source source = {files->diagnostics, name, {.file = name}, LIMIT_TEXT_FILE_BYTES};
    if (strcmp(path, "-") == 0) {
        return read_stream(&source, STDIN_FILENO, arena, bytes);
    }
    return links_out_of_root(files, path, arena) ? files_require(files, path, source.from)
                                                 : read_path(&source, path, true, arena, bytes);
}
