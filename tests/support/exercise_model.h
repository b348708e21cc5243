// What the fuzzer and the mutation sweep do with a model file.
#pragma once

#include "load/load.h"
#include "plan/plan.h"

#include <stdlib.h>

// Loads the file, reading nothing outside `folder`, and plans a frame in which its clip has moved.
// Gives whether that worked, and aborts on a failure that has no explanation.
static inline bool exercise_model(const char *path, const char *folder) {
    Diagnostics diagnostics = {0};
    AssetCache *cache = asset_cache_create(true, 1);
    // Drawing the studio would take longer than all the rest.
    const LoadOptions options = {.asset_root = folder,
                                 .overrides = (const char *[]){"environment.skybox=null"},
                                 .override_count = 1};
    LoadedScene *loaded = load_scene(path, &options, cache, &diagnostics);
    Plan *plan = loaded ? plan_build(&loaded->scene, 7, &(PlanOptions){0}, &diagnostics) : NULL;
    const bool planned = plan != NULL;
    if (diagnostics.fault != (planned ? FAULT_NONE : FAULT_INPUT)) {
        abort();
    }
    plan_free(plan);
    loaded_scene_free(loaded);
    asset_cache_destroy(cache);
    diagnostics_free(&diagnostics);
    return planned;
}
