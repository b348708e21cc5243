#include "support/unit.h"

#include <limits.h>
#include <stdio.h>
#include <unistd.h>

const char *outside_data(const char *relative_path) {
    static char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/../shared/data/%s", PROJECT_ROOT, relative_path);
    if (access(path, R_OK) != 0) {
        skip();
    }
    return path;
}
