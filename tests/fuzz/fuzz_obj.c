// Any bytes as an OBJ file and as its material library: each reader skips the other's statements.
#include "fuzz/model_bytes.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_model(data, size, (const char *[]){"model.obj", "model.mtl"}, 2);
}
