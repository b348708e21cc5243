// Each statement of the page "Clearing, rendering order and overdraw" in URP's manual, and the
// cases that it leaves open.
#include "support/plans.h"

#define CAMERAS (KIND(RENDER) | KIND(SKIP))
#define TEXTURE "'render_textures': [{'name': 'rt', 'width': 64, 'height': 32}]"
#define OVERLAY(name) "{'name': '" name "', 'render_type': 'overlay'}"

static void assert_rect(Rect rect, Rect expected) {
    assert_memory_equal(&rect, &expected, sizeof rect);
}

static void a_base_camera_clears_to_a_skybox_or_a_colour_or_not_at_all(void **state) {
    PLAN_OF(state,
            "{'cameras': [{'clear': 'skybox'}, {'clear': 'color'}, {'clear': 'uninitialized'}]}");
    assert_string_equal(outline(state, KIND(CLEAR) | KIND(PASS)),
                        "clear:color+depth forward_opaque skybox forward_alpha "
                        "clear:color+depth forward_opaque forward_alpha "
                        "clear:depth forward_opaque forward_alpha");
}

static void an_uninitialized_buffer_holds_the_last_frame_or_poison(void **state) {
    const Plan *plan = PLAN_OF(state, "{'cameras': [{'clear': 'uninitialized'}]}");
    assert_true(plan->reads_past);
    assert_false(nth_step(plan, STEP_CLEAR, 0)->clear.poison);
    plan = try_plan(state, 0, &(PlanOptions){.poison_uninitialized = true});
    assert_false(plan->reads_past);
    assert_true(nth_step(plan, STEP_CLEAR, 0)->clear.poison);
    assert_false(nth_step(plan, STEP_CLEAR, 0)->clear.color);
}

static void a_skybox_clear_with_no_sky_is_a_plain_clear(void **state) {
    PLAN_OF(state, "{'environment': {'skybox': null}, 'cameras': [{}]}");
    assert_string_equal(outline(state, KIND(CLEAR) | KIND(PASS)),
                        "clear:color+depth forward_opaque forward_alpha");
}

static void builtin_cameras_can_keep_colour_and_depth(void **state) {
    const Plan *plan = PLAN_OF(state, "{'pipeline': 'builtin', 'cameras': [{'clear': 'color'},"
                                      "{'clear': 'depth'}, {'clear': 'nothing'}]}");
    assert_string_equal(outline(state, KIND(CLEAR)), "clear:color+depth clear:depth clear:nothing");
    assert_true(plan->views.items[0]->stack->keeps_depth);
    plan = PLAN_OF(state, "{'pipeline': 'builtin', 'cameras': [{}, {'clear': 'depth'}]}");
    assert_false(plan->views.items[0]->stack->keeps_depth);
}

static void an_overlay_never_clears_colour_and_clears_depth_if_asked(void **state) {
    const Plan *plan =
        PLAN_OF(state, "{'cameras': [{'stack': ['A', 'B']},"
                       "{'name': 'A', 'render_type': 'overlay', 'clear': 'color'},"
                       "{'name': 'B', 'render_type': 'overlay', 'clear_depth': false}]}");
    assert_string_equal(outline(state, KIND(CLEAR)), "clear:color+depth clear:depth clear:nothing");
    // One surface, so each receives the colour and depth of those before it.
    assert_ptr_equal(plan->views.items[2]->stack, plan->views.items[0]->stack);
}

static void only_active_base_cameras_start_a_stack(void **state) {
    PLAN_OF(state, "{'objects': [{'name': 'Rig', 'active': false}], 'cameras': ["
                   "{'name': 'Off', 'active': false, 'stack': ['Idle']}, {'name': 'On'},"
                   "{'name': 'Child', 'parent': 'Rig'}," OVERLAY("Idle") "," OVERLAY("Loose") "]}");
    assert_string_equal(outline(state, CAMERAS), "On");
}

static void texture_cameras_go_first_and_each_group_by_priority(void **state) {
    PLAN_OF(state, "{" TEXTURE ", 'cameras': [{'name': 'S1', 'priority': 1},"
                   "{'name': 'T9', 'priority': 9, 'target': 'rt'}, {'name': 'S-1', 'priority': -1},"
                   "{'name': 'T5', 'priority': 5, 'target': 'rt'}]}");
    assert_string_equal(outline(state, CAMERAS), "T5 T9 S-1 S1");
}

static void fractions_count_and_ties_keep_file_order(void **state) {
    PLAN_OF(state, "{'cameras': [{'name': 'A', 'priority': 0.5}, {'name': 'C'}, {'name': 'B'},"
                   "{'name': 'D', 'priority': 0.25}]}");
    assert_string_equal(outline(state, CAMERAS), "C B D A");
}

static void each_camera_is_culled_then_rendered_in_stack_order(void **state) {
    PLAN_OF(state, "{" TEXTURE ", 'cameras': [{'name': 'S', 'stack': ['B', 'A']},"
                   "{'name': 'T', 'target': 'rt', 'stack': ['A']}," OVERLAY(
                       "A") ","
                            "{'name': 'B', 'render_type': 'overlay', 'priority': 7}]}");
    assert_string_equal(outline(state, KIND(CULL) | KIND(RENDER)),
                        "cull:T T cull:A A cull:S S cull:B B cull:A A");
}

