// C# scripts, from bytes to the statements that may change cameras.
#include "load/unity/scripts/script_scan.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    AttachedScript script = {0};
    const char *source = arena_strndup(&arena, (const char *)data, size);
    if (source && !script_scan_source(&script, source, &arena)) {
        __builtin_trap(); // no source is an error
    }
    arena_free(&arena);
    return 0;
}
