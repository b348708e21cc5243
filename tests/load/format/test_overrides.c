#include "support/unit.h"

#include "load/format/overrides.h"
#include "support/scenes.h"

#include <string.h>

static const char scene_json[] =
    "{'cameras': [{'name': 'Main', 'fov': 30, 'post': {'bloom': true}}, {'name': 'Main.001'}],"
    " 'objects': [{'name': 'twin', 'mesh': 'cube'}, {'name': 'twin'}]}";

static TestScene load_with(const char *const *settings, size_t count) {
    return test_scene_try(scene_json,
                          &(LoadOptions){.overrides = settings, .override_count = count});
}

static void keys_reach_entries_by_name_or_index_and_add_what_is_missing(void **state) {
    (void)state;
    const char *const settings[] = {
        "cameras.Main.fov=10",         "cameras.Main.fov=45",
        "cameras.Main.001.fov=50",     "cameras[1].position[1]=2",
        "cameras.1.position.z=3",      "cameras.Main.post.bloom.intensity=7",
        "environment.fog.density=0.5", "lights[0]={\"range\": 4}",
        "cameras.Main.renderer=2d",    "objects[1].name=123",
        "environment.skybox=null",     "cameras.Main.background=#ff0000",
    };
    TestScene test = load_with(settings, COUNT_OF(settings));
    assert_non_null(test.scene);
    const Camera *cameras = test.scene->cameras.items;
    assert_true(cameras[0].fov == 45 && cameras[1].fov == 50);
    assert_true(glms_vec3_eqv(cameras[1].node.position, VEC3(0, 2, 3)));
    assert_true(cameras[0].post.bloom.intensity == 7);
    assert_true(test.scene->environment.fog.density == 0.5f);
    assert_true(test.scene->lights.items[0].range == 4);
    assert_int_equal(cameras[0].renderer, PATH_2D);
    assert_string_equal(test.scene->objects.items[1].node.name, "123");
    assert_int_equal(test.scene->environment.skybox.type, SKY_NONE);
    assert_true(cameras[0].background.y == 0);
    test_scene_free(&test);
}

static void a_fault_is_blamed_on_the_option(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"width", "KEY=VALUE"},
        {"=1", "expected a key"},
        {"widht=1", "did you mean \"width\"?"},
        {"cameras.main.fov=1", "did you mean \"Main\"?"},
        {"cameras.Main.fvo=1", "did you mean \"fov\"?"},
        {"cameras.Main.fov=wide", "found \"wide\""},
        {"cameras.Main.position=[1, 2", "cut short"},
        {"cameras.Main.fov.x=1", "single value"},
        {"cameras[5].fov=1", "[2] adds one"},
        {"objects.twin.layer=1", "2 entries"},
        {"objects[0].name=\xe9", "UTF-8"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        TestScene test = load_with(&cases[i][0], 1);
        const Diagnostic *fault = test.diagnostics.list.items;
        if (test.scene || test.diagnostics.list.count != 1 ||
            !strstr(fault->message, cases[i][1]) || strcmp(fault->location.file, "--set") != 0) {
            fail_msg("%s: %s", cases[i][0], fault ? fault->message : "accepted");
        }
        test_scene_free(&test);
    }
}

static void the_aspect_is_known_before_there_is_a_document(void **state) {
    (void)state;
    const char *const settings[] = {"height=100", "width=50", "widths=1", "height=200"};
    assert_float_equal(overridden_aspect(settings, 0), 1280.0 / 720, 1e-6);
    assert_float_equal(overridden_aspect(settings, COUNT_OF(settings)), 0.25, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_reach_entries_by_name_or_index_and_add_what_is_missing),
        cmocka_unit_test(a_fault_is_blamed_on_the_option),
        cmocka_unit_test(the_aspect_is_known_before_there_is_a_document),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
