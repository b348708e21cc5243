#include "support/unit.h"

#include "load/image/child_process.h"
#include "support/workbench.h"

#include <signal.h>
#include <sys/mman.h>

enum { MEMORY = 256 << 20, ANSWER_BYTES = 300000 };

static bool run(Workbench *bench, ChildWork *work, Bytes *result) {
    const ChildJob job = {work, NULL, "a.exr", {.file = "scene.json"}, 1, MEMORY};
    return run_in_child(&job, &bench->arena, result, &bench->diagnostics);
}

static bool answer(const void *context, Text *result, Diagnostics *diagnostics) {
    (void)context;
    text_printf(result, "%*s", ANSWER_BYTES, "!");
    diagnose(diagnostics, DIAG_NOT_REPRODUCED, (Location){0}, "a remark");
    return true;
}

static void an_answer_larger_than_a_pipe_arrives_with_its_warnings(void **state) {
    Bytes result;
    assert_true(run(*state, answer, &result));
    assert_int_equal(result.size, ANSWER_BYTES);
    assert_int_equal(result.data[ANSWER_BYTES - 1], '!');
    workbench_expect(*state, DIAG_NOT_REPRODUCED, "scene.json: warning: a remark");
}

static bool crash(const void *context, Text *result, Diagnostics *diagnostics) {
    (void)context, (void)result, (void)diagnostics;
    return raise(SIGSEGV) == 0;
}

static bool spin(const void *context, Text *result, Diagnostics *diagnostics) {
    (void)context, (void)result, (void)diagnostics;
    for (volatile bool going = true; going;) {
    }
    return true;
}

static bool hoard(const void *context, Text *result, Diagnostics *diagnostics) {
    (void)context, (void)result, (void)diagnostics;
    return mmap(NULL, 2 * (size_t)MEMORY, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) !=
           MAP_FAILED;
}

static void a_crash_a_hang_and_greed_are_errors_that_name_the_file(void **state) {
    Bytes result;
    assert_false(run(*state, crash, &result));
    workbench_expect(*state, DIAG_INVALID_ASSET, "\"a.exr\" crashed");
    assert_false(run(*state, spin, &result));
    workbench_expect(*state, DIAG_LIMIT, "\"a.exr\" took more than 1 s");
    assert_false(run(*state, hoard, &result));
    workbench_expect(*state, DIAG_LIMIT, "\"a.exr\" needs more than 256 MiB");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(an_answer_larger_than_a_pipe_arrives_with_its_warnings),
        WORKBENCH_TEST(a_crash_a_hang_and_greed_are_errors_that_name_the_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
