// Plan.reads_past: true wherever an earlier frame can show, and false in ordinary scenes.
#include "support/plans.h"

#include "support/commands.h"

#define RT "'render_textures': [{'name': 'rt', 'width': 8, 'height': 8}],"
#define MONITOR "'objects': [{'mesh': 'cube', 'material': {'texture': {'render_texture': 'rt'}}}],"
#define HUD "'canvases': [{'elements': [{}]}],"
#define LEFT "'viewport': [0, 0, 0.5, 1],"
#define RIGHT "'viewport': [0.5, 0, 0.5, 1],"
#define BUILTIN "'pipeline': 'builtin',"
#define AT_END(commands)                                                                           \
    "'cameras': [{'command_buffers': [" BUFFER("AfterEverything", commands) "]}]"
#define GAIN OP("set_global_float", "'name': '_Gain', 'value': 2")

// Two scenes that differ in the one thing that matters.
typedef struct Twins {
    const char *past, *fresh;
} Twins;

static void assert_twins(void **state, const Twins *twins, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!PLAN_OF(state, "{%s}", twins[i].past)->reads_past) {
            fail_msg("should read its past: %s", twins[i].past);
        }
        if (PLAN_OF(state, "{%s}", twins[i].fresh)->reads_past) {
            fail_msg("should not read its past: %s", twins[i].fresh);
        }
    }
}

static void uncleared_pixels_are_the_past_unless_this_frame_covered_them(void **state) {
    static const Twins twins[] = {
        {"'cameras': [{" LEFT "}, {'clear': 'uninitialized'}]",
         "'cameras': [{" LEFT "}, {" RIGHT "}, {'clear': 'uninitialized'}]"},
        {BUILTIN "'cameras': [{'clear': 'depth'}]", BUILTIN "'cameras': [{}, {'clear': 'depth'}]"},
        {BUILTIN "'execute': [{'commands': [" CLEAR(
             "'color': true") "]}], 'cameras': [{'clear': 'nothing'}]",
         BUILTIN "'execute': [{'commands': [" CLEAR("") "]}], 'cameras': [{'clear': 'nothing'}]"},
        {HUD "'cameras': [{" LEFT "}]", HUD "'cameras': [{" LEFT "}, {" RIGHT "}]"},
    };
    assert_twins(state, twins, COUNT_OF(twins));
}

static void a_render_texture_is_the_past_until_it_is_drawn(void **state) {
#define REPLACING(material)                                                                        \
    RT MONITOR "'cameras': [{'target': 'rt', 'replacement': {'materials': [{" material "}]}}]"
    static const Twins twins[] = {
        {REPLACING(SAMPLER("_MainTex")), REPLACING(SHADER("_Color"))},
        {RT MONITOR "'cameras': [{'target': 'rt'}, {}]",
         RT MONITOR "'cameras': [{'target': 'rt', 'culling_mask': []}, {}]"},
        {RT MONITOR AT_END(BLIT("camera_target", "rt")), RT MONITOR "'cameras': [{}]"},
        {RT MONITOR "'cameras': [{'target': 'rt', 'culling_mask': []," LEFT
                    "}, {'target': 'rt'," RIGHT "}]",
         RT MONITOR "'cameras': [{'target': 'rt', 'culling_mask': []," LEFT "}, {}]"},
        {RT AT_END(BLIT("rt", "camera_target") BLIT("camera_target", "rt")),
         RT AT_END(BLIT("camera_target", "rt") BLIT("rt", "camera_target"))},
        {RT AT_END(PAINT("rt", SHADER("vec4(1)") ", 'blend': 'additive'")),
         RT AT_END(PAINT("rt", SHADER("vec4(1)")))},
        {RT AT_END(SET_TARGET("rt", "") CLEAR("'color': true") DRAW("")),
         RT AT_END(SET_TARGET("rt", "") CLEAR("") DRAW(""))},
        {RT "'execute': [{'commands': [" BLIT("camera_target", "rt") "]}], 'cameras': [{}]", RT
         "'execute': [{'commands': [" CLEAR("") BLIT("camera_target", "rt") "]}], 'cameras': [{}]"},
    };
    assert_twins(state, twins, COUNT_OF(twins));
}

static void globals_and_the_last_depth_are_the_past_until_they_are_set(void **state) {
    static const Twins twins[] = {
        {AT_END(DRAW(SHADER("vec4(_Gain)")) GAIN), AT_END(GAIN DRAW(SHADER("vec4(_Gain)")))},
        {RT AT_END(DRAW(SAMPLER("_T")) SET_TEXTURE("_T", "rt")),
         AT_END(DRAW(SAMPLER("_T")) GET("_T", ""))},
        {"'objects': [{'mesh': 'cube', 'layer': 1, 'material': {" SAMPLER(
             "_LastCameraDepthTexture") "}}],"
                                        "'cameras': [{}, {'depth_texture_mode': ['depth'], "
                                        "'culling_mask': [0]}]",
         "'objects': [{'mesh': 'cube', 'layer': 1, 'material': {" SAMPLER(
             "_LastCameraDepthTexture") "}}],"
                                        "'cameras': [{'depth_texture_mode': ['depth'], "
                                        "'culling_mask': [0]}, {}]"},
    };
    assert_twins(state, twins, COUNT_OF(twins));
}

static void the_depth_pass_reads_only_what_shapes_a_surface(void **state) {
#define SHAPED(keys)                                                                               \
    "'objects': [{'mesh': 'cube', 'material': {" SHADER("vec4(_Gain)") keys                        \
        "}}], 'cameras': [{"                                                                       \
        "'depth_texture_mode': ['depth'], 'command_buffers': [" BUFFER("BeforeForwardOpaque",      \
                                                                       GAIN) "]}]"
    static const Twins twins[] = {
        {SHAPED(", 'surface': 'cutout'"), SHAPED("")},
        {SHAPED(", 'vertex_source': 'vec3 vert(vec3 p) { return p * _Gain; }'"),
         SHAPED(", 'vertex_source': 'vec3 vert(vec3 p) { return p; }'")},
    };
    assert_twins(state, twins, COUNT_OF(twins));
}

static void saving_a_texture_that_only_other_frames_write_reads_the_past(void **state) {
    const Plan *plan =
        PLAN_OF(state,
                "{" RT "'cameras': [{}], 'lights': [{'type': 'spot', 'shadows': 'hard',"
                "'position': [0, 0, -99], 'command_buffers': [%s]}]}",
                BUFFER("AfterShadowMap", BLIT("shadow_map", "rt")));
    assert_false(plan->reads_past);
    assert_true(plan_saving(state, BUFFER_TEXTURE, "rt")->reads_past);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLAN_TEST(uncleared_pixels_are_the_past_unless_this_frame_covered_them),
        PLAN_TEST(a_render_texture_is_the_past_until_it_is_drawn),
        PLAN_TEST(globals_and_the_last_depth_are_the_past_until_they_are_set),
        PLAN_TEST(the_depth_pass_reads_only_what_shapes_a_surface),
        PLAN_TEST(saving_a_texture_that_only_other_frames_write_reads_the_past),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
