// The state that the plan works out for commands, and what it refuses.
#include "support/plans.h"

#include "plan/labels.h"
#include "support/commands.h"

#define LATE(commands) BUFFER("AfterEverything", commands)

static const Plan *try_buffers(void **state, const char *camera, const char *buffers) {
    scene_of(state,
             "{'width': 64, 'height': 32, 'render_textures': [{'name': 'rt', 'width': 16, "
             "'height': 16}],"
             "'objects': [{'name': 'Hidden', 'mesh': 'cube', 'active': false}],"
             "'cameras': [{'name': 'Main', %s 'command_buffers': [%s]},"
             "{'name': 'Top', 'active': false, 'position': [0, 9, 0]}]}",
             camera, buffers);
    return try_plan(state, 0, NULL);
}

static const Plan *plan_buffers(void **state, const char *camera, const char *buffers) {
    try_buffers(state, camera, buffers);
    return plan_frame(state, 0);
}

static const PlannedCommand *command_at(const Plan *plan, size_t n) {
    return nth_step(plan, STEP_COMMAND, n)->command;
}

static void assert_state(const PlannedCommand *command, const char *dest, const char *depth,
                         Rect viewport) {
    assert_string_equal(resource_name(command->dest), dest);
    assert_string_equal(resource_name(command->depth), depth);
    assert_memory_equal(&command->viewport, &viewport, sizeof viewport);
}

static void buffers_run_at_their_event_in_the_order_listed(void **state) {
    const Plan *plan = plan_buffers(state, "",
                                    LATE(END("s")) BUFFER("AfterSkybox", BEGIN("s"))
                                        BUFFER("AfterSkybox", CLEAR("")));
    assert_string_equal(outline(state, KIND(COMMAND)),
                        "begin_sample clear_render_target end_sample");
    assert_int_equal(nth_step(plan, STEP_COMMAND, 0)[-1].camera_event, EVENT_AFTER_SKYBOX);
    for (size_t i = 0; i < 3; i++) {
        assert_int_equal(command_at(plan, i)->sample_depth, i == 1);
    }
}

static void state_carries_through_a_buffer_and_is_restored_after_it(void **state) {
    const Plan *plan =
        plan_buffers(state, "'viewport': [0.5, 0, 0.5, 1],",
                     LATE(BLIT("camera_target", "rt") OP("set_viewport", "'rect': [1, 2, 3, 4]")
                              OP("set_view_projection_matrices", "'camera': 'Top'") CLEAR("")
                                  SET_TARGET("current_active", "")) LATE(CLEAR("")));
    assert_state(command_at(plan, 0), "rt", "rt", (Rect){0, 0, 16, 16});
    assert_state(command_at(plan, 3), "rt", "rt", (Rect){1, 2, 3, 4});
    assert_float_equal(command_at(plan, 3)->eye->position.y, 9, 0);
    assert_state(command_at(plan, 4), "rt", "rt", (Rect){0, 0, 16, 16});
    assert_state(command_at(plan, 5), "camera_target", "camera_target", (Rect){0, 0, 32, 32});
    assert_ptr_equal(command_at(plan, 5)->eye, &plan->views.items[0]->eye);
}

static void the_gbuffer_is_active_at_its_two_events(void **state) {
    const Plan *plan =
        plan_buffers(state, "'renderer': 'deferred',",
                     BUFFER("AfterGBuffer", CLEAR(""))
                         BUFFER("BeforeReflections", CLEAR("") SET_TARGET("gbuffer2", "")));
    assert_state(command_at(plan, 0), "gbuffer", "camera_target", (Rect){0, 0, 64, 32});
    assert_state(command_at(plan, 1), "camera_target", "camera_target", (Rect){0, 0, 64, 32});
    assert_state(command_at(plan, 2), "gbuffer2", "camera_target", (Rect){0, 0, 64, 32});
}

static void light_events_start_on_the_map_the_tile_or_the_mask(void **state) {
    const Plan *plan =
        PLAN_OF(state,
                "{'width': 64, 'height': 32, 'cameras': [{}], 'lights': [{'type': 'spot', "
                "'shadows': 'hard'},"
                "{'type': 'directional', 'shadows': 'hard', 'cascades': 4, 'shadow_resolution': "
                "256, 'command_buffers': [%s"
                "{'event': 'AfterShadowMapPass', 'shadow_passes': ['DirectionalCascade2'], "
                "'commands': [%s]}]}]}",
                BUFFER("BeforeShadowMap", CLEAR(""))
                    BUFFER("AfterScreenSpaceMask", BLIT("shadow_map", "current_active")),
                CLEAR(""));
    const VisibleLight *sun = &plan->views.items[0]->lights.items[1];
    assert_string_equal(outline(state, KIND(COMMAND)),
                        "clear_render_target clear_render_target blit");
    assert_state(command_at(plan, 0), "shadow_map", "shadow_map", (Rect){0, 0, 256, 256});
    assert_state(command_at(plan, 1), "shadow_map", "shadow_map", (Rect){0, 128, 128, 128});
    assert_ptr_equal(command_at(plan, 1)->eye, &sun->shadow->slices[2].eye);
    assert_state(command_at(plan, 2), "shadow_mask", "none", (Rect){0, 0, 64, 32});
    assert_ptr_equal(command_at(plan, 2)->source.light, sun);
}

