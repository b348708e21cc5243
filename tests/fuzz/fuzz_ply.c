// Any bytes as a PLY file.
#include "fuzz/model_bytes.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_model(data, size, (const char *[]){"model.ply"}, 1);
}
