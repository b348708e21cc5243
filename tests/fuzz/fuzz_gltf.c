// Any bytes as a glTF or GLB file.
#include "fuzz/model_bytes.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_model(data, size, (const char *[]){"model.glb"}, 1);
}