static void execute_runs_first_on_the_screen_through_the_first_camera(void **state) {
    const Plan *plan =
        PLAN_OF(state,
                "{'width': 64, 'height': 32, 'execute': [{'commands': [%s]}], 'cameras': ["
                "{'priority': 1}, {'position': [7, 0, 0], 'viewport': [0, 0, 0.5, 1]}]}",
                DRAW(""));
    const Step *step = &plan->steps.items[1];
    assert_null(step->view);
    assert_state(step->command, "camera_target", "camera_target", (Rect){0, 0, 64, 32});
    assert_float_equal(step->command->eye->position.x, 7, 0);
    assert_int_equal(step[1].kind, STEP_DRAW);
}

static void temporaries_span_events_and_scale_with_the_camera(void **state) {
    const Plan *plan = plan_buffers(
        state, "",
        BUFFER("BeforeSkybox",
               GET("half", "'width': -2, 'height': -64, 'depth_buffer': true") GET("full", ""))
            LATE(SET_TARGET("half", "") SET_TARGET("full", "")
                     SET_TARGET("full", "'depth': 'camera_target'")));
    assert_int_equal(plan->temporary_count, 2);
    assert_state(command_at(plan, 2), "half", "half", (Rect){0, 0, 32, 1});
    assert_state(command_at(plan, 3), "full", "none", (Rect){0, 0, 64, 32});
    assert_state(command_at(plan, 4), "full", "camera_target", (Rect){0, 0, 64, 32});
}

static void a_temporary_is_a_global_until_it_is_released(void **state) {
    const Plan *plan =
        plan_buffers(state, "",
                     LATE(GET("_Grab", "") SET_TEXTURE("_Alias", "_Grab") DRAW(SAMPLER("_Grab"))
                              DRAW(SAMPLER("_Alias")) RELEASE("_Grab") DRAW(SAMPLER("_Alias"))));
    assert_string_equal(resource_name(nth_step(plan, STEP_DRAW, 0)->reads.items[0]), "_Grab");
    assert_string_equal(resource_name(nth_step(plan, STEP_DRAW, 1)->reads.items[0]), "_Grab");
    assert_int_equal(nth_step(plan, STEP_DRAW, 2)->reads.count, 0);
}

static void a_property_of_the_material_wins_over_a_temporary(void **state) {
    const Plan *plan =
        plan_buffers(state, "",
                     LATE(GET("_Tex", "") DRAW(
                         SAMPLER("_Tex") ", 'properties': {'_Tex': {'render_texture': 'rt'}}")));
    const Resources reads = nth_step(plan, STEP_DRAW, 0)->reads;
    assert_int_equal(reads.count, 1);
    assert_string_equal(resource_name(reads.items[0]), "rt");
}

static void a_texture_that_is_missing_or_not_yet_made_reads_as_none(void **state) {
    const Plan *plan =
        plan_buffers(state, "'depth_texture_mode': ['depth'],",
                     BUFFER("BeforeDepthTexture", BLIT("depth", "rt"))
                         BUFFER("AfterDepthTexture", BLIT("depth", "rt") BLIT("last_depth", "rt")
                                                         BLIT("gbuffer0", "rt")));
    const TargetKind expected[] = {TARGET_NONE, TARGET_DEPTH, TARGET_DEPTH, TARGET_NONE};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_int_equal(command_at(plan, i)->source.kind, expected[i]);
    }
    assert_int_equal(plan->empty_reads.count, 2);
}

static void draw_renderer_draws_even_an_inactive_object(void **state) {
    const Plan *plan = plan_buffers(
        state, "", LATE(OP("draw_renderer", "'object': 'Hidden', 'material': {'name': 'mask'}")));
    assert_string_equal(outline(state, KIND(COMMAND) | KIND(DRAW)), "draw_renderer Hidden");
    assert_string_equal(nth_step(plan, STEP_DRAW, 0)->draw.material->name, "mask");
}

static void a_copy_leaves_the_active_target_alone(void **state) {
    const Plan *plan = plan_buffers(
        state, "",
        LATE(COPY("camera_target", "rt", "'source_rect': [56, 28, 8, 4], 'dest_position': [8, 12]")
                 CLEAR("")));
    assert_true(rect_equal(command_at(plan, 0)->copied, (Rect){8, 12, 8, 4}));
    assert_int_equal(command_at(plan, 1)->dest.kind, TARGET_CAMERA);
}

