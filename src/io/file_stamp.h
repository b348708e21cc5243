// What tells, without reading a file, that it has changed.
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <time.h>

typedef struct FileStamp {
    const char *path; // not owned
    int64_t size;     // -1 when there is no file
    int64_t seconds, nanoseconds;
    uint64_t inode;
} FileStamp;

// Take it before reading the file, so that a change during the read is noticed later.
FileStamp file_stamp(const char *path);
bool file_stamp_is_current(const FileStamp *stamp);
// Whether the file is old enough that any later write must change its stamp.
bool file_stamp_is_settled(const FileStamp *stamp);

// Likewise for anything that was modified at this time.
bool file_time_is_settled(struct timespec modified);
