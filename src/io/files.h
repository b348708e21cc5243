// The only way loaders reach the file system, so that --asset-root and the size limits hold for
// all.
#pragma once

#include "base/diagnostics.h"

// A zeroed FileLog is empty.
typedef struct FileLog {
    Arena arena;
    LIST(const char *) paths; // may repeat
    Map real_folders;         // by the path that was given for each
    Map listings;             // of the folders that were searched for a name in another letter case
} FileLog;

typedef struct Files {
    const char *root; // a real path that confines every read; or NULL
    Diagnostics *diagnostics;
    FileLog *log; // gets each path that files_resolve returns; or NULL
} Files;

// Followed by a NUL that `size` does not count.
typedef struct Bytes {
    const uint8_t *data;
    size_t size;
} Bytes;

// In each of these, `from` is the place that names the file, and faults are reported there.

// The path of the file that `reference` names, starting from `folder`. Backslashes count as
// slashes; a match that differs in letter case is taken with a warning. NULL after an error.
const char *files_resolve(const Files *files, const char *folder, const char *reference,
                          Location from, Arena *arena);

// That path if it differs from `relative` in letter case; else NULL. Reports nothing.
const char *files_match_case(const Files *files, const char *folder, const char *relative,
                             Arena *arena);

// Reads a regular file of at most `limit` bytes. Refuses devices, pipes and Git LFS pointers.
bool files_read(const Files *files, const char *path, size_t limit, Location from, Arena *arena,
                Bytes *bytes);

// Reads a text file and decodes it as decode_text does.
bool files_read_text(const Files *files, const char *path, Location from, Arena *arena,
                     Bytes *text);

// Fails, suggesting the nearest name, when there is nothing at the path that the user gave.
bool files_find_input(const Files *files, const char *path);

// Reads the file that the user named, which may be a pipe and may lie outside the root, unless it
// is a link that leads out of it. "-" is stdin. Faults are reported at `name`.
bool files_read_input(const Files *files, const char *path, const char *name, Arena *arena,
                      Bytes *bytes);

// Whether `path` is a regular file inside the root. Reports why not.
bool files_require(const Files *files, const char *path, Location from);

// Whether `path`, with symbolic links followed, is inside the root. Reports nothing.
bool files_allows(const Files *files, const char *path);

// The real path that `folder` has, or will have once it is made. Accepts NULL. NULL when the folder
// cannot be reached or memory runs out.
const char *files_real_folder(const char *folder, Arena *arena);

// `path` with its symbolic links followed, or as it is if they cannot be. NULL when memory runs
// out.
const char *files_real_path(const Files *files, const char *path, Arena *arena);
