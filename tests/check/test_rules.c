// Each rule on scenes that raise it, and on near twins that do not.
#include "support/plans.h"

#include "check/check.h"
#include "support/commands.h"

#include <string.h>

#define CUBE(keys) "{'mesh': 'cube', 'position': [0, 0, 5], " keys "},"
#define OBJECTS(list) "'objects': [" list "],"
#define BOX OBJECTS(CUBE(""))
#define BOX_AND_GUN OBJECTS(CUBE("") CUBE("'layer': 8"))
#define CAMERAS(list) "'cameras': [" list "]"
#define STACK(base, overlay)                                                                       \
    CAMERAS("{'stack': ['Gun'], 'culling_mask': [0], " base                                        \
            "}, {'name': 'Gun', 'render_type': 'overlay', " overlay "}")
#define GUN_ONLY "'culling_mask': [8],"
#define RT "'render_textures': [{'name': 'rt', 'width': 8, 'height': 8}],"
#define MONITOR CUBE("'layer': 1, 'material': {'texture': {'render_texture': 'rt'}}")
#define FEED "{'target': 'rt', 'culling_mask': [0]},"
#define LEFT "'viewport': [0, 0, 0.5, 1],"
#define RIGHT "'viewport': [0.5, 0, 0.5, 1],"
#define BUILTIN "'pipeline': 'builtin',"
#define DEPTH "'depth_texture_mode': ['depth'],"
#define BUFFERS(list) "'command_buffers': [" list "],"
#define WALL(keys) OBJECTS("{'mesh': 'quad', 'position': [0, 0, 1], " keys "}")
#define UNINITIALIZED(keys) CAMERAS("{'clear': 'uninitialized', " keys "}")

typedef struct Case {
    const char *raises; // this rule alone, once
    const char *path;
    const char *twin; // raises nothing
} Case;

static const Diagnostics *findings_in(void **state, const char *keys, const CheckOptions *options) {
    const Scene *scene = scene_of(state, "{'width': 64, 'height': 64, %s}", keys);
    assert_true(
        check_scene(scene, options ? options : &(CheckOptions){0}, test_diagnostics(state)));
    return test_diagnostics(state);
}

static void assert_count(const Diagnostics *findings, size_t count, const char *keys) {
    if (findings->list.count != count) {
        LIST_EACH (const Diagnostic, finding, findings->list) {
            print_error("%s\n", finding->message);
        }
        fail_msg("expected %zu findings in %s", count, keys);
    }
}

static void assert_quiet(void **state, const char *keys) {
    assert_count(findings_in(state, keys, NULL), 0, keys);
}

static void assert_cases(void **state, DiagnosticId id, const Case *cases, size_t count) {
    for (const Case *test = cases; test < cases + count; test++) {
        const Diagnostics *findings = findings_in(state, test->raises, NULL);
        assert_count(findings, 1, test->raises);
        assert_diagnosed(state, id, test->path, "; ");
        assert_true(findings->list.items[0].location.line > 0);

        CheckOptions without = {0};
        assert_true(check_disable(&without, diagnostic_kind(id)->id, test_diagnostics(state)));
        assert_count(findings_in(state, test->raises, &without), 0, test->raises);
        assert_quiet(state, test->twin);
    }
}

#define ASSERT_CASES(id, ...)                                                                      \
    assert_cases(state, id, (const Case[]){__VA_ARGS__}, COUNT_OF(((const Case[]){__VA_ARGS__})))

static void camera_overwritten(void **state) {
    ASSERT_CASES(DIAG_CAMERA_OVERWRITTEN,
                 {BOX CAMERAS("{}, {'priority': 1}"), "cameras[0]",
                  BOX CAMERAS("{}, {'priority': 1, " LEFT "}")},
                 {BOX CAMERAS("{'priority': -1}, {" LEFT "}, {" RIGHT "}"), "cameras[0]",
                  BOX CAMERAS("{'priority': -1}, {'viewport': [0, 0, 0.49, 1]}, {" RIGHT "}")},
                 {BUILTIN BOX CAMERAS("{}, {'priority': 1, 'clear': 'color'}"), "cameras[0]",
                  BUILTIN BOX CAMERAS("{}, {'priority': 1, 'clear': 'depth'}")});
}

