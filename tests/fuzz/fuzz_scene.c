// JSON scenes, from bytes to the plans of their first frames.
#include "load/load.h"
#include "plan/plan.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    // Whatever paths the fuzzer invents, it reads nothing outside the folder it runs in.
    const LoadOptions options = {.asset_root = "."};
    Diagnostics diagnostics = {0};
    AssetCache *cache = asset_cache_create(false, 1);
    LoadedScene *loaded =
        load_scene_text((const char *)data, size, "scene.json", &options, cache, &diagnostics);
    for (int32_t frame = 0; loaded && frame < 2; frame++) {
        plan_free(plan_build(&loaded->scene, frame, &(PlanOptions){0}, &diagnostics));
    }
    if (diagnostics.fault == FAULT_SYSTEM) {
        __builtin_trap(); // a failure with no report of its own passes for a lack of memory
    }
    loaded_scene_free(loaded);
    asset_cache_destroy(cache);
    diagnostics_free(&diagnostics);
    return 0;
}
