// A temporary folder of asset files, and an asset cache to load them with.
#pragma once

#include "load/assets/asset_cache.h"
#include "scene/model.h"

typedef struct Workbench {
    char folder[64];
    Arena arena;
    Diagnostics diagnostics;
    Assets assets;
} Workbench;

// cmocka's set-up and teardown; the state is a Workbench.
int workbench_open(void **state);
int workbench_close(void **state);
#define WORKBENCH_TEST(test) cmocka_unit_test_setup_teardown(test, workbench_open, workbench_close)

// These give the file's path. In text, ' stands for ".
const char *workbench_write(Workbench *bench, const char *name, const void *bytes, size_t size);
const char *workbench_write_text(Workbench *bench, const char *name, const char *text);

// Releases the assets and forgets the diagnostics, as between two scenes.
void workbench_next_scene(Workbench *bench);
// With their pixels; NULL after an error.
const Model *workbench_model(Workbench *bench, const char *path);
// Writes the text, as workbench_write_text does, and loads it.
const Model *workbench_model_text(Workbench *bench, const char *name, const char *text);
const Image *workbench_image(Workbench *bench, const char *path, bool srgb);
// Fails the test unless a diagnostic has this id and, in its formatted line, these words.
void workbench_expect(const Workbench *bench, DiagnosticId id, const char *words);

// Fails the test unless `actual` starts with the numbers that follow, to within 1e-5.
#define assert_floats(actual, ...)                                                                 \
    assert_floats_at(actual, (const float[]){__VA_ARGS__},                                         \
                     COUNT_OF(((const float[]){__VA_ARGS__})), __FILE__, __LINE__)
void assert_floats_at(const void *actual, const float *expected, size_t count, const char *file,
                      int line);
