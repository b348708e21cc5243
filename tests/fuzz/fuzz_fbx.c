// Any bytes as an FBX file.
#include "fuzz/model_bytes.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    return fuzz_model(data, size, (const char *[]){"model.fbx"}, 1);
}
