// The forward and deferred orders of Unity's manual, and the textures that turn passes on.
#include "support/plans.h"

#define ORDER (KIND(PASS) | KIND(CAMERA_EVENT) | KIND(LIGHT_EVENT))

// Something for every line of the manual's lists.
#define EVERYTHING                                                                                 \
    "{'objects': [{'mesh': 'cube', 'position': [0, 0, 5]},"                                        \
    "             {'mesh': 'cube', 'position': [1, 0, 5], 'material': {'shader': 'unlit'}}],"      \
    "'lights': [{'type': 'directional', 'shadows': 'hard', 'cascades': 2},"                        \
    "           {'type': 'point', 'position': [0, 0, 3], 'halo': true, 'flare': true}],"           \
    "'reflection_probes': [{'position': [0, 0, 5]}],"                                              \
    "'canvases': [{'render_mode': 'screen_space_overlay', 'elements': [{'rect': [0, 0, 9, 9]}]}]," \
    "'cameras': [{'renderer': '%s', 'post': {'ambient_occlusion': true, 'bloom': true},"           \
    "             'depth_texture_mode': ['depth', 'depth_normals', 'motion_vectors']}]}"

#define SHADOWS                                                                                    \
    "BeforeShadowMap BeforeShadowMapPass shadow_map AfterShadowMapPass "                           \
    "BeforeShadowMapPass shadow_map AfterShadowMapPass AfterShadowMap "                            \
    "BeforeScreenSpaceMask shadow_mask AfterScreenSpaceMask "

#define AFTER_OPAQUES                                                                              \
    "BeforeSkybox skybox AfterSkybox halos motion_vectors "                                        \
    "BeforeImageEffectsOpaque ambient_occlusion AfterImageEffectsOpaque "                          \
    "BeforeForwardAlpha forward_alpha AfterForwardAlpha "                                          \
    "BeforeHaloAndLensFlares lens_flares AfterHaloAndLensFlares "                                  \
    "BeforeImageEffects bloom AfterImageEffects AfterEverything overlay_canvases"

#define BARE_ENDING                                                                                \
    "BeforeImageEffectsOpaque AfterImageEffectsOpaque BeforeForwardAlpha forward_alpha "           \
    "AfterForwardAlpha BeforeHaloAndLensFlares AfterHaloAndLensFlares BeforeImageEffects "         \
    "AfterImageEffects AfterEverything"

static void forward_runs_in_the_order_of_the_manual(void **state) {
    PLAN_OF(state, EVERYTHING, "forward");
    assert_string_equal(outline(state, ORDER),
                        "BeforeDepthTexture depth AfterDepthTexture "
                        "BeforeDepthNormalsTexture depth_normals AfterDepthNormalsTexture " SHADOWS
                        "BeforeForwardOpaque forward_opaque AfterForwardOpaque " AFTER_OPAQUES);
}

static void deferred_runs_in_the_order_of_the_manual(void **state) {
    PLAN_OF(state, EVERYTHING, "deferred");
    assert_string_equal(outline(state, ORDER),
                        "BeforeGBuffer gbuffer AfterGBuffer resolve_depth resolve_depth_normals "
                        "BeforeReflections default_reflections probe_reflections AfterReflections "
                        "reflections_to_emission BeforeLighting " SHADOWS
                        "deferred_light deferred_light AfterLighting "
                        "BeforeFinalPass final_pass AfterFinalPass "
                        "BeforeForwardOpaque forward_opaque AfterForwardOpaque " AFTER_OPAQUES);
}

static void work_that_is_not_needed_has_no_pass_and_no_event(void **state) {
    PLAN_OF(state, "{'cameras': [{'clear': 'color'}]}");
    assert_string_equal(outline(state, ORDER),
                        "BeforeForwardOpaque forward_opaque AfterForwardOpaque " BARE_ENDING);
    PLAN_OF(state, "{'cameras': [{'clear': 'color', 'renderer': 'deferred'}], 'objects': ["
                   "{'mesh': 'cube', 'position': [0, 0, -5], 'material': {'shader': 'unlit'}}]}");
    assert_string_equal(
        outline(state, ORDER),
        "BeforeGBuffer gbuffer AfterGBuffer resolve_depth BeforeReflections "
        "default_reflections AfterReflections reflections_to_emission BeforeLighting "
        "AfterLighting BeforeFinalPass final_pass AfterFinalPass " BARE_ENDING);
}

static void an_orthographic_camera_falls_back_to_forward(void **state) {
    PLAN_OF(state, "{'cameras': [{'renderer': 'deferred', 'projection': 'orthographic'}]}");
    assert_string_equal(outline(state, KIND(PASS)), "forward_opaque skybox forward_alpha");
}

static void overlays_draw_no_sky_and_overlay_canvases_draw_once(void **state) {
    const Plan *plan = PLAN_OF(
        state,
        "{'cameras': [{'stack': ['A']}, {'name': 'A', 'render_type': 'overlay'}], 'canvases': ["
        "{'name': 'Top', 'sorting_order': 1, 'elements': [{}]}, {'name': 'Empty'},"
        "{'name': 'Low', 'elements': [{}]}]}");
    assert_string_equal(outline(state, KIND(PASS) | KIND(DRAW)),
                        "forward_opaque skybox forward_alpha forward_opaque forward_alpha "
                        "overlay_canvases Low Top");
    assert_null(nth_pass(plan, PASS_OVERLAY_CANVASES, 0)->view);
}

