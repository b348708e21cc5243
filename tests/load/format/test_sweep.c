// Damages a scene that uses every key. Each result must load and plan, or be refused with a reason.
#include "support/unit.h"

#include "load/load.h"
#include "plan/plan.h"

#include <stdlib.h>
#include <string.h>

typedef struct Sweep {
    Arena arena;
    Bytes seed;
    AssetCache *cache;
} Sweep;

static int set_up(void **state) {
    static Sweep sweep;
    Diagnostics diagnostics = {0};
    sweep.cache = asset_cache_create(false, 1);
    *state = &sweep;
    return !files_read_text(&(Files){.diagnostics = &diagnostics},
                            PROJECT_ROOT "/tests/fuzz/seeds/scene/every_key.json", (Location){0},
                            &sweep.arena, &sweep.seed);
}

static int tear_down(void **state) {
    Sweep *sweep = *state;
    asset_cache_destroy(sweep->cache);
    arena_free(&sweep->arena);
    return 0;
}

static bool loads(const Sweep *sweep, const char *text, size_t length) {
    Diagnostics diagnostics = {0};
    LoadedScene *loaded = load_scene_text(text, length, PROJECT_ROOT "/tests/fuzz/scene.json",
                                          &(LoadOptions){.asset_root = PROJECT_ROOT "/tests/fuzz"},
                                          sweep->cache, &diagnostics);
    Plan *plan = loaded ? plan_build(&loaded->scene, 1, &(PlanOptions){0}, &diagnostics) : NULL;
    const bool planned = plan != NULL;
    if (diagnostics.fault != (planned ? FAULT_NONE : FAULT_INPUT)) {
        fail_msg("no reason was given for refusing %.*s", (int)length, text);
    }
    plan_free(plan);
    loaded_scene_free(loaded);
    diagnostics_free(&diagnostics);
    return planned;
}

static void only_the_whole_text_loads(void **state) {
    const Sweep *sweep = *state;
    const char *text = (const char *)sweep->seed.data;
    assert_true(loads(sweep, text, sweep->seed.size));
    for (size_t length = 0; text + length <= strrchr(text, '}'); length += 13) {
        assert_false(loads(sweep, text, length));
    }
}

static void changed_bytes_are_survived(void **state) {
    const Sweep *sweep = *state;
    static const char alphabet[] = "{}[]\",:-.e019\\/* \xff";
    unsigned seed = 1;
    char *text = malloc(sweep->seed.size);
    assert_non_null(text);
    for (int round = 0; round < 300; round++) {
        memcpy(text, sweep->seed.data, sweep->seed.size);
        text[(size_t)rand_r(&seed) % sweep->seed.size] =
            alphabet[(size_t)rand_r(&seed) % sizeof alphabet];
        loads(sweep, text, sweep->seed.size);
    }
    free(text);
}

// Puts something else in place of each value in turn, which keeps the syntax intact.
static void replace_each(const Sweep *sweep, const cJSON *root, cJSON *parent, unsigned *seed) {
    static const char *const strangers[] = {"null", "true",  "0",        "-1", "3e38", "1e-38",
                                            "\"\"", "[[1]]", "\"Main\"", "[]", "{}"};
    for (cJSON *value = parent->child; value; value = value->next) {
        replace_each(sweep, root, value, seed);
        const cJSON original = *value;
        cJSON *stranger = cJSON_Parse(strangers[(size_t)rand_r(seed) % COUNT_OF(strangers)]);
        assert_non_null(stranger);
        *value = *stranger;
        value->next = original.next;
        value->string = original.string;
        char *text = cJSON_PrintUnformatted(root);
        *value = original;
        loads(sweep, text, strlen(text));
        cJSON_free(text);
        cJSON_Delete(stranger);
    }
}

static void replaced_values_are_survived(void **state) {
    const Sweep *sweep = *state;
    unsigned seed = 1;
    cJSON *root = cJSON_Parse((const char *)sweep->seed.data);
    assert_non_null(root);
    replace_each(sweep, root, root, &seed);
    cJSON_Delete(root);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_whole_text_loads),
        cmocka_unit_test(changed_bytes_are_survived),
        cmocka_unit_test(replaced_values_are_survived),
    };
    return cmocka_run_group_tests(tests, set_up, tear_down);
}
