// One binary Unity file, through its type trees to fields.
#include "load/unity/files/asset_file.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diagnostics diagnostics = {0};
    AssetFile file = {.path = "Fuzzed.asset"};
    const Bytes bytes = {(const uint8_t *)arena_strndup(&arena, (const char *)data, size), size};
    if (bytes.data && !asset_file_parse(&file, bytes, &arena, &diagnostics) &&
        diagnostics.error_count == 0) {
        abort();
    }
    diagnostics_free(&diagnostics);
    arena_free(&arena);
    return 0;
}
