// Any bytes as a glTF or GLB file, through to the plan.
#include "support/exercise_model.h"

#include <stdio.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char folder[] = "/tmp/urprender-fuzz-XXXXXX";
    char path[sizeof folder + sizeof "/model.glb"];
    if (!mkdtemp(folder)) {
        abort();
    }
    snprintf(path, sizeof path, "%s/model.glb", folder);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(data, 1, size, file) != size || fclose(file) != 0) {
        abort();
    }
    exercise_model(path, folder);
    unlink(path);
    rmdir(folder);
    return 0;
}
