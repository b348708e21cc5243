// Random camera set-ups against a second statement of the rules, which shares no code with the
// planner: it counts through the priorities where the planner sorts.
#include "support/plans.h"

enum {
    SET_UPS = 400,
    MAX_CAMERAS = 7,
    MAX_STACK = 4,
    PRIORITIES = 4,
    SIDE = 40,
    QUARTER = SIDE / 4
};

typedef struct RandomCamera {
    bool active, overlay, clear_depth;
    int priority; // in halves
    int target;   // 0 for the screen
    int clear;
    RenderPath renderer;
    int x, width; // in quarters of the target
    int stack[MAX_STACK], stack_length;
} RandomCamera;

typedef struct SetUp {
    bool builtin, stacking_2d;
    int count;
    RandomCamera cameras[MAX_CAMERAS];
} SetUp;

static int below(uint32_t *seed, int limit) {
    *seed = *seed * 1664525 + 1013904223;
    return (int)(*seed >> 16) % limit;
}

static SetUp random_set_up(uint32_t *seed) {
    SetUp set_up = {.builtin = below(seed, 4) == 0};
    set_up.stacking_2d = !set_up.builtin && below(seed, 2);
    set_up.count = 1 + below(seed, MAX_CAMERAS);
    for (int i = 0; i < set_up.count; i++) {
        RandomCamera *camera = &set_up.cameras[i];
        camera->active = below(seed, 6) > 0;
        camera->overlay = !set_up.builtin && below(seed, 2);
        camera->clear_depth = !camera->overlay || below(seed, 2);
        camera->priority = below(seed, PRIORITIES);
        camera->target = below(seed, 3);
        camera->clear = below(seed, set_up.builtin ? 4 : 3);
        camera->renderer =
            below(seed, 2) ? PATH_FORWARD : (RenderPath)below(seed, set_up.builtin ? 2 : 3);
        camera->x = below(seed, 5);
        camera->width = 1 + below(seed, 4);
        camera->stack_length = set_up.builtin || camera->overlay ? 0 : below(seed, MAX_STACK + 1);
        for (int entry = 0; entry < camera->stack_length; entry++) {
            camera->stack[entry] = below(seed, set_up.count);
        }
    }
    return set_up;
}

static const char *const targets[] = {"screen", "a", "b"};

static void write_camera(Text *json, const SetUp *set_up, int index) {
    static const char *const clears[2][4] = {{"skybox", "color", "uninitialized"},
                                             {"skybox", "color", "depth", "nothing"}};
    static const char *const renderers[] = {"forward", "deferred", "2d"};
    const RandomCamera *camera = &set_up->cameras[index];
    text_printf(json,
                "{'name': 'C%d', 'active': %s, 'render_type': '%s', 'priority': %g, 'target': '%s',"
                "'clear': '%s', 'renderer': '%s', 'viewport': [%g, 0, %g, 1], %s 'stack': [",
                index, camera->active ? "true" : "false", camera->overlay ? "overlay" : "base",
                camera->priority / 2.0 - 1, targets[camera->target],
                clears[set_up->builtin][camera->clear], renderers[camera->renderer],
                camera->x / 4.0, camera->width / 4.0,
                camera->clear_depth ? "" : "'clear_depth': false,");
    for (int entry = 0; entry < camera->stack_length; entry++) {
        text_printf(json, "'C%d',", camera->stack[entry]);
    }
    text_append(json, "]},");
}

static bool draws_in_stack(const SetUp *set_up, const RandomCamera *base,
                           const RandomCamera *member) {
    if (base->renderer == PATH_2D) {
        return set_up->stacking_2d && member->overlay && member->renderer != PATH_DEFERRED;
    }
    return member->overlay && member->renderer == PATH_FORWARD;
}

static void expect_stack(Text *expected, const SetUp *set_up, int index) {
    const RandomCamera *base = &set_up->cameras[index];
    const int width = min_int(base->width, 4 - base->x);
    for (int entry = -1; entry < base->stack_length; entry++) {
        const int id = entry < 0 ? index : base->stack[entry];
        const RandomCamera *camera = &set_up->cameras[id];
        if (!camera->active) {
            continue;
        }
        if (width == 0 || (entry >= 0 && !draws_in_stack(set_up, base, camera))) {
            text_printf(expected, "skip C%d\n", id);
            continue;
        }
        text_printf(expected, "C%d to %s at %d for %d clears %d %d\n", id, targets[base->target],
                    base->x * QUARTER, width * QUARTER, entry < 0 && base->clear < 2,
                    entry < 0 ? base->clear != 3 : camera->clear_depth);
    }
}

static void expect_frame(Text *expected, const SetUp *set_up) {
    for (int to_screen = 0; to_screen < 2; to_screen++) {
        for (int priority = 0; priority < PRIORITIES; priority++) {
            for (int i = 0; i < set_up->count; i++) {
                const RandomCamera *camera = &set_up->cameras[i];
                if (camera->active && !camera->overlay && camera->priority == priority &&
                    (camera->target == 0) == to_screen) {
                    expect_stack(expected, set_up, i);
                }
            }
        }
    }
}

static void describe_plan(Text *actual, const Plan *plan) {
    LIST_EACH (const Step, step, plan->steps) {
        if (step->kind == STEP_SKIP) {
            text_printf(actual, "skip %s\n", step->skip.camera->node.name);
        } else if (step->kind == STEP_CULL) {
            assert_int_equal(step[1].kind, STEP_RENDER);
            assert_int_equal(step[2].kind, STEP_CLEAR);
            const Stack *stack = step->view->stack;
            text_printf(actual, "%s to %s at %d for %d clears %d %d\n",
                        step->view->camera->node.name,
                        stack->target ? stack->target->name : "screen", stack->viewport.x,
                        stack->viewport.width, step[2].clear.color, step[2].clear.depth);
        }
    }
}

static void random_set_ups_follow_the_rules(void **state) {
    uint32_t seed = 1;
    size_t overlays = 0;
    for (int i = 0; i < SET_UPS; i++) {
        const SetUp set_up = random_set_up(&seed);
        Text cameras = {0};
        for (int camera = 0; camera < set_up.count; camera++) {
            write_camera(&cameras, &set_up, camera);
        }
        const Plan *plan = PLAN_OF(
            state,
            "{'pipeline': '%s', 'urp_2d_stacking': %s, 'width': %d, 'cameras': [%s], "
            "'render_textures': ["
            "{'name': 'a', 'width': %d, 'height': 8}, {'name': 'b', 'width': %d, 'height': 8}]}",
            set_up.builtin ? "builtin" : "urp", set_up.stacking_2d ? "true" : "false", SIDE,
            text_string(&cameras), SIDE, SIDE);
        Text expected = {0};
        Text actual = {0};
        expect_frame(&expected, &set_up);
        describe_plan(&actual, plan);
        assert_string_equal(text_string(&actual), text_string(&expected));
        for (size_t view = 0; view < plan->views.count; view++) {
            overlays += plan->views.items[view]->camera->render_type == CAMERA_OVERLAY;
        }
        text_free(&cameras);
        text_free(&expected);
        text_free(&actual);
    }
    assert_true(overlays > SET_UPS / 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLAN_TEST(random_set_ups_follow_the_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
