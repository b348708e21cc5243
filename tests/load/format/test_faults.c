// What an invalid scene is told.
#include "support/unit.h"

#include "base/limits.h"
#include "support/scenes.h"

#include <string.h>

#define SCENE(keys) "{'cameras': [], " keys "}"
#define CAMERA(keys) "{'cameras': [{" keys "}]}"
#define OBJECT(keys) SCENE("'objects': [{" keys "}]")
#define MATERIAL(keys) SCENE("'materials': [{'name': 'm', " keys "}]")
#define COMMANDS(list) SCENE("'execute': [{'commands': [" list "]}]")

typedef struct Case {
    const char *json;
    DiagnosticId id;
    const char *path, *words;
} Case;

// Exactly one report, so each case also shows that nothing follows on from it.
static void expect(Case expected) {
    TestScene test = test_scene_try(expected.json, NULL);
    Text lines = {0};
    LIST_EACH (const Diagnostic, diagnostic, test.diagnostics.list) {
        diagnostic_format(diagnostic, &lines);
    }
    const Diagnostic *first = test.diagnostics.list.items;
    if (test.scene || test.diagnostics.list.count != 1 || first->id != expected.id ||
        strcmp(first->location.path, expected.path) != 0 ||
        !strstr(first->message, expected.words)) {
        fail_msg("%.200s\n%s", expected.json, text_string(&lines));
    }
    text_free(&lines);
    test_scene_free(&test);
}

