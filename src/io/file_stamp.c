#include "io/file_stamp.h"

#include <math.h>
#include <sys/stat.h>
#include <time.h>

FileStamp file_stamp(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? (FileStamp){path, status.st_size, status.st_mtim.tv_sec,
                                                  status.st_mtim.tv_nsec, status.st_ino}
                                    : (FileStamp){.path = path, .size = -1};
}

bool file_stamp_is_current(const FileStamp *stamp) {
    const FileStamp now = file_stamp(stamp->path);
    return now.size == stamp->size && now.seconds == stamp->seconds &&
           now.nanoseconds == stamp->nanoseconds && now.inode == stamp->inode;
}

bool file_time_is_settled(struct timespec modified) {
    // FAT counts in steps of two seconds. Where there are fractions, the kernel's tick sets the
    // step.
    const double margin = modified.tv_nsec == 0 ? 3 : 0.05;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const double age =
        difftime(now.tv_sec, modified.tv_sec) + (double)(now.tv_nsec - modified.tv_nsec) / 1e9;
    return fabs(age) > margin;
}

bool file_stamp_is_settled(const FileStamp *stamp) {
    return stamp->size >= 0 &&
           file_time_is_settled((struct timespec){stamp->seconds, stamp->nanoseconds});
}
