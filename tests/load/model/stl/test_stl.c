#include "support/meshes.h"
#include "support/workbench.h"

#include <string.h>

// One triangle of area 1 with no normal. `extra` bytes are added to the file, or cut from it.
static const Model *load_binary(Workbench *bench, const char *title, uint8_t count,
                                uint16_t attribute, int extra) {
    static const float facet[12] = {[6] = 2, [10] = 1};
    uint8_t bytes[200] = {[80] = count};
    memcpy(bytes, title, strlen(title) + 1);
    memcpy(bytes + 84, facet, sizeof facet);
    memcpy(bytes + 132, &attribute, sizeof attribute);
    const unsigned long long id = asset_cache_new_id(bench->assets.cache);
    return workbench_model(bench,
                           workbench_write(bench, arena_printf(&bench->arena, "%llu.stl", id),
                                           bytes, (size_t)(134L + extra)));
}

static void binary_is_told_whatever_its_title_and_padding(void **state) {
    for (int i = 0; i < 4; i++) {
        const Mesh *mesh =
            first_mesh(load_binary(*state, i % 2 ? "solid a" : "x", 1, 0, i / 2 * 2));
        assert_floats(&mesh->normals[vertex_at(mesh, -2, 0, 0)], 0, 0, 1);
        assert_true(front_area(mesh, false) == 1 && !mesh->colors);
    }
    assert_int_equal(first_mesh(load_binary(*state, "", 0, 0, 0))->index_count, 3);
}

static void both_conventions_for_colour_are_read(void **state) {
    const float third = srgb_to_linear(10 / 31.0f);
    const uint16_t low_full = 31 | 10 << 5;
    assert_floats(first_mesh(load_binary(*state, "COLOR=\x01\x33\xff\xff", 1, low_full, 0))->colors,
                  1, third, 0, 1);
    assert_floats(
        &first_mesh(load_binary(*state, "COLOR=\x01\x33\xff\xff", 1, 0x8000, 0))->colors->y,
        srgb_to_linear(0.2f), 1);
    assert_floats(first_mesh(load_binary(*state, "", 1, 0x8000 | low_full, 0))->colors, 0, third, 1,
                  1);
}

static void text_may_be_in_capitals_and_have_several_solids(void **state) {
    const Model *model = workbench_model_text(
        *state, "a.stl",
        "SOLID A\r\nFACET NORMAL 3 0 4\r\nOUTER LOOP\r\nVERTEX 0 0 0\r\nVERTEX 2 0 0\r\nVERTEX 0 1 "
        "0\r\nENDLOOP\r\nENDFACET\r\nENDSOLID A\r\n"
        "solid vertex\nfacet normal -1.#IND 0 0 outer loop vertex 0 0 0 vertex 3 0 0 vertex 3 1 0 "
        "vertex 0 1 0 endloop endfacet\nendsolid");
    assert_floats(first_mesh(model)->normals, -0.6f, 0, 0.8f);
    assert_string_equal(model->nodes.items[1].name, "A");
    const Mesh *quad = &model_find_node(model, "vertex")->meshes[0]->mesh;
    assert_float_equal(front_area(quad, false), 3, 0);
    assert_floats(quad->normals, 0, 0, 1);
}

static void faults_give_their_place(void **state) {
    assert_null(load_binary(*state, "solid", 2, 0, 10));
    workbench_expect(*state, DIAG_INVALID_ASSET,
                     "byte 144: the file is cut short before the last of its 2 facets");
    assert_null(
        workbench_model_text(*state, "a.stl", "solid\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\n"));
    workbench_expect(*state, DIAG_INVALID_ASSET, "a.stl:4: error: the file is cut short");
    assert_null(workbench_model_text(*state, "b.stl", "solid\nvertex 0 0 0\nendloop\nendsolid\n"));
    workbench_expect(*state, DIAG_INVALID_ASSET, "b.stl:3: error: a facet has fewer");
    assert_null(workbench_model_text(*state, "c.stl", "hello"));
    workbench_expect(*state, DIAG_INVALID_ASSET, "neither");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(binary_is_told_whatever_its_title_and_padding),
        WORKBENCH_TEST(both_conventions_for_colour_are_read),
        WORKBENCH_TEST(text_may_be_in_capitals_and_have_several_solids),
        WORKBENCH_TEST(faults_give_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