static void color_never_cleared(void **state) {
    ASSERT_CASES(
        DIAG_COLOR_NEVER_CLEARED,
        {BUILTIN BOX CAMERAS("{'clear': 'depth'}"), "cameras[0].clear",
         BUILTIN WALL("'scale': 9") CAMERAS("{'clear': 'depth'}")},
        {BUILTIN BOX CAMERAS("{" LEFT "}, {'priority': 1, 'clear': 'nothing'}"), "cameras[1].clear",
         BUILTIN BOX CAMERAS("{" LEFT "}, {'priority': 1, 'clear': 'nothing', " LEFT "}")});
}

static void uninitialized_not_covered(void **state) {
    // At 60 degrees and one metre, the view is 1.155 across.
    ASSERT_CASES(
        DIAG_UNINITIALIZED_NOT_COVERED,
        {WALL("'scale': 1.1") UNINITIALIZED(""), "cameras[0].clear",
         WALL("'scale': 1.16") UNINITIALIZED("")},
        {WALL("'scale': 2, 'material': {'surface': 'transparent'}") UNINITIALIZED(""), "",
         WALL("'scale': [-2, 2, 2]") UNINITIALIZED("")},
        {OBJECTS(CUBE("'scale': 30") CUBE("")) UNINITIALIZED(""), "",
         OBJECTS(CUBE("'scale': 30, 'material': {'cull': 'front'}")) UNINITIALIZED("")},
        {BOX UNINITIALIZED(
             BUFFERS(BUFFER("AfterForwardOpaque",
                            GET("t", "") BLIT("camera_target", "t") BLIT("t", "camera_target")))),
         "",
         BOX UNINITIALIZED(
             BUFFERS(BUFFER("BeforeForwardOpaque", PAINT("camera_target", SHADER("vec4(1)")))))},
        {"'canvases': [{'elements': [{'rect': [0, 0, 64, 60]}]}]," UNINITIALIZED(""), "",
         "'canvases': [{'elements': [{'rect': [0, 0, 64, 64]}]}]," UNINITIALIZED("")},
        {BOX CAMERAS("{}, {'priority': 1, 'clear': 'uninitialized'}"), "cameras[1]",
         WALL("'scale': 2") CAMERAS("{}, {'priority': 1, 'clear': 'uninitialized', " LEFT "}")});
}

static void overlay_not_stacked(void **state) {
    ASSERT_CASES(DIAG_OVERLAY_NOT_STACKED,
                 {BOX CAMERAS("{}, {'render_type': 'overlay'}"), "cameras[1]",
                  BOX CAMERAS("{}, {'render_type': 'overlay', 'active': false}")});
}

static void overlay_property_ignored(void **state) {
    ASSERT_CASES(DIAG_OVERLAY_PROPERTY_IGNORED,
                 {BOX_AND_GUN STACK("", GUN_ONLY LEFT), "cameras[1].viewport",
                  BOX_AND_GUN STACK(LEFT, GUN_ONLY)},
                 {BOX_AND_GUN STACK("", GUN_ONLY "'priority': 2"), "cameras[1].priority",
                  BOX_AND_GUN STACK("'priority': 2", GUN_ONLY)},
                 {RT BOX_AND_GUN STACK("", GUN_ONLY "'target': 'rt'"), "cameras[1].target",
                  RT BOX_AND_GUN STACK("", GUN_ONLY)},
                 {BOX_AND_GUN STACK("", GUN_ONLY "'background': '#ff0000'"),
                  "cameras[1].background", BOX_AND_GUN STACK("", GUN_ONLY "'clear_depth': false")});
}

