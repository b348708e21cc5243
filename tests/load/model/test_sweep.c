// Damaged copies of the fuzzer's seeds must load or be refused with a reason, and never crash.
#include "support/unit.h"

#include "support/exercise_model.h"
#include "support/workbench.h"

#include <ctype.h>
#include <glob.h>
#include <string.h>

enum { CUTS = 60, MUTATIONS = 300 };

// An OBJ file is its own material library too.
static bool try_copy(Workbench *bench, const char *seed, const uint8_t *bytes, size_t size) {
    const char *extension = strrchr(seed, '.');
    if (strcmp(extension, ".obj") == 0) {
        workbench_write(bench, "model.mtl", bytes, size);
    }
    const char *name = arena_printf(&bench->arena, "model%s", extension);
    return exercise_model(workbench_write(bench, name, bytes, size), bench->folder);
}

// A digit becomes another, since that keeps the JSON whole and so reaches further.
static void mutate(uint8_t *bytes, size_t size, unsigned *seed) {
    size_t at = (size_t)rand_r(seed) % size;
    const bool seek_digit = rand_r(seed) % 2;
    while (seek_digit && at + 1 < size && !isdigit(bytes[at])) {
        at++;
    }
    bytes[at] = (uint8_t)(isdigit(bytes[at]) ? '0' + rand_r(seed) % 10 : rand_r(seed));
}

static void sweep(Workbench *bench, const char *path) {
    Bytes file;
    assert_true(
        files_read(&bench->assets.files, path, SIZE_MAX, (Location){0}, &bench->arena, &file));
    for (size_t cut = 0; cut < CUTS; cut++) {
        const bool loaded = try_copy(bench, path, file.data, file.size * cut / CUTS);
        // Nothing in an OBJ file says how long it is.
        if (loaded && !strstr(path, ".obj")) {
            fail_msg("%s loads when cut to %zu bytes", path, file.size * cut / CUTS);
        }
    }
    assert_true(try_copy(bench, path, file.data, file.size));
    unsigned seed = 1;
    for (int i = 0; i < MUTATIONS; i++) {
        uint8_t *copy = arena_copy(&bench->arena, file.data, file.size);
        for (int count = 1 + i % 3; count > 0; count--) {
            mutate(copy, file.size, &seed);
        }
        try_copy(bench, path, copy, file.size);
    }
}

static void damaged_seeds_fail_cleanly(void **state) {
    glob_t seeds;
    assert_int_equal(
        glob(PROJECT_ROOT "/tests/fuzz/seeds/{gltf,fbx,obj,ply,stl}/*", GLOB_BRACE, NULL, &seeds),
        0);
    for (size_t i = 0; i < seeds.gl_pathc; i++) {
        sweep(*state, seeds.gl_pathv[i]);
    }
    globfree(&seeds);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(damaged_seeds_fail_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
