// Any bytes as an STL file.
#include "fuzz/model_bytes.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_model(data, size, (const char *[]){"model.stl"}, 1);
}