static void stack_member_invalid(void **state) {
    ASSERT_CASES(DIAG_STACK_MEMBER_INVALID,
                 {BOX_AND_GUN STACK("'renderer': '2d'", GUN_ONLY), "cameras[0].stack[0]",
                  "'urp_2d_stacking': true," BOX_AND_GUN STACK("'renderer': '2d'", GUN_ONLY)},
                 {BOX_AND_GUN STACK("", GUN_ONLY "'renderer': 'deferred'"), "cameras[0].stack[0]",
                  BOX_AND_GUN STACK("'renderer': 'deferred'", GUN_ONLY)},
                 {BOX CAMERAS("{'stack': ['B'], " LEFT "}, {'name': 'B', " RIGHT "}"),
                  "cameras[0].stack[0]", BOX CAMERAS("{" LEFT "}, {" RIGHT "}")});
}

static void no_base_camera(void **state) {
    ASSERT_CASES(DIAG_NO_BASE_CAMERA, {BOX CAMERAS("{'active': false}"), "cameras",
                                       BOX CAMERAS("{'active': false}, {}")});
}

static void priority_tie(void **state) {
#define TWO_TEXTURES                                                                               \
    "'render_textures': [{'name': 'rt', 'width': 8, 'height': 8}, {'name': 'b', 'width': 8, "      \
    "'height': 8}]," OBJECTS(                                                                      \
        CUBE("") MONITOR CUBE("'layer': 2, 'material': {'texture': {'render_texture': 'b'}}"))
    ASSERT_CASES(
        DIAG_PRIORITY_TIE,
        {BOX CAMERAS("{}, {" LEFT "}"), "cameras[1]", BOX CAMERAS("{" RIGHT "}, {" LEFT "}")},
        {BOX CAMERAS("{'priority': -0.9}, {'priority': 0.9, " LEFT "}"), "cameras[1].priority",
         BUILTIN BOX CAMERAS("{'priority': -0.9}, {'priority': 0.9, " LEFT "}")},
        {TWO_TEXTURES CAMERAS(FEED "{'target': 'b', 'culling_mask': [1]}, {}"), "cameras[1]",
         TWO_TEXTURES CAMERAS(FEED "{'target': 'b', 'culling_mask': [0]}, {}")});
}

static void drawn_twice_in_stack(void **state) {
    ASSERT_CASES(
        DIAG_DRAWN_TWICE_IN_STACK,
        {BOX_AND_GUN STACK("", "'culling_mask': [0, 8]"), "cameras[1].culling_mask",
         BOX_AND_GUN STACK("", GUN_ONLY)},
        {BOX CAMERAS(
             "{'stack': ['A', 'A'], 'culling_mask': []}, {'name': 'A', 'render_type': 'overlay'}"),
         "cameras[0].stack", BOX STACK("", "'replacement': {'materials': [{'shader': 'unlit'}]}")});
}

static void post_not_last(void **state) {
#define BLOOM "'post': {'bloom': true},"
#define HUD OBJECTS(CUBE("") CUBE("'layer': 5"))
    ASSERT_CASES(DIAG_POST_NOT_LAST,
                 {BOX_AND_GUN STACK(BLOOM, GUN_ONLY), "cameras[0].post",
                  BOX_AND_GUN STACK("'post': {'depth_of_field': true}", GUN_ONLY BLOOM)},
                 {HUD STACK(BLOOM, "'culling_mask': [5]," BLOOM), "cameras[0].post",
                  HUD STACK(BLOOM, "'culling_mask': [5]")});
}

#define FADE                                                                                       \
    OBJECTS(CUBE("'material': {'surface': 'transparent', " SAMPLER("_CameraDepthTexture") "}"))