static void impossible_commands_are_errors_at_the_command(void **state) {
    static const struct {
        const char *buffer, *path, *words;
    } cases[] = {
        {LATE(GET("tmp", "") BLIT("tmpp", "rt")), "commands[1]", "did you mean \"tmp\""},
        {BUFFER("AfterGBuffer", GET("tmp", "")) LATE(BLIT("tmp", "rt")), "commands[0]",
         "at an event that fires"},
        {LATE(GET("tmp", "") RELEASE("tmp") BLIT("rt", "tmp")), "commands[2]", "has been released"},
        {LATE(GET("tmp", "") RELEASE("tmp") RELEASE("tmp")), "commands[2]", "has been released"},
        {LATE(GET("tmp", "") SET_TARGET("tmp", "") RELEASE("tmp") CLEAR("")), "commands[3]",
         "active target"},
        {LATE(BLIT("camera_target", "current_active")), "commands[0]", "reads and writes"},
        {LATE(COPY("rt", "rt", "")), "commands[0]", "reads and writes"},
        {LATE(GET("_T", "") PAINT("_T", SAMPLER("_T"))), "commands[1]", "while drawing to it"},
        {LATE(SET_TARGET("rt", "") DRAW("'texture': {'render_texture': 'rt'}")), "commands[1]",
         "while drawing to it"},
        {LATE(GET("tmp", "'format': 'r8'") COPY("camera_target", "tmp", "")), "commands[1]",
         "argb32 but \"tmp\" is r8"},
        {LATE(COPY("camera_target", "rt", "")), "commands[0]", "does not fit in \"rt\""},
        {LATE(COPY("rt", "camera_target", "'source_rect': [9, 0, 8, 8]")), "commands[0]",
         "does not fit in \"rt\""},
        {LATE(BLIT("rt", "motion_vectors")), "commands[0]", "has no \"motion_vectors\""},
        {LATE(BLIT("rt", "last_depth")), "commands[0]", "only be read"},
        {LATE(SET_TARGET("rt", "'depth': 'camera_target'")), "commands[0]", "one size"},
        {LATE(GET("tmp", "") SET_TARGET("camera_target", "'depth': 'tmp'")), "commands[1]",
         "no depth buffer"},
        {LATE(BEGIN("a")), "commands[0]", "never ended"},
        {LATE(END("a")), "commands[0]", "not open"},
        {LATE(BEGIN("a") BEGIN("b") END("a")), "commands[2]", "innermost"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_null(try_buffers(state, "", cases[i].buffer));
        assert_diagnosed(state, DIAG_INVALID_COMMAND, cases[i].path, cases[i].words);
        assert_int_equal(test_diagnostics(state)->list.count, 1);
    }
}

static void a_depth_buffer_cannot_be_shared_across_msaa(void **state) {
    scene_of(state, "{'msaa': 4, 'cameras': [{'command_buffers': [%s]}]}",
             LATE(GET("tmp", "") SET_TARGET("tmp", "'depth': 'camera_target'")));
    assert_null(try_plan(state, 0, NULL));
    assert_diagnosed(state, DIAG_INVALID_COMMAND, "commands[1]", "MSAA");
}

static void a_temporary_ends_with_its_camera(void **state) {
    scene_of(state,
             "{'cameras': [{'name': 'First', 'command_buffers': [%s]}, {'command_buffers': [%s]}]}",
             LATE(GET("tmp", "")), LATE(BLIT("tmp", "camera_target")));
    assert_null(try_plan(state, 0, NULL));
    assert_diagnosed(state, DIAG_INVALID_COMMAND, "cameras[1]", "ended with camera \"First\"");
}

static void each_faulty_buffer_is_reported_in_one_run(void **state) {
    assert_null(try_buffers(state, "'renderer': 'deferred',",
                            BUFFER("AfterGBuffer", DRAW(SAMPLER("_CameraGBufferTexture2")))
                                LATE(BLIT("gbuffer", "rt"))));
    assert_int_equal(test_diagnostics(state)->list.count, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLAN_TEST(buffers_run_at_their_event_in_the_order_listed),
        PLAN_TEST(state_carries_through_a_buffer_and_is_restored_after_it),
        PLAN_TEST(the_gbuffer_is_active_at_its_two_events),
        PLAN_TEST(light_events_start_on_the_map_the_tile_or_the_mask),
        PLAN_TEST(execute_runs_first_on_the_screen_through_the_first_camera),
        PLAN_TEST(temporaries_span_events_and_scale_with_the_camera),
        PLAN_TEST(a_temporary_is_a_global_until_it_is_released),
        PLAN_TEST(a_property_of_the_material_wins_over_a_temporary),
        PLAN_TEST(a_texture_that_is_missing_or_not_yet_made_reads_as_none),
        PLAN_TEST(draw_renderer_draws_even_an_inactive_object),
        PLAN_TEST(a_copy_leaves_the_active_target_alone),
        PLAN_TEST(impossible_commands_are_errors_at_the_command),
        PLAN_TEST(a_depth_buffer_cannot_be_shared_across_msaa),
        PLAN_TEST(a_temporary_ends_with_its_camera),
        PLAN_TEST(each_faulty_buffer_is_reported_in_one_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
