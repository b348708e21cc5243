// The prefab of a model is shared between scenes only while the model and its settings stay.
#include "support/unit.h"
#include "support/workbench.h"

#include "load/load.h"

#include <sys/stat.h>

#define GUID "0123456789abcdef0123456789abcdef"

static void write_model(Workbench *bench, const char *y) {
    const char *text =
        arena_printf(&bench->arena,
                     "{'asset': {'version': '2.0'}, 'scenes': [{'nodes': [0]}],"
                     " 'nodes': [{'mesh': 0, 'translation': [0, %s, 0]}],"
                     " 'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}]}],"
                     " 'accessors': [{'componentType': 5126, 'count': 3, 'type': 'VEC3'}]}",
                     y);
    workbench_write_text(bench, "Assets/Prop.gltf", text);
}

static void write_settings(Workbench *bench, const char *scale) {
    workbench_write_text(
        bench, "Assets/Prop.gltf.meta",
        arena_printf(&bench->arena,
                     "guid: " GUID "\nModelImporter:\n  meshes:\n    globalScale: %s\n", scale));
}

static float height_of_prop(Workbench *bench, const char *scene) {
    LoadedScene *loaded =
        load_scene(scene, &(LoadOptions){0}, bench->assets.cache, &bench->diagnostics);
    assert_non_null(loaded);
    const float height = loaded->scene.objects.items[0].node.position.y;
    loaded_scene_free(loaded);
    return height;
}

static void a_change_to_either_reaches_the_next_scene(void **state) {
    Workbench *bench = *state;
    assert_int_equal(mkdir(arena_printf(&bench->arena, "%s/Assets", bench->folder), 0700), 0);
    const char *scene = workbench_write_text(
        bench, "Assets/Level.unity",
        "--- !u!1001 &1\nPrefabInstance:\n  m_SourcePrefab: {fileID: 100100000, guid: " GUID "}\n");
    write_model(bench, "2");
    write_settings(bench, "3");
    assert_float_equal(height_of_prop(bench, scene), 6, 0);
    assert_float_equal(height_of_prop(bench, scene), 6, 0);
    write_settings(bench, "5");
    assert_float_equal(height_of_prop(bench, scene), 10, 0);
    write_model(bench, "20");
    assert_float_equal(height_of_prop(bench, scene), 100, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {WORKBENCH_TEST(a_change_to_either_reaches_the_next_scene)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