static void texture_not_requested(void **state) {
    ASSERT_CASES(
        DIAG_TEXTURE_NOT_REQUESTED,
        {FADE CAMERAS("{}"), "objects[0].material", FADE CAMERAS("{" DEPTH "}")},
        {BOX CAMERAS("{" BUFFERS(BUFFER("AfterEverything", BLIT("gbuffer0", "camera_target"))) "}"),
         "commands[0]",
         BOX CAMERAS("{'renderer': 'deferred', " BUFFERS(
             BUFFER("AfterEverything", BLIT("gbuffer0", "camera_target"))) "}")},
        {RT OBJECTS(CUBE("") MONITOR) CAMERAS("{}"), "render_textures[0]",
         RT OBJECTS(CUBE("") MONITOR) CAMERAS(FEED "{}")});
}

static void texture_never_read(void **state) {
#define LAST_DEPTH                                                                                 \
    OBJECTS(CUBE("") CUBE("'layer': 1, 'material': {" SAMPLER("_LastCameraDepthTexture") "}"))
    ASSERT_CASES(DIAG_TEXTURE_NEVER_READ,
                 {BOX CAMERAS("{" DEPTH "}"), "cameras[0].depth_texture_mode",
                  BOX CAMERAS("{" DEPTH "'post': {'depth_fog': true}}")},
                 {RT BOX CAMERAS(FEED "{}"), "render_textures[0]",
                  RT LAST_DEPTH CAMERAS("{" DEPTH "'target': 'rt', 'culling_mask': [0]}, {}")});
}

static void a_saved_texture_counts_as_read(void **state) {
    const Scene *scene = scene_of(state, "{" RT BOX CAMERAS(FEED "{" DEPTH "}") "}");
    const BufferRequest requests[] = {{BUFFER_TEXTURE, .texture = scene->render_textures.items},
                                      {BUFFER_EYE_DEPTH, .camera = &scene->cameras.items[1]}};
    const CheckOptions options = {.requests = requests, .request_count = COUNT_OF(requests)};
    assert_true(check_scene(scene, &options, test_diagnostics(state)));
    assert_count(test_diagnostics(state), 0, "a scene whose textures are saved");
}

static void read_before_write(void **state) {
#define SHOW_MOTION(event)                                                                         \
    BOX CAMERAS("{'depth_texture_mode': ['motion_vectors'], " BUFFERS(                             \
        BUFFER(event, BLIT("motion_vectors", "camera_target"))) "}")
#define GLASS(event)                                                                               \
    OBJECTS(CUBE("'material': {'surface': 'transparent', " SAMPLER("_Grab") "}"))                  \
    CAMERAS("{" BUFFERS(BUFFER(event, GET("_Grab", "") BLIT("camera_target", "_Grab"))) "}")
    ASSERT_CASES(
        DIAG_READ_BEFORE_WRITE,
        {SHOW_MOTION("AfterSkybox"), "commands[0]", SHOW_MOTION("BeforeImageEffectsOpaque")},
        {GLASS("AfterForwardAlpha"), "objects[0].material", GLASS("BeforeForwardAlpha")},
        {RT OBJECTS(CUBE("") MONITOR) CAMERAS("{'target': 'rt'}, {}"), "objects[1].material",
         RT OBJECTS(CUBE("") MONITOR) CAMERAS(FEED "{}")});
}

static void event_never_fires(void **state) {
#define WAITING(event, keys) BOX CAMERAS("{" keys BUFFERS(BUFFER(event, BEGIN("s") END("s"))) "}")
#define LIGHT(keys, buffer)                                                                        \
    BOX "'lights': [{" keys ", 'command_buffers': [{" buffer                                       \
        ", 'commands': [" CLEAR("") "]}]}]," CAMERAS("{}")
#define SUN "'type': 'directional', 'shadows': 'hard'"
#define SPOT "'type': 'spot', 'shadows': 'hard'"
#define CASCADE_1 "'event': 'AfterShadowMapPass', 'shadow_passes': ['DirectionalCascade1']"
    ASSERT_CASES(DIAG_EVENT_NEVER_FIRES,
                 {WAITING("AfterGBuffer", ""), "command_buffers[0].event",
                  WAITING("AfterGBuffer", "'renderer': 'deferred',")},
                 {WAITING("AfterSkybox", "'clear': 'color',"), "", WAITING("AfterSkybox", "")},
                 {WAITING("AfterForwardOpaque", "'renderer': 'deferred',"), "",
                  WAITING("AfterForwardOpaque", "")},
                 {LIGHT("'type': 'spot'", "'event': 'AfterShadowMap'"), "lights[0]",
                  LIGHT(SPOT, "'event': 'AfterShadowMap'")},
                 {LIGHT(SPOT, "'event': 'AfterScreenSpaceMask'"), "",
                  LIGHT(SUN, "'event': 'AfterScreenSpaceMask'")},
                 {LIGHT(SUN, CASCADE_1), "", LIGHT(SUN ", 'cascades': 2", CASCADE_1)});
}

