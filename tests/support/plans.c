#include "support/plans.h"

#include "plan/labels.h"
#include "support/scenes.h"

#include <stdlib.h>
#include <string.h>

typedef struct TestPlan {
    TestScene loaded;
    Plan *plan;
    Diagnostics diagnostics;
    Text words;
} TestPlan;

int free_test_plan(void **state) {
    TestPlan *test = *state;
    if (test) {
        plan_free(test->plan);
        test_scene_free(&test->loaded);
        diagnostics_free(&test->diagnostics);
        text_free(&test->words);
        free(test);
    }
    *state = NULL;
    return 0;
}

const Scene *scene_of(void **state, const char *format, ...) {
    free_test_plan(state);
    Arena arena = {0};
    va_list arguments;
    va_start(arguments, format);
    const char *json = arena_vprintf(&arena, format, arguments);
    va_end(arguments);
    const TestScene loaded = test_scene_load(json);
    arena_free(&arena);
    TestPlan *test = calloc(1, sizeof *test);
    if (!test) {
        abort();
    }
    test->loaded = loaded;
    *state = test;
    return loaded.scene;
}

const Plan *try_plan(void **state, int32_t frame, const PlanOptions *options) {
    TestPlan *test = *state;
    plan_free(test->plan);
    test->plan = plan_build(test->loaded.scene, frame, options ? options : &(PlanOptions){0},
                            &test->diagnostics);
    return test->plan;
}

static const Plan *require_plan(void **state, const Plan *plan) {
    LIST_EACH (const Diagnostic, diagnostic, test_diagnostics(state)->list) {
        print_error("%s\n", diagnostic->message);
    }
    assert_non_null(plan);
    return plan;
}

const Plan *plan_frame(void **state, int32_t frame) {
    return require_plan(state, try_plan(state, frame, NULL));
}

const Plan *plan_saving(void **state, BufferKind kind, const char *name) {
    TestPlan *test = *state;
    BufferRequest request;
    const PlanOptions options = {.requests = &request, .request_count = 1};
    return plan_resolve_request(test->loaded.scene, kind, name, &request, &test->diagnostics)
               ? try_plan(state, 0, &options)
               : NULL;
}

Diagnostics *test_diagnostics(void **state) {
    return &((TestPlan *)*state)->diagnostics;
}

void assert_diagnosed(void **state, DiagnosticId id, const char *path, const char *words) {
    const Diagnostics *diagnostics = test_diagnostics(state);
    assert_true(diagnostics->list.count > 0);
    const Diagnostic *first = diagnostics->list.items;
    const char *where = first->location.path ? first->location.path : "";
    if (first->id != id || !strstr(where, path) || !strstr(first->message, words)) {
        fail_msg("expected \"%s\" at %s, got \"%s\" at %s", words, path, first->message, where);
    }
}

static void append_word(Text *words, const Step *step) {
    static const char *const cleared[2][2] = {{"nothing", "depth"}, {"color", "color+depth"}};
    switch (step->kind) {
    case STEP_CULL:
    case STEP_SKIP:
        text_printf(words, "%s:%s", step_event_name(step->kind), step_camera(step)->node.name);
        break;
    case STEP_CLEAR:
        text_printf(words, "clear:%s", cleared[step->clear.color][step->clear.depth]);
        break;
    default:
        text_append(words, step_title(step));
    }
}

static Text *fresh_words(void **state) {
    Text *words = &((TestPlan *)*state)->words;
    text_free(words);
    return words;
}

static void separate(Text *words) {
    text_append(words, words->length > 0 ? " " : "");
}

const char *outline(void **state, uint32_t kinds) {
    Text *words = fresh_words(state);
    LIST_EACH (const Step, step, ((TestPlan *)*state)->plan->steps) {
        if (kinds >> step->kind & 1) {
            separate(words);
            append_word(words, step);
        }
    }
    return text_string(words);
}

const char *drawn_by(void **state, PassKind kind) {
    Text *words = fresh_words(state);
    size_t passes = 0;
    LIST_EACH (const Step, step, ((TestPlan *)*state)->plan->steps) {
        if (step->kind != STEP_PASS || step->pass->kind != kind) {
            continue;
        }
        if (passes++ > 0) {
            separate(words);
            text_append(words, "|");
        }
        for (uint32_t i = 1; i <= step->pass->draws; i++) {
            assert_int_equal(step[i].kind, STEP_DRAW);
            separate(words);
            append_word(words, &step[i]);
        }
        assert_int_not_equal(step[step->pass->draws + 1].kind, STEP_DRAW);
    }
    return text_string(words);
}

const Step *nth_step(const Plan *plan, StepKind kind, size_t n) {
    LIST_EACH (const Step, step, plan->steps) {
        if (step->kind == kind && n-- == 0) {
            return step;
        }
    }
    fail_msg("too few steps of kind %s", step_event_name(kind));
    abort();
}

const Step *nth_pass(const Plan *plan, PassKind kind, size_t n) {
    for (size_t i = 0;; i++) {
        const Step *step = nth_step(plan, STEP_PASS, i);
        if (step->pass->kind == kind && n-- == 0) {
            return step;
        }
    }
}

vec3s to_ndc(const Eye *eye, vec3s point) {
    const vec4s clip = glms_mat4_mulv(eye->view_projection, glms_vec4(point, 1));
    return glms_vec3_divs(glms_vec3(clip), clip.w);
}
