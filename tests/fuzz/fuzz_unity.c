// A Unity project, from its text through to a plan.
#include "fuzz/unity_bundle.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (bundle_run((const char *)data, size) == BUNDLE_MISHANDLED) {
        abort();
    }
    return 0;
}