static void missing_from_depth(void **state) {
#define FOGGED(material)                                                                           \
    OBJECTS(CUBE("'material': {" material "}")) CAMERAS("{'post': {'depth_fog': true}}")
#define OCCLUDED(material)                                                                         \
    OBJECTS(CUBE("'material': {" material "}")) CAMERAS("{'post': {'ambient_occlusion': true}}")
    ASSERT_CASES(
        DIAG_MISSING_FROM_DEPTH,
        {FOGGED("'shadow_caster': false"), "objects[0].material",
         OBJECTS(CUBE("'material': {'shadow_caster': false}")) CAMERAS("{}")},
        {FOGGED("'queue': 2501"), "objects[0].material", FOGGED("'surface': 'transparent'")},
        {OCCLUDED("'render_type': 'Tree'"), "objects[0].material",
         FOGGED("'render_type': 'Tree'")});
}

static void nothing_visible(void **state) {
    ASSERT_CASES(
        DIAG_NOTHING_VISIBLE,
        {BOX CAMERAS("{'rotation': [0, 180, 0]}"), "cameras[0]", CAMERAS("{}")},
        {BOX CAMERAS("{'culling_mask': []}"), "cameras[0].culling_mask",
         BOX CAMERAS("{'culling_mask': []}, {'priority': 1, " LEFT "}")},
        {BOX STACK("", GUN_ONLY), "cameras[1].culling_mask",
         BOX STACK("", GUN_ONLY "'post': {'bloom': true}")},
        {BOX CAMERAS("{}, {'viewport': [1, 0, 1, 1]}"), "cameras[1].viewport", BOX CAMERAS("{}")});
}

#define LAMP(keys) "'lights': [{" keys "}]," CAMERAS("{}")

static void setting_ignored(void **state) {
    ASSERT_CASES(
        DIAG_SETTING_IGNORED,
        {"'msaa': 4," CAMERAS("{'renderer': 'deferred'}"), "cameras[0].renderer",
         "'msaa': 4," CAMERAS("{}")},
        {CAMERAS("{'renderer': 'deferred', 'projection': 'orthographic'}"), "cameras[0].renderer",
         CAMERAS("{'renderer': 'deferred'}")},
        {CAMERAS("{'viewport': [0, 0, 32, 32]}"), "cameras[0].viewport",
         CAMERAS("{'viewport': [-0.5, -0.5, 2, 2]}")},
        {CAMERAS("{'size': 3}"), "cameras[0].size",
         CAMERAS("{'size': 3, 'projection': 'perspective'}")},
        {CAMERAS("{'clear_depth': false}"), "cameras[0].clear_depth",
         CAMERAS("{'clear_depth': true}")},
        {LAMP("'range': 3"), "lights[0].range", LAMP("'range': 3, 'type': 'point'")},
        {LAMP("'spot_angle': 9"), "lights[0].spot_angle", LAMP("'spot_angle': 9, 'type': 'spot'")},
        {LAMP("'cascades': 4"), "lights[0].cascades", LAMP("'cascades': 4, 'shadows': 'none'")});
}

