// Looking fields up, and overriding them.
#include "support/unit.h"

#include "load/unity/files/asset_file.h"
#include "support/workbench.h"

#include <string.h>

static Field parse(Workbench *bench, const char *fields) {
    AssetFile *file = ARENA_NEW(&bench->arena, AssetFile);
    file->path = "A.prefab";
    const char *text = arena_printf(&bench->arena, "--- !u!1 &1\nThing: {%s}\n", fields);
    assert_true(asset_file_parse(file, (Bytes){(const uint8_t *)text, strlen(text)}, &bench->arena,
                                 &bench->diagnostics));
    return file->records.items[0].fields;
}

static void override(Workbench *bench, Field *root, const char *path, const char *text) {
    field_override(root, path, &(Field){.key = "", .text = text}, &bench->arena);
}

static void keys_of_one_length_and_ending_are_told_apart(void **state) {
    const Field root = parse(*state, "m_LocalPosition: 1, m_LocalRotation: 2");
    assert_int_equal(field_int(&root, "m_LocalRotation", 0), 2);
    assert_null(field_get(&root, "m_LocalLocation"));
}

static void a_collection_has_no_text_and_is_no_id(void **state) {
    const Field root = parse(*state, "list: [7], odd: {fileID: [7], guid: {a: 7}}");
    assert_string_equal(field_text(&root, "list", "none"), "none");
    assert_int_equal(reference_id(field_get(&root, "odd")), 0);
    assert_string_equal(reference_guid(field_get(&root, "odd")), "");
}

static void overrides_grow_a_copy_and_leave_the_source(void **state) {
    Workbench *bench = *state;
    const Field source = parse(bench, "list: [1, 2, 3], plain: 4");
    Field copy = source;
    for (int size = 1; size <= 40; size++) {
        const char *number = arena_printf(&bench->arena, "%d", size);
        override(bench, &copy, "list.Array.size", number);
        override(bench, &copy, arena_printf(&bench->arena, "list.Array.data[%d]", size - 1),
                 number);
        override(bench, &copy, arena_printf(&bench->arena, "plain.key%d", size), number);
    }
    for (int size = 1; size <= 40; size++) {
        assert_int_equal(field_int(field_item(field_get(&copy, "list"), size - 1), "", 0), size);
        assert_int_equal(field_int(&copy, arena_printf(&bench->arena, "plain.key%d", size), 0),
                         size);
    }
    assert_int_equal(field_get(&source, "list")->count, 3);
    assert_int_equal(field_int(&source, "plain", 0), 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(keys_of_one_length_and_ending_are_told_apart),
        WORKBENCH_TEST(a_collection_has_no_text_and_is_no_id),
        WORKBENCH_TEST(overrides_grow_a_copy_and_leave_the_source),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
