// The body of each model format's fuzz target: any bytes as such a file, through to the plan.
#pragma once

#include "support/exercise_model.h"

#include <stdio.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

// Writes the bytes under each of `count` names, and loads the first.
static inline int fuzz_model(const uint8_t *data, size_t size, const char *const *names,
                             size_t count) {
    char folder[] = "/tmp/urprender-fuzz-XXXXXX";
    char path[sizeof folder + 32];
    if (!mkdtemp(folder)) {
        abort();
    }
    for (size_t i = count; i > 0; i--) {
        snprintf(path, sizeof path, "%s/%s", folder, names[i - 1]);
        FILE *file = fopen(path, "wb");
        if (!file || fwrite(data, 1, size, file) != size || fclose(file) != 0) {
            abort();
        }
    }
    exercise_model(path, folder);
    for (size_t i = 0; i < count; i++) {
        snprintf(path, sizeof path, "%s/%s", folder, names[i]);
        unlink(path);
    }
    rmdir(folder);
    return 0;
}