// clang-format off
static const Case cases[] = {
    {"[]", DIAG_WRONG_TYPE, "", "expected a scene"},
    {"{}", DIAG_MISSING_KEY, "", "\"cameras\""},
    {"{'version': 2, 'holograms': []}", DIAG_UNSUPPORTED, "version", "update"},
    {SCENE("'width': 640.5"), DIAG_INVALID_VALUE, "width", "whole number"},
    {SCENE("'width': 1e999"), DIAG_LIMIT, "width", "limit of 16384"},
    {SCENE("'width': 16384, 'height': 16384"), DIAG_LIMIT, "width", "pixels"},
    {SCENE("'msaa': 2"), DIAG_INVALID_VALUE, "msaa", "1 or 4"},
    {SCENE("'fps': 1, 'fps': 1"), DIAG_DUPLICATE_KEY, "fps", "already"},
    {SCENE("'layers': {'a': 8, 'a': 9}"), DIAG_DUPLICATE_KEY, "layers.a", "twice"},
    {SCENE("'layers': {'a': 8, 'b': 8}"), DIAG_DUPLICATE_NAME, "layers.b", "already"},

    {CAMERA("'Fov': 1"), DIAG_UNKNOWN_KEY, "cameras[0].Fov", "did you mean \"fov\"?"},
    {CAMERA("'depth': 1"), DIAG_UNKNOWN_KEY, "cameras[0].depth", "did you mean \"priority\"?"},
    {CAMERA("'field_of_view': 1"), DIAG_UNKNOWN_KEY, "cameras[0].field_of_view", "did you mean \"fov\"?"},
    {CAMERA("'enabled': true"), DIAG_UNKNOWN_KEY, "cameras[0].enabled", "did you mean \"active\"?"},
    {MATERIAL("'_BaseMap': 'a.png'"), DIAG_UNKNOWN_KEY, "materials[0]._BaseMap", "did you mean \"texture\"?"},
    {CAMERA("'renderer': 'defered'"), DIAG_INVALID_VALUE, "cameras[0].renderer", "\"deferred\"?"},
    {CAMERA("'fov': 180"), DIAG_INVALID_VALUE, "cameras[0].fov", "below 180"},
    {CAMERA("'fov': '60'"), DIAG_WRONG_TYPE, "cameras[0].fov", "found \"60\""},
    {CAMERA("'near': 5, 'far': 5"), DIAG_INVALID_VALUE, "cameras[0].near", "less than far"},
    {CAMERA("'near': 1e-60"), DIAG_INVALID_VALUE, "cameras[0].near", "above 0"},
    {CAMERA("'position': [0, 1e39, 0]"), DIAG_INVALID_VALUE, "cameras[0].position[1]", "finite"},
    {CAMERA("'rotation': [0, 0, 0, 0]"), DIAG_INVALID_VALUE, "cameras[0].rotation", "length zero"},
    {CAMERA("'look_at': [0, 0, 0]"), DIAG_INVALID_VALUE, "cameras[0].look_at", "own position"},
    {CAMERA("'background': [255, 0, 0]"), DIAG_INVALID_VALUE, "cameras[0].background", "255"},
    {CAMERA("'background': '#12345'"), DIAG_INVALID_VALUE, "cameras[0].background", "#rrggbb"},
    {CAMERA("'culling_mask': [32]"), DIAG_INVALID_VALUE, "cameras[0].culling_mask[0]", "0 to 31"},
    {CAMERA("'clear': 'depth'"), DIAG_INVALID_VALUE, "cameras[0].clear", "builtin"},
    {"{'pipeline': 'builtin', 'cameras': [{'clear': 'uninitialized'}]}", DIAG_INVALID_VALUE, "cameras[0].clear", "urp"},
    {"{'pipeline': 'builtin', 'cameras': [{'render_type': 'overlay'}]}", DIAG_INVALID_VALUE, "cameras[0].render_type", "no overlays"},

    {CAMERA("'target': 'map'"), DIAG_UNKNOWN_REFERENCE, "cameras[0].target", "no render texture"},
    {CAMERA("'name': 'A'}, {'name': 'A'"), DIAG_DUPLICATE_NAME, "cameras[1].name", "cameras[0]"},
    {CAMERA("'name': 'A', 'parent': 'A'"), DIAG_CYCLE, "cameras[0].parent", "\"A\" -> \"A\""},
    {OBJECT("'name': 'A', 'parent': 'B'}, {'name': 'B', 'parent': 'A'}, {'parent': 'A'"), DIAG_CYCLE, "objects[0].parent", "loop"},
    {SCENE("'objects': [{'name': 'A'}, {'parent': 'A'}, {'parent': 'A'}], 'lights': [{'name': 'A'}]"), DIAG_DUPLICATE_NAME, "objects[1].parent", "objects[0] or lights[0]"},
    {SCENE("'lights': [{'name': 'A', 'type': 'point'}], 'environment': {'sun': 'A'}"), DIAG_INVALID_VALUE, "environment.sun", "directional"},

    {OBJECT("'animation': 0"), DIAG_INVALID_VALUE, "objects[0].animation", "only a model"},
    {OBJECT("'material': {}, 'materials': []"), DIAG_INVALID_VALUE, "objects[0].material", "remove one"},
    {OBJECT("'mesh': {'positions': [0, 0, 0], 'indices': [0, 0, 1]}"), DIAG_INVALID_VALUE, "objects[0].mesh.indices[2]", "no vertex 1"},
    {OBJECT("'mesh': {'positions': [0, 0, 0], 'indices': [], 'uvs': [0]}"), DIAG_INVALID_VALUE, "objects[0].mesh.uvs", "expected 2"},
    {MATERIAL("'shader': 'custom'"), DIAG_MISSING_KEY, "materials[0]", "fragment"},
    {MATERIAL("'shader': 'lit', 'fragment_source': ''"), DIAG_INVALID_VALUE, "materials[0].fragment_source", "custom"},
    {MATERIAL("'fragment_source': '', 'properties': {'a b': 1}"), DIAG_INVALID_VALUE, "materials[0].properties.a b", "uniform"},
    {SCENE("'environment': {'skybox': {'rotation': 9}}"), DIAG_INVALID_VALUE, "environment.skybox.rotation", "does not use"},
    {SCENE("'canvases': [{'render_mode': 'screen_space_camera'}]"), DIAG_MISSING_KEY, "canvases[0]", "camera"},
    {COMMANDS("{'op': 'get_temporary_rt', 'name': 'depth'}"), DIAG_DUPLICATE_NAME, "execute[0].commands[0].name", "built-in"},
    {COMMANDS("{'op': 'get_temporary_rt', 'name': 'a'}, {'op': 'set_global_float', 'name': 'a', 'value': 1}"),
     DIAG_INVALID_VALUE, "execute[0].commands[1].name", "a float here but a texture"},

    // One slip that would otherwise be reported again in other words.
    {"{'camras': []}", DIAG_UNKNOWN_KEY, "camras", "\"cameras\"?"},
    {CAMERA("'near': 2000, 'fra': 3000"), DIAG_UNKNOWN_KEY, "cameras[0].fra", "\"far\"?"},
    {CAMERA("'stack': ['B']}, {'nmae': 'B'"), DIAG_UNKNOWN_KEY, "cameras[1].nmae", "\"name\"?"},
    {"{'pipeline': 'built-in', 'cameras': [{'clear': 'depth'}]}", DIAG_INVALID_VALUE, "pipeline", "\"builtin\"?"},
    {SCENE("'objects': [{'material': 'm'}], 'materails': [{'name': 'm'}]"), DIAG_UNKNOWN_KEY, "materails", "materials"},
    {SCENE("'objects': [{'layer': 'a'}], 'layers': {'a': 99}"), DIAG_INVALID_VALUE, "layers.a", "0 to 31"},
    {OBJECT("'model': 'absent.glb', 'animation': 'Run'}, {'model': 'absent.glb'"), DIAG_UNREADABLE_FILE, "objects[0].model", "no file"},
};
// clang-format on

