// Scenes from strings, for tests. In the text, ' stands for ", which saves the escapes.
#pragma once

#include "load/load.h"

typedef struct TestScene {
    const Scene *scene; // NULL when it did not load
    Diagnostics diagnostics;
    LoadedScene *loaded;
    AssetCache *cache;
} TestScene;

// Loads the text as "scene.json" in the current folder. Fails the test, printing the diagnostics,
// when it does not load.
TestScene test_scene_load(const char *json);
// Leaves a failure to the caller. `options` may be NULL.
TestScene test_scene_try(const char *json, const LoadOptions *options);
void test_scene_free(TestScene *test);
