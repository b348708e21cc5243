// Fails each allocation of a run in turn. The run must then report that memory ran out, or give
// the result that it gives with all its memory. The sanitized build also catches leaks.
//
// The linker sends the library's calls of malloc and of the arenas here: see tests/CMakeLists.txt.
// Given paths, the program sweeps those in place of its own inputs; RENDER=1 draws them too.
#include "support/unit.h"

#include "base/arena.h"
#include "urprender/urprender.h"

#include <execinfo.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cjson/cJSON.h>
#include <xxhash.h>

static atomic_size_t allocations; // counted so far in this run
static size_t doomed;             // the one that fails, from 1; 0 for none
static void *culprit[16];         // the stack that asked for it
static int culprit_depth;

static bool must_fail(void) {
    if (++allocations != doomed) {
        return false;
    }
    culprit_depth = backtrace(culprit, COUNT_OF(culprit));
    return true;
}

static bool arena_must_fail(Arena *arena) {
    const bool fails = must_fail();
    arena->exhausted |= fails;
    return fails;
}

// NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses): the linker sets the names
#define WRAP(name, fails, parameters, ...)                                                         \
    void *__real_##name parameters;                                                                \
    void *__wrap_##name parameters {                                                               \
        return (fails) ? NULL : __real_##name(__VA_ARGS__);                                        \
    }
WRAP(malloc, must_fail(), (size_t size), size)
WRAP(calloc, must_fail(), (size_t count, size_t size), count, size)
WRAP(realloc, must_fail(), (void *old, size_t size), old, size)
WRAP(arena_alloc, arena_must_fail(a), (Arena * a, size_t count, size_t size), a, count, size)
WRAP(arena_copy, arena_must_fail(a), (Arena * a, const void *bytes, size_t size), a, bytes, size)
WRAP(arena_strdup, arena_must_fail(a), (Arena * a, const char *text), a, text)
WRAP(arena_strndup, arena_must_fail(a), (Arena * a, const char *text, size_t size), a, text, size)
WRAP(arena_vprintf, arena_must_fail(a), (Arena * a, const char *f, va_list list), a, f, list)