static void an_overlay_takes_target_viewport_and_aspect_from_its_base(void **state) {
    const Plan *plan = PLAN_OF(
        state, "{" TEXTURE
               ", 'cameras': [{'target': 'rt', 'viewport': [0.5, 0, 0.5, 0.25], 'stack': ['A']},"
               "{'name': 'A', 'render_type': 'overlay', 'fov': 90, 'viewport': [0, 0, 0.1, 1]}]}");
    const View *overlay = plan->views.items[1];
    assert_string_equal(overlay->stack->target->name, "rt");
    assert_rect(overlay->stack->viewport, (Rect){32, 0, 32, 8});
    assert_float_equal(overlay->eye.projection.m11, 1, 1e-6);
    assert_float_equal(overlay->eye.projection.m00, 0.25, 1e-6);
}

static void a_shared_or_repeated_overlay_is_done_again_in_full(void **state) {
    PLAN_OF(state,
            "{'objects': [{'name': 'Box', 'mesh': 'cube', 'position': [0, 0, 5]}], 'cameras': ["
            "{'name': 'L', 'culling_mask': [], 'stack': ['A', 'A']},"
            "{'name': 'R', 'culling_mask': [], 'stack': ['A']}," OVERLAY("A") "]}");
    assert_string_equal(outline(state, KIND(CULL) | KIND(DRAW)),
                        "cull:L cull:A Box cull:A Box cull:R cull:A Box");
}

static void overlapping_cameras_each_draw_everything(void **state) {
    PLAN_OF(state, "{'objects': [{'name': 'Box', 'mesh': 'cube', 'position': [0, 0, 5]}],"
                   "'cameras': [{'stack': ['A']}, {}," OVERLAY("A") "]}");
    assert_string_equal(drawn_by(state, PASS_FORWARD_OPAQUE), "Box | Box | Box");
}

static void the_2d_renderer_stacks_only_when_told_to(void **state) {
#define SCENE_2D                                                                                   \
    "{'urp_2d_stacking': %s, 'cameras': [{'name': 'Main', 'renderer': '2d', 'stack': ['A', "       \
    "'B']}," OVERLAY("A") ", {'name': 'B', 'render_type': 'overlay', 'renderer': '2d'}]}"
    PLAN_OF(state, SCENE_2D, "false");
    assert_string_equal(outline(state, CAMERAS | KIND(CULL)), "cull:Main Main skip:A skip:B");
    PLAN_OF(state, SCENE_2D, "true");
    assert_string_equal(outline(state, CAMERAS), "Main A B");
}

static void invalid_stack_entries_are_skipped_and_inactive_ones_vanish(void **state) {
    const Plan *plan = PLAN_OF(
        state,
        "{'cameras': [{'name': 'Main', 'stack': ['Base', 'Deferred', '2D', 'Off', 'Good']},"
        "{'name': 'Base'}, {'name': 'Deferred', 'render_type': 'overlay', 'renderer': 'deferred'},"
        "{'name': '2D', 'render_type': 'overlay', 'renderer': '2d'},"
        "{'name': 'Off', 'render_type': 'overlay', 'active': false}," OVERLAY("Good") "]}");
    assert_string_equal(outline(state, CAMERAS), "Main skip:Base skip:Deferred skip:2D Good Base");
    assert_int_equal(nth_step(plan, STEP_SKIP, 0)->skip.reason, SKIP_NOT_AN_OVERLAY);
    assert_int_equal(nth_step(plan, STEP_SKIP, 1)->skip.reason, SKIP_INCOMPATIBLE_RENDERER);
}

static void viewport_edges_are_rounded_so_that_neighbours_meet(void **state) {
    const Plan *plan =
        PLAN_OF(state, "{'width': 33, 'height': 10, 'cameras': ["
                       "{'viewport': [0, 0, 0.5, 0.35]}, {'viewport': [0.5, 0.35, 0.5, 0.65]},"
                       "{'viewport': [-0.5, 0.8, 1, 1]}]}");
    assert_rect(plan->views.items[0]->stack->viewport, (Rect){0, 0, 17, 4});
    assert_rect(plan->views.items[1]->stack->viewport, (Rect){17, 4, 16, 6});
    assert_rect(plan->views.items[2]->stack->viewport, (Rect){0, 8, 17, 2});
}

static void an_empty_viewport_skips_the_whole_stack(void **state) {
    PLAN_OF(state,
            "{'cameras': [{'name': 'Main', 'viewport': [1, 0, 1, 1], 'stack': ['A']}," OVERLAY(
                "A") "]}");
    assert_string_equal(outline(state, CAMERAS | KIND(PASS)), "skip:Main skip:A");
}