static void every_frame_counts_and_each_finding_comes_once(void **state) {
#define TURNING(frames, keys)                                                                      \
    "'frames': " frames ", 'fps': 10," CAMERAS(                                                    \
        "{" keys "'keyframes': ["                                                                  \
        "{'time': 0, 'rotation': [0, 180, 0]}, {'time': 1, 'rotation': [0, 0, 0]}]}")
    assert_count(findings_in(state, BOX TURNING("2", ""), NULL), 1, "two frames facing away");
    assert_count(findings_in(state, BOX TURNING("2", ""), &(CheckOptions){.last_frame = 10}), 0,
                 "a longer run");
    assert_quiet(state, BOX TURNING("1000000", ""));
    assert_count(findings_in(state, FADE TURNING("20", ""), NULL), 1,
                 "a fade that comes into view");
}

static void valid_set_ups_raise_nothing(void **state) {
    assert_quiet(state, BOX CAMERAS("{" LEFT "}, {" RIGHT "}"));
    assert_quiet(state, BOX CAMERAS("{}, {'priority': 1, 'viewport': [0.7, 0.7, 0.25, 0.25]}"));
    assert_quiet(state, RT BOX "'canvases': [{'elements': [{'rect': [0, 0, 9, 9], 'image': "
                               "{'render_texture': 'rt'}}]}]," CAMERAS(FEED "{}"));
    assert_quiet(state, BOX "'canvases': [{'render_mode': 'screen_space_camera', 'camera': 'Gun', "
                            "'elements': [{}]}]," STACK(BLOOM, "'culling_mask': []"));
    assert_quiet(state,
                 BOX_AND_GUN CAMERAS("{'stack': ['Gun'], 'culling_mask': [0], " LEFT
                                     "}, {'stack': ['Gun'], 'culling_mask': [0], " RIGHT "},"
                                     "{'name': 'Gun', 'render_type': 'overlay', " GUN_ONLY "}"));
}

static void a_flood_of_findings_is_cut_short(void **state) {
    Text keys = {0};
    text_append(&keys, "'cameras': [{},");
    for (int i = 0; i < 200; i++) {
        text_append(&keys, "{'render_type': 'overlay'},");
    }
    text_append(&keys, "]");
    const Diagnostics *findings = findings_in(state, keys.data, NULL);
    text_free(&keys);
    assert_int_equal(findings->list.count, 51);
    assert_non_null(strstr(findings->list.items[50].message, "not shown"));
}

static void only_warnings_can_be_switched_off(void **state) {
    scene_of(state, "{'cameras': [{}]}");
    CheckOptions options = {0};
    assert_false(check_disable(&options, "priority-tye", test_diagnostics(state)));
    assert_diagnosed(state, DIAG_USAGE, "", "did you mean \"priority-tie\"");
    assert_false(check_disable(&options, "syntax", test_diagnostics(state)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLAN_TEST(camera_overwritten),
        PLAN_TEST(color_never_cleared),
        PLAN_TEST(uninitialized_not_covered),
        PLAN_TEST(overlay_not_stacked),
        PLAN_TEST(overlay_property_ignored),
        PLAN_TEST(stack_member_invalid),
        PLAN_TEST(no_base_camera),
        PLAN_TEST(priority_tie),
        PLAN_TEST(drawn_twice_in_stack),
        PLAN_TEST(post_not_last),
        PLAN_TEST(texture_not_requested),
        PLAN_TEST(texture_never_read),
        PLAN_TEST(a_saved_texture_counts_as_read),
        PLAN_TEST(read_before_write),
        PLAN_TEST(event_never_fires),
        PLAN_TEST(missing_from_depth),
        PLAN_TEST(nothing_visible),
        PLAN_TEST(setting_ignored),
        PLAN_TEST(every_frame_counts_and_each_finding_comes_once),
        PLAN_TEST(valid_set_ups_raise_nothing),
        PLAN_TEST(a_flood_of_findings_is_cut_short),
        PLAN_TEST(only_warnings_can_be_switched_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
