#include "io/file_stamp.h"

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

bool file_stamp_is_settled(const FileStamp *stamp) {
    return stamp->size >= 0 && stamp->seconds < time(NULL) - 2;
}