char *__wrap_arena_printf(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = __wrap_arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

void *__real_arena_reserve_one(Arena *, void *, size_t, size_t *, size_t);
void *__wrap_arena_reserve_one(Arena *arena, void *items, size_t count, size_t *capacity,
                               size_t size) {
    return count == *capacity && arena_must_fail(arena)
               ? items
               : __real_arena_reserve_one(arena, items, count, capacity, size);
}
// NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses)

typedef struct Run {
    const char *path;
    UrpContext *context;
    UrpScene *scene;
    UrpFrame *frame;
    UrpResults *results;
    uint64_t digest; // of all that the calls gave
    bool ran_out;    // and said so
} Run;

static void digest(Run *run, const void *bytes, size_t size) {
    run->digest = XXH3_64bits_withSeed(bytes, size, run->digest);
}

static bool made(Run *run, const void *handle) {
    run->ran_out |= !handle;
    return handle != NULL;
}

static bool succeeded(Run *run, UrpStatus status) {
    const UrpMessage *message = NULL;
    for (size_t i = 0; (message = urp_context_message(run->context, i)); i++) {
        digest(run, message->text, strlen(message->text));
        digest(run, &message->line, sizeof message->line);
        if (strcmp(message->id, "out-of-memory") == 0) {
            run->ran_out = true;
        } else {
            urp_results_add_message(run->results, message);
        }
    }
    digest(run, &status, sizeof status);
    return status == URP_OK && !run->ran_out;
}

static bool gave(Run *run, UrpStatus status, const UrpBytes *bytes) {
    digest(run, bytes->data, bytes->size);
    return succeeded(run, status);
}

static bool record(Run *run, UrpRecordKind kind) {
    const UrpRecordOptions options = {sizeof options, kind, URP_TRACE_LIGHTING};
    UrpJoiner *joiner = NULL;
    UrpBytes bytes;
    const bool ok = succeeded(run, urp_joiner_create(run->context, &options, &joiner)) &&
                    gave(run, urp_frame_record(run->frame, &options, &bytes), &bytes) &&
                    gave(run, urp_joiner_add(joiner, bytes, &bytes), &bytes) &&
                    gave(run, urp_joiner_finish(joiner, &bytes), &bytes);
    urp_joiner_destroy(joiner);
    return ok;
}

static bool plan(Run *run) {
    static const char *const overrides[] = {"width=16", "height=12", NULL};
    run->results = urp_results_create(run->context, "check");
    run->frame = urp_frame_create(run->context, URP_FRAME_MEASURE_OVERDRAW);
    return made(run, run->results) && made(run, run->frame) &&
           succeeded(run, urp_scene_load(run->context, run->path, overrides, &run->scene)) &&
           succeeded(run, urp_scene_request_buffer(run->scene, "object_ids", NULL)) &&
           succeeded(run, urp_frame_plan(run->frame, run->scene, 1));
}

static bool sum_up(Run *run) {
    const UrpCase result = {sizeof result, run->path, URP_OUTCOME_FAILED, .changes = {"a\nb\n", 4},
                            .after = {"picture", 7}};
    UrpBytes bytes;
    bool ok = succeeded(run, urp_results_add_case(run->results, &result));
    for (UrpResultsFormat format = 0; ok && format <= URP_RESULTS_HTML; format++) {
        ok = gave(run, urp_results_write(run->results, format, &bytes), &bytes);
    }
    return ok && gave(run, urp_results_write_baseline(run->results, "known.json", &bytes), &bytes);
}

static bool describe(Run *run) {
    UrpBytes bytes;
    return succeeded(run, urp_scene_check(run->scene, 0)) && record(run, URP_RECORD_TRACE_JSONL) &&
           record(run, URP_RECORD_TRACE_TEXT) && record(run, URP_RECORD_CAMERA) &&
           gave(run, urp_scene_convert(run->scene, "converted.json", &bytes), &bytes) &&
           gave(run, urp_scene_inspect(run->scene, true, &bytes), &bytes) && sum_up(run);
}

// As `diff` does with a project: its configuration, its scenes, and the changes between two.
static bool review(Run *run) {
    const char *const *paths = NULL;
    UrpScene *other = NULL;
    uint8_t hash[16] = {0};
    UrpBytes bytes;
    const UrpLoadOptions options = {sizeof options, .turntable = 2, .ground = true};
    const bool ok =
        succeeded(run,
                  urp_context_configure(run->context, PROJECT_ROOT "/tests/api/config.json")) &&
        succeeded(run, urp_folder_list(run->context, PROJECT_ROOT "/examples", false, &paths)) &&
        succeeded(run, urp_scene_open(run->context, run->path, &options, &other)) &&
        succeeded(run, urp_scene_digest(other, hash)) &&
        gave(run, urp_scene_changes(run->scene, other, &bytes), &bytes);
    digest(run, hash, sizeof hash);
    for (; paths && *paths; paths++) {
        digest(run, *paths, strlen(*paths));
    }
    urp_scene_destroy(other);
    return ok;
}

static bool encode(Run *run, const UrpPicture *picture, UrpImageFormat format) {
    UrpBytes bytes;
    return gave(run, urp_picture_encode(run->context, picture, format, 0, &bytes), &bytes);
}

static bool draw(Run *run) {
    return succeeded(run, urp_frame_render(run->frame)) &&
           encode(run, urp_frame_picture(run->frame), URP_IMAGE_PNG) &&
           encode(run, urp_frame_buffer_picture(run->frame, 0), URP_IMAGE_PNG) &&
           encode(run, urp_frame_buffer_picture(run->frame, 0), URP_IMAGE_NPY) &&
           record(run, URP_RECORD_OVERDRAW_JSON) && record(run, URP_RECORD_ANNOTATIONS) &&
           record(run, URP_RECORD_TRANSFORMS);
}

typedef bool Work(Run *run);

// Starting GL is slow, so runs that draw share a context, which must also survive their failures.
static Run run_once(const char *path, Work *work, UrpContext *drawing, size_t failing) {
    // Loading and planning are swept along with `describe`, and only prepare the other kinds.
    allocations = 0;
    doomed = work == describe ? failing : 0;
    Run run = {.path = path,
               .context = drawing ? drawing : urp_context_create(URP_BACKEND_NONE, 1)};
    const bool planned = made(&run, run.context) && plan(&run);
    if (work != describe) {
        allocations = 0;
        doomed = failing;
    }
    const bool finished = planned && work(&run);
    doomed = 0;
    if (failing == 0 && !finished) {
        fail_msg("%s", urp_context_message(run.context, 0)->formatted);
    }
    urp_frame_destroy(run.frame);
    urp_scene_destroy(run.scene);
    urp_results_destroy(run.results);
    urp_context_destroy(drawing ? NULL : run.context);
    return run;
}

static void sweep(const char *path, Work *work) {
    UrpContext *drawing = work == draw ? urp_context_create(URP_BACKEND_AUTO, 1) : NULL;
    const uint64_t right = run_once(path, work, drawing, 0).digest;
    size_t wrong = 0;
    size_t failing = 0;
    do {
        const Run run = run_once(path, work, drawing, ++failing);
        if (!run.ran_out && run.digest != right) {
            fprintf(stderr, "%s: failing allocation %zu changed the result\n", path, failing);
            backtrace_symbols_fd(culprit, culprit_depth, fileno(stderr));
            wrong++;
        }
    } while (allocations >= failing);
    urp_context_destroy(drawing);
    print_message("%s: %zu allocations\n", path, failing - 1);
    assert_true(failing > 1);
    assert_int_equal(wrong, 0);
}

static void without_gl(void **state) {
    sweep(*state, describe);
}

static void in_review(void **state) {
    sweep(*state, review);
}

static void with_gl(void **state) {
    sweep(*state, draw);
}

// After a crash, this tells which allocation had failed.
static int name_culprit(void **state) {
    if (doomed != 0) {
        fprintf(stderr, "%s: allocation %zu had failed\n", (const char *)*state, doomed);
        backtrace_symbols_fd(culprit, culprit_depth, fileno(stderr));
        doomed = 0;
    }
    return 0;
}

#define SWEEP(test, path) cmocka_unit_test_prestate_setup_teardown(test, NULL, name_culprit, path)

int main(int argc, char **argv) {
    cJSON_InitHooks(&(cJSON_Hooks){__wrap_malloc, free});
    setenv("LP_NUM_THREADS", "0", true);
    int failed = 0;
    for (int i = 1; i < argc; i++) {
        const struct CMUnitTest given[] = {SWEEP(getenv("RENDER") ? with_gl : without_gl, argv[i])};
        failed += cmocka_run_group_tests(given, NULL, NULL);
    }
    const struct CMUnitTest tests[] = {
        SWEEP(without_gl, PROJECT_ROOT "/scenes/mistakes/drawn-twice-in-stack.json"),
        SWEEP(without_gl, PROJECT_ROOT "/tests/api/model.json"),
        SWEEP(without_gl, PROJECT_ROOT "/examples/Courtyard/Assets/Scenes/Courtyard.unity"),
        SWEEP(in_review, PROJECT_ROOT "/examples/Courtyard/Assets/Scenes/Title.unity"),
        SWEEP(with_gl, PROJECT_ROOT "/scenes/mistakes/texture-not-requested.json"),
    };
    return argc > 1 ? failed : cmocka_run_group_tests(tests, NULL, NULL);
}
