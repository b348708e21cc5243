#include "support/unit.h"

#include "load/changes/changes.h"
#include "support/scenes.h"

// In `expected`, each line ends with a newline, and ' stands for ".
static void assert_changes(const char *before, const char *after, const char *expected) {
    TestScene first = test_scene_load(before);
    TestScene second = test_scene_load(after);
    Changes changes = {0};
    assert_true(scene_changes(first.loaded, second.loaded, &changes));
    Text lines = {0};
    for (size_t i = 0; i < changes.lines.count; i++) {
        text_printf(&lines, "%s\n", changes.lines.items[i]);
    }
    for (size_t i = 0; i < lines.length; i++) {
        lines.data[i] = (char)(lines.data[i] == '"' ? '\'' : lines.data[i]);
    }
    assert_string_equal(text_string(&lines), expected);
    text_free(&lines);
    arena_free(&changes.arena);
    test_scene_free(&first);
    test_scene_free(&second);
}

#define OBJECTS(list) "{'cameras': [{}], 'objects': [" list "]}"
#define CAMERAS(list) "{'cameras': [" list "]}"

static void order_spelling_and_written_defaults_are_no_change(void **state) {
    (void)state;
    assert_changes("{'cameras': [{'name': 'A', 'culling_mask': [1, 2]}, {'name': 'B', 'post': "
                   "{'bloom': true}}], 'objects': [{'mesh': 'cube', 'scale': 2, 'material': "
                   "{'color': '#FF0000', 'z_test': 'LEqual'}}, {'mesh': 'sphere'}]}",
                   "{'objects': [{'mesh': 'Sphere', 'position': [0, 0, 0]}, {'scale': [2, 2, 2], "
                   "'mesh': 'cube', 'material': {'color': [1, 0, 0, 1]}}], 'width': 1280, "
                   "'cameras': [{'post': {'bloom': {}}, 'name': 'B'}, {'name': 'A', 'fov': 60, "
                   "'culling_mask': [2, 1]}]}",
                   "");
}

static void objects_are_added_moved_renamed_and_removed(void **state) {
    (void)state;
    assert_changes(OBJECTS("{'name': 'Crate', 'mesh': 'cube'}, {'name': 'Gone', 'mesh': 'quad'},"
                           "{'name': 'Old', 'mesh': 'plane'}, {'name': 'Lamp'}"),
                   OBJECTS("{'name': 'Ball', 'mesh': 'sphere'}, {'name': 'New', 'mesh': 'plane'},"
                           "{'name': 'Crate', 'mesh': 'cube', 'position': [1, 2.5, 3]},"
                           "{'name': 'Lamp', 'active': false}"),
                   "object 'Ball' added\n"
                   "object 'Old' renamed to 'New'\n"
                   "object 'Crate' moved from [0, 0, 0] to [1, 2.5, 3]\n"
                   "object 'Lamp' switched off\n"
                   "object 'Gone' removed\n");
}

static void namesakes_pair_with_the_most_similar(void **state) {
    (void)state;
    assert_changes(
        OBJECTS("{'name': 'T', 'position': [1, 0, 0]}, {'name': 'T', 'position': [2, 0, "
                "0]}, {'name': 'T', 'position': [3, 0, 0]}"),
        OBJECTS("{'name': 'T', 'position': [3, 0, 0], 'layer': 3}, {'name': 'T', "
                "'position': [2, 0, 0]}, {'name': 'T', 'position': [1, 0, 0], 'layer': 1}"),
        "object 'T': layer changed from 0 to 3\nobject 'T': layer changed from 0 to 1\n");
}

