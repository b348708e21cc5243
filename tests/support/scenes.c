#include "support/scenes.h"

#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

TestScene test_scene_try(const char *json, const LoadOptions *options) {
    static const LoadOptions no_options = {0};
    char *text = strdup(json);
    assert_non_null(text);
    for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    TestScene test = {.cache = asset_cache_create(true, 1)};
    test.loaded = load_scene_text(text, strlen(text), "scene.json", options ? options : &no_options,
                                  test.cache, &test.diagnostics);
    test.scene = test.loaded ? &test.loaded->scene : NULL;
    free(text);
    return test;
}

TestScene test_scene_load(const char *json) {
    TestScene test = test_scene_try(json, NULL);
    if (!test.scene) {
        Text messages = {0};
        LIST_EACH (const Diagnostic, diagnostic, test.diagnostics.list) {
            diagnostic_format(diagnostic, &messages);
        }
        fail_msg("%s", text_string(&messages));
    }
    return test;
}

void test_scene_free(TestScene *test) {
    loaded_scene_free(test->loaded);
    asset_cache_destroy(test->cache);
    diagnostics_free(&test->diagnostics);
    *test = (TestScene){0};
}