static void each_fault_is_reported_once_with_its_path_and_cause(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect(cases[i]);
    }
}

static void all_faults_come_in_one_run_in_the_files_order(void **state) {
    (void)state;
    TestScene test = test_scene_try("{'cameras': [{'name': 'HUD', 'x': 1},\n"
                                    "  {'stack': ['Hud']}],\n 'width': 0}",
                                    NULL);
    assert_int_equal(test.diagnostics.list.count, 3);
    Text line = {0};
    diagnostic_format(&test.diagnostics.list.items[1], &line);
    assert_string_equal(line.data, "scene.json:2:14: error: cameras[1].stack[0]: no camera named "
                                   "\"Hud\"; did you mean \"HUD\"? [unknown-reference]\n");
    assert_int_equal(test.diagnostics.list.items[2].location.line, 3);
    text_free(&line);
    test_scene_free(&test);
}

// `item` is written `count` times, with its number in place of any '#'.
static Text repeated(const char *start, const char *item, int count, const char *end) {
    const int before = (int)strcspn(item, "#");
    Text json = {0};
    text_append(&json, start);
    for (int i = 0; i < count; i++) {
        text_append_bytes(&json, item, (size_t)before);
        if (item[before]) {
            text_printf(&json, "%d%s", i, item + before + 1);
        }
    }
    text_append(&json, end);
    return json;
}

static void lists_and_target_memory_have_limits(void **state) {
    (void)state;
    Text json = repeated("{'cameras': [", "{},", LIMIT_CAMERAS + 1, "]}");
    expect((Case){json.data, DIAG_LIMIT, "cameras", "limit of 1024"});
    text_free(&json);
    json =
        repeated("{'cameras': [{'name': 'A', 'stack': [", "'A',", LIMIT_STACK_LENGTH + 1, "]}]}");
    expect((Case){json.data, DIAG_LIMIT, "cameras[0].stack", "limit of 256"});
    text_free(&json);
    json = repeated("{'cameras': [], 'objects': [", "{'material': {'fragment_source': '#'}},",
                    2 * LIMIT_SHADERS, "]}");
    expect((Case){json.data, DIAG_LIMIT, "objects[1024].material", "limit of 1024"});
    text_free(&json);
    // Each takes 512 MiB with its depth, and the screen comes on top.
    json = repeated("{'cameras': [], 'render_textures': [",
                    "{'name': '#', 'width': 8192, 'height': 8192},", 8, "]}");
    expect((Case){json.data, DIAG_LIMIT, "render_textures[7]", "limit of 4096 MiB"});
    text_free(&json);
}

static void a_flood_of_faults_is_cut_off(void **state) {
    (void)state;
    Text json = repeated("{'cameras': [], 'objects': [", "{'parent': 'p#'},",
                         2 * LIMIT_REPORTED_FAULTS, "]}");
    TestScene test = test_scene_try(json.data, NULL);
    assert_int_equal(test.diagnostics.list.count, LIMIT_REPORTED_FAULTS + 1);
    test_scene_free(&test);
    text_free(&json);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_fault_is_reported_once_with_its_path_and_cause),
        cmocka_unit_test(all_faults_come_in_one_run_in_the_files_order),
        cmocka_unit_test(lists_and_target_memory_have_limits),
        cmocka_unit_test(a_flood_of_faults_is_cut_off),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