static void what_changes_together_takes_one_line(void **state) {
    (void)state;
    assert_changes(
        OBJECTS("{'name': 'A'}, {'name': 'B', 'position': [0.1, 0, 0]}, {'name': 'C', 'position': "
                "[0, 7, 0]}, {'name': 'D'}, {'name': 'E'}, {'name': 'Coin'}, {'name': 'Coin'}"),
        OBJECTS("{'name': 'A', 'position': [2, 0, -1]}, {'name': 'B', 'position': [2.1, 0, -1]}, "
                "{'name': 'C', 'position': [2, 7, -1]}, {'name': 'D', 'position': [2, 0, -1]},"
                "{'name': 'E', 'position': [32.800003, 0, 0]}, {'name': 'Car', 'layer': 1}, "
                "{'name': 'Bolt', 'parent': 'Wheel'}, {'name': 'Wheel', 'parent': 'Car'}"),
        "object 'Car' added, with 2 under it\n"
        "4 objects moved by [2, 0, -1]: 'A', 'B', 'C', 'D'\n"
        "object 'E' moved from [0, 0, 0] to [32.8, 0, 0]\n"
        "object 'Coin' removed (2 times)\n");
    assert_changes(OBJECTS(""),
                   OBJECTS("{'name': 'Tree'}, {'name': 'Tree (1)'}, {'name': 'Trees'}, {'name': "
                           "'Tree (12)'}, {'name': 'Tree (2)'}"),
                   "object 'Tree' added, and 3 more named like it\nobject 'Trees' added\n");
}

static void cameras_tell_their_order_stack_and_effects(void **state) {
    (void)state;
    assert_changes(
        CAMERAS("{'name': 'Main', 'stack': ['Gun'], 'post': {'bloom': {'intensity': 2}}},"
                "{'name': 'Map', 'priority': 1}, {'name': 'Gun', 'render_type': 'overlay'}"),
        CAMERAS(
            "{'name': 'Main', 'priority': 2, 'post': {'bloom': {'intensity': 3}, 'vignette': "
            "true}}, {'name': 'Map', 'priority': 1}, {'name': 'Gun', 'render_type': 'overlay'}"),
        "camera order changed from 'Main', 'Map' to 'Map', 'Main'\n"
        "camera 'Main': priority changed from 0 to 2\n"
        "camera 'Main': stack changed from ['Gun'] to none\n"
        "camera 'Main': post.bloom.intensity changed from 2 to 3\n"
        "camera 'Main': post.vignette changed from off to on\n");
}

static void a_material_changes_once_however_many_use_it(void **state) {
    (void)state;
    assert_changes("{'cameras': [{}], 'materials': [{'name': 'A', 'color': '#ff0000'}, {'name': "
                   "'B'}], 'objects': [{'material': 'A'}, {'materials': ['B', 'A']}]}",
                   "{'cameras': [{}], 'materials': [{'name': 'A', 'color': [0, 0.5, 1]}, {'name': "
                   "'C'}], 'objects': [{'material': 'A'}, {'materials': ['C', 'A']}], 'msaa': 4, "
                   "'lights': [{'name': 'Sun'}]}",
                   "light 'Sun' added\n"
                   "scene: msaa changed from 1 to 4\n"
                   "material 'A': color changed from #ff0000 to [0, 0.5, 1]\n"
                   "material 'B' renamed to 'C'\n");
}

static void the_order_of_a_canvas_is_its_content(void **state) {
    (void)state;
    assert_changes("{'cameras': [{}], 'canvases': [{'elements': [{'text': 'a'}, {'text': 'b'}]}]}",
                   "{'cameras': [{}], 'canvases': [{'elements': [{'text': 'b'}, {'text': 'a'}]}]}",
                   "canvases[0]: elements[0].text changed from 'a' to 'b'\n"
                   "canvases[0]: elements[1].text changed from 'b' to 'a'\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(order_spelling_and_written_defaults_are_no_change),
        cmocka_unit_test(objects_are_added_moved_renamed_and_removed),
        cmocka_unit_test(namesakes_pair_with_the_most_similar),
        cmocka_unit_test(what_changes_together_takes_one_line),
        cmocka_unit_test(cameras_tell_their_order_stack_and_effects),
        cmocka_unit_test(a_material_changes_once_however_many_use_it),
        cmocka_unit_test(the_order_of_a_canvas_is_its_content),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