static void only_directional_shadows_have_a_mask_and_imply_depth(void **state) {
    PLAN_OF(state, "{'cameras': [{}], 'lights': [{'type': 'spot', 'shadows': 'soft'}]}");
    assert_string_equal(outline(state, KIND(LIGHT_EVENT) | KIND(PASS)),
                        "BeforeShadowMap BeforeShadowMapPass shadow_map AfterShadowMapPass "
                        "AfterShadowMap forward_opaque skybox forward_alpha");
    const Plan *plan =
        PLAN_OF(state, "{'cameras': [{}, {'render_shadows': false}], 'lights': ["
                       "{'name': 'Sun', 'type': 'directional', 'shadows': 'soft'}]}");
    assert_string_equal(nth_pass(plan, PASS_DEPTH, 0)->pass->reason,
                        "implied by the shadows of Sun");
    assert_int_equal(plan->views.items[1]->textures, 0);
    assert_int_equal(plan->views.items[1]->shadow_map_count, 0);
}

#define SAMPLES(texture)                                                                           \
    "{'name': 'm', 'shader': 'custom', 'fragment_source': 'vec4 frag() { return texture(" texture  \
    ", uv); }'}"

static void effects_turn_on_the_textures_that_they_read(void **state) {
    static const struct {
        const char *camera;
        uint32_t textures;
        const char *depth_reason;
    } cases[] = {
        {"'post': {'bloom': true, 'fxaa': true}", 0, NULL},
        {"'post': {'ambient_occlusion': true}", MODE_DEPTH | MODE_DEPTH_NORMALS,
         "implied by ambient_occlusion"},
        {"'post': {'depth_fog': true}", MODE_DEPTH, "implied by depth_fog"},
        {"'post': {'depth_of_field': true}", MODE_DEPTH, "implied by depth_of_field"},
        {"'post': {'motion_blur': true}", MODE_DEPTH | MODE_MOTION_VECTORS,
         "implied by motion_vectors"},
        {"'post': {'custom': " SAMPLES("_CameraDepthNormalsTexture") "}", MODE_DEPTH_NORMALS, NULL},
        {"'post': {'custom_opaque': " SAMPLES("_CameraDepthTexture") "}", MODE_DEPTH,
         "implied by the custom effect m"},
        {"'depth_texture_mode': ['depth'], 'post': {'depth_fog': true}", MODE_DEPTH,
         "asked for by depth_texture_mode"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Plan *plan = PLAN_OF(state, "{'cameras': [{%s}, {}]}", cases[i].camera);
        assert_int_equal(plan->views.items[0]->textures, cases[i].textures);
        assert_int_equal(plan->views.items[1]->textures, 0);
        if (cases[i].depth_reason) {
            assert_string_equal(nth_pass(plan, PASS_DEPTH, 0)->pass->reason, cases[i].depth_reason);
        }
    }
}

static void a_material_turns_nothing_on(void **state) {
    const Plan *plan =
        PLAN_OF(state, "{'cameras': [{}], 'objects': [{'mesh': 'cube', 'material': " SAMPLES(
                           "_CameraDepthTexture") "}]}");
    assert_int_equal(plan->views.items[0]->textures, 0);
    assert_int_equal(nth_step(plan, STEP_DRAW, 0)->reads.count, 0);
    assert_int_equal(plan->empty_reads.count, 1);
}

static void saving_a_buffer_turns_it_on(void **state) {
    static const struct {
        BufferKind kind;
        const char *passes;
    } cases[] = {
        {BUFFER_EYE_DEPTH, "depth forward_opaque forward_alpha"},
        {BUFFER_NORMALS, "depth_normals forward_opaque forward_alpha"},
        {BUFFER_MOTION_VECTORS, "depth forward_opaque motion_vectors forward_alpha"},
        {BUFFER_OBJECT_IDS, "forward_opaque object_ids forward_alpha"},
        {BUFFER_GBUFFER2, "gbuffer resolve_depth default_reflections reflections_to_emission "
                          "final_pass forward_alpha"},
        {BUFFER_OVERDRAW, "forward_opaque forward_alpha"},
    };
    scene_of(state, "{'cameras': [{'clear': 'color'}]}");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_non_null(plan_saving(state, cases[i].kind, NULL));
        assert_string_equal(outline(state, KIND(PASS)), cases[i].passes);
    }
}

static void probes_in_view_are_drawn_by_ascending_importance(void **state) {
    const Plan *plan = PLAN_OF(
        state, "{'cameras': [{'renderer': 'deferred'}], 'reflection_probes': ["
               "{'name': 'High', 'importance': 5}, {'name': 'Behind', 'position': [0, 0, -99]},"
               "{'name': 'Low', 'importance': 2}]}");
    const Step *first = nth_pass(plan, PASS_PROBE_REFLECTIONS, 0);
    assert_string_equal(first[0].pass->probe->name, "Low");
    assert_string_equal(first[1].pass->probe->name, "High");
    assert_int_equal(first[2].kind, STEP_CAMERA_EVENT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLAN_TEST(forward_runs_in_the_order_of_the_manual),
        PLAN_TEST(deferred_runs_in_the_order_of_the_manual),
        PLAN_TEST(work_that_is_not_needed_has_no_pass_and_no_event),
        PLAN_TEST(an_orthographic_camera_falls_back_to_forward),
        PLAN_TEST(overlays_draw_no_sky_and_overlay_canvases_draw_once),
        PLAN_TEST(only_directional_shadows_have_a_mask_and_imply_depth),
        PLAN_TEST(effects_turn_on_the_textures_that_they_read),
        PLAN_TEST(a_material_turns_nothing_on),
        PLAN_TEST(saving_a_buffer_turns_it_on),
        PLAN_TEST(probes_in_view_are_drawn_by_ascending_importance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