static void a_final_blit_ends_a_stack_that_cannot_draw_in_place(void **state) {
    static const struct {
        const char *scene, *camera;
        int32_t samples;
        bool direct;
    } cases[] = {
        {"", "", 1, true},
        {"", "'viewport': [0, 0, 0.5, 1],", 1, false},
        {"", "'hdr': true,", 1, false},
        {"'msaa': 4,", "", 4, false},
        {"'msaa': 4,", "'renderer': 'deferred',", 1, true},
        {"'msaa': 4, 'render_textures': [{'name': 'rt', 'width': 8, 'height': 8, 'msaa': 1}],",
         "'target': 'rt',", 1, true},
        {TEXTURE
         ", 'objects': [{'mesh': 'cube', 'material': {'texture': {'render_texture': 'rt'}}}],",
         "'target': 'rt',", 1, false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Plan *plan = PLAN_OF(state, "{%s 'cameras': [{%s 'stack': ['A']}," OVERLAY("A") "]}",
                                   cases[i].scene, cases[i].camera);
        assert_int_equal(plan->views.items[0]->stack->samples, cases[i].samples);
        assert_int_equal(plan->views.items[0]->stack->direct, cases[i].direct);
        const Step *last = &plan->steps.items[plan->steps.count - 2];
        assert_ptr_equal(last->view, plan->views.items[1]);
        if (cases[i].direct) {
            assert_int_equal(last->kind, STEP_CAMERA_EVENT);
        } else {
            assert_ptr_equal(last, nth_pass(plan, PASS_FINAL_BLIT, 0));
            assert_int_equal(last[-1].camera_event, EVENT_AFTER_EVERYTHING);
        }
    }
}

static void buffers_come_from_the_last_screen_camera_or_the_one_named(void **state) {
    scene_of(state,
             "{" TEXTURE ", 'cameras': [{'name': 'Top', 'priority': 1, 'stack': ['A', 'A']},"
             "{'name': 'Low'}, {'name': 'T', 'priority': 2, 'target': 'rt'}," OVERLAY("A") "]}");
    assert_string_equal(plan_saving(state, BUFFER_DEPTH, NULL)->options.requests->camera->node.name,
                        "Top");
    assert_string_equal(plan_saving(state, BUFFER_TEXTURE, NULL)->options.requests->texture->name,
                        "rt");
    const Plan *plan = plan_saving(state, BUFFER_NORMALS, "A");
    assert_int_equal(plan->views.items[3]->saved, 0);
    assert_int_equal(plan->views.items[4]->saved, 1 << BUFFER_NORMALS);
}

static void saving_from_what_does_not_draw_is_an_error(void **state) {
    static const struct {
        BufferKind kind;
        const char *name;
        DiagnosticId id;
        const char *words;
    } cases[] = {
        {BUFFER_DEPTH, "map", DIAG_UNKNOWN_REFERENCE, "did you mean \"Map\""},
        {BUFFER_TEXTURE, "RT", DIAG_UNKNOWN_REFERENCE, "did you mean \"rt\""},
        {BUFFER_DEPTH, NULL, DIAG_USAGE, "no base camera draws to the screen"},
        {BUFFER_DEPTH, "A", DIAG_USAGE, "in no active stack"},
        {BUFFER_GBUFFER1, "Map", DIAG_USAGE, "always renders forward"},
        {BUFFER_OVERDRAW, "Map", DIAG_USAGE, "whole screen"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        scene_of(
            state,
            "{" TEXTURE
            ", 'cameras': [{'name': 'Map', 'target': 'rt', 'projection': 'orthographic'}," OVERLAY(
                "A") "]}");
        assert_null(plan_saving(state, cases[i].kind, cases[i].name));
        assert_diagnosed(state, cases[i].id, "", cases[i].words);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLAN_TEST(a_base_camera_clears_to_a_skybox_or_a_colour_or_not_at_all),
        PLAN_TEST(an_uninitialized_buffer_holds_the_last_frame_or_poison),
        PLAN_TEST(a_skybox_clear_with_no_sky_is_a_plain_clear),
        PLAN_TEST(builtin_cameras_can_keep_colour_and_depth),
        PLAN_TEST(an_overlay_never_clears_colour_and_clears_depth_if_asked),
        PLAN_TEST(only_active_base_cameras_start_a_stack),
        PLAN_TEST(texture_cameras_go_first_and_each_group_by_priority),
        PLAN_TEST(fractions_count_and_ties_keep_file_order),
        PLAN_TEST(each_camera_is_culled_then_rendered_in_stack_order),
        PLAN_TEST(an_overlay_takes_target_viewport_and_aspect_from_its_base),
        PLAN_TEST(a_shared_or_repeated_overlay_is_done_again_in_full),
        PLAN_TEST(overlapping_cameras_each_draw_everything),
        PLAN_TEST(the_2d_renderer_stacks_only_when_told_to),
        PLAN_TEST(invalid_stack_entries_are_skipped_and_inactive_ones_vanish),
        PLAN_TEST(viewport_edges_are_rounded_so_that_neighbours_meet),
        PLAN_TEST(an_empty_viewport_skips_the_whole_stack),
        PLAN_TEST(a_final_blit_ends_a_stack_that_cannot_draw_in_place),
        PLAN_TEST(buffers_come_from_the_last_screen_camera_or_the_one_named),
        PLAN_TEST(saving_from_what_does_not_draw_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
