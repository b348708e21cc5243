#include "support/unit.h"

#include "support/workbench.h"

#include <string.h>

// Buffer 0 is `data`, under a name that must be percent-encoded. `rest` is further top-level keys.
static const Model *load(Workbench *bench, const void *data, size_t size, const char *rest) {
    workbench_next_scene(bench);
    // Each gets a new name, since two writes may fall within one tick of the file system's clock.
    const unsigned long long id = asset_cache_new_id(bench->assets.cache);
    workbench_write(bench, arena_printf(&bench->arena, "é %llu.bin", id), data, size);
    const char *text = arena_printf(&bench->arena,
                                    "{'asset': {'version': '2.0'}, 'buffers': [{'uri': "
                                    "'%%C3%%A9%%20%llu.bin', 'byteLength': %zu}], %s}",
                                    id, size, rest);
    return workbench_model(
        bench, workbench_write_text(bench, arena_printf(&bench->arena, "%llu.gltf", id), text));
}

static const float SQUARE[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0};

// Accessor 0 is the square, in the order of a strip.
static const Model *load_square(Workbench *bench, const char *primitive, const char *rest) {
    return load(
        bench, SQUARE, sizeof SQUARE,
        arena_printf(&bench->arena,
                     "'bufferViews': [{'buffer': 0, 'byteLength': 48}], 'accessors': "
                     "[{'bufferView': 0, 'componentType': 5126, 'count': 4, 'type': 'VEC3'}],"
                     "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}%s}]}]%s",
                     primitive, rest));
}

static void interleaved_quantised_attributes_arrive_in_unitys_space(void **state) {
    typedef struct Vertex {
        int16_t position[4];
        int8_t normal[4], tangent[4];
        uint16_t uv[2];
        uint8_t color[4];
    } Vertex;
    const Vertex vertex = {
        {300, -2, 3}, {-128, 0, 0}, {0, 127, 0, 127}, {65535, 13107}, {255, 51, 0, 9}};
    const Vertex vertices[] = {{.normal = {127}}, vertex};
    const Model *model =
        load(*state, vertices, sizeof vertices,
             "'extensionsRequired': ['KHR_mesh_quantization'],"
             "'bufferViews': [{'buffer': 0, 'byteLength': 48, 'byteStride': 24}], 'accessors': ["
             "{'bufferView': 0, 'count': 2, 'componentType': 5122, 'type': 'VEC3'},"
             "{'bufferView': 0, 'count': 2, 'byteOffset': 8, 'componentType': 5120, 'type': "
             "'VEC3', 'normalized': true},"
             "{'bufferView': 0, 'count': 2, 'byteOffset': 12, 'componentType': 5120, 'type': "
             "'VEC4', 'normalized': true},"
             "{'bufferView': 0, 'count': 2, 'byteOffset': 16, 'componentType': 5123, 'type': "
             "'VEC2', 'normalized': true},"
             "{'bufferView': 0, 'count': 2, 'byteOffset': 20, 'componentType': 5121, 'type': "
             "'VEC3', 'normalized': true}],"
             "'meshes': [{'primitives': [{'mode': 1, 'attributes': {'POSITION': 0, 'NORMAL': 1,"
             "'TANGENT': 2, 'TEXCOORD_1': 3, 'COLOR_0': 4}}]}]");
    assert_non_null(model);
    const Mesh *mesh = &model->meshes.items->mesh;
    assert_floats(&mesh->positions[1], -300, -2, 3);
    assert_floats(&mesh->normals[1], 1, 0, 0);
    assert_floats(&mesh->tangents[1], 0, 1, 0, -1);
    assert_null(mesh->uvs[0]);
    assert_floats(&mesh->uvs[1][1], 1, 0.8f);
    assert_floats(&mesh->colors[1], 1, 0.2f, 0, 1);
}

static void every_mode_becomes_a_plain_list(void **state) {
    static const struct {
        Topology topology;
        const char *corners; // of the square
    } modes[] = {{TOPOLOGY_POINTS, "0123"},     {TOPOLOGY_LINES, "0123"},
                 {TOPOLOGY_LINES, "01122330"},  {TOPOLOGY_LINES, "011223"},
                 {TOPOLOGY_TRIANGLES, "021"},   {TOPOLOGY_TRIANGLES, "021123"},
                 {TOPOLOGY_TRIANGLES, "021032"}};
    Workbench *bench = *state;
    for (size_t mode = 0; mode < COUNT_OF(modes); mode++) {
        const Model *model =
            load_square(bench, arena_printf(&bench->arena, ", 'mode': %zu", mode), "");
        const Mesh *mesh = &model->meshes.items->mesh;
        assert_int_equal(mesh->topology, modes[mode].topology);
        assert_int_equal(mesh->index_count, strlen(modes[mode].corners));
        for (uint32_t i = 0; i < mesh->index_count; i++) {
            const float *corner = &SQUARE[(size_t)(modes[mode].corners[i] - '0') * 3];
            assert_floats(&mesh->positions[mesh->indices[i]], -corner[0], corner[1], 0);
        }
        assert_null(mesh->tangents);
        if (mesh->topology == TOPOLOGY_TRIANGLES) {
            assert_floats(mesh->normals, 0, 0, 1);
        } else {
            assert_null(mesh->normals);
        }
    }
}

static void a_matrix_and_its_parts_mirror_alike(void **state) {
    const Model *model = load_square(
        *state, "",
        ", 'scene': 1, 'scenes': [{'nodes': [0]}, {'nodes': [2]}], 'nodes': ["
        "{'translation': [1, 2, 3], 'rotation': [0, 0.70710678, 0, 0.70710678], 'scale': [2, 1, "
        "1]},"
        "{'matrix': [0, 0, -2, 0, 0, 1, 0, 0, 1, 0, 0, 0, 1, 2, 3, 1]}, {'children': [1]}]");
    for (size_t i = 0; i < 2; i++) {
        const ModelNode *node = &model->nodes.items[i];
        assert_floats(&node->rest, 0, 0, 2, 0, 0, 1, 0, 0, -1, 0, 0, 0, -1, 2, 3, 1);
        assert_int_equal(node->shown, i == 1);
    }
}

static void materials_keep_their_meaning(void **state) {
    const Model *model =
        workbench_model(*state, PROJECT_ROOT "/tests/fuzz/seeds/gltf/textured.glb");
    const Material *unlit = &model->materials.items[0];
    const Texture *base = &unlit->maps[MAP_BASE];
    assert_int_equal(unlit->shader, SHADER_UNLIT);
    assert_true(base->wrap_u == WRAP_CLAMP && base->wrap_v == WRAP_MIRROR);
    assert_true(base->filter == FILTER_POINT && !base->mipmaps);

    const Material *lit = &model->materials.items[1];
    assert_true(lit->surface == SURFACE_CUTOUT && lit->state.cull == CULL_OFF);
    assert_true(lit->metallic == 1 && lit->smoothness == 0 && lit->normal_scale == 0.5f);
    assert_floats(&lit->emission, 2, 2, 2);
    assert_ptr_equal(lit->maps[MAP_EMISSION].image, base->image);
    assert_int_equal(base->image->format, IMAGE_SRGB8);
    assert_int_equal(lit->maps[MAP_NORMAL].image->format, IMAGE_LINEAR8);
    assert_int_equal(model->meshes.items[0].mesh.id, model->meshes.items[1].mesh.id);

    // glTF's (0.25, 0.125), doubled and then turned by one radian, with V flipped at both ends.
    const vec3s uv = VEC3(0.25f, 0.875f, 1);
    const Texture *turned = &lit->maps[MAP_EMISSION];
    assert_float_equal(glms_vec3_dot(turned->to_u, uv), cos(1) * 0.5 + sin(1) * 0.25, 1e-6);
    assert_float_equal(glms_vec3_dot(turned->to_v, uv), 1 + sin(1) * 0.5 - cos(1) * 0.25, 1e-6);
}

static void the_occlusion_strength_is_its_textures(void **state) {
    const Model *model = load_square(
        *state, ", 'material': 0",
        ", 'textures': [{}], 'materials': [{'occlusionTexture': {'index': 0, 'strength': 0.25},"
        "'normalTexture': {'index': 0, 'scale': 3}}]");
    assert_true(model->materials.items->occlusion_strength == 0.25f &&
                model->materials.items->normal_scale == 3);
}

static void extensions_that_change_nothing_add_no_layers(void **state) {
    const Model *model =
        load_square(*state, ", 'material': 0",
                    ", 'materials': [{'extensions': {'KHR_materials_ior': {'ior': 1.5},"
                    "'KHR_materials_clearcoat': {'clearcoatRoughnessFactor': 1}, "
                    "'KHR_materials_transmission': {}}}]");
    assert_true(!model->materials.items->layers && model->materials.items->queue == QUEUE_GEOMETRY);
}

static void optional_extensions_that_matter_share_one_warning(void **state) {
    Workbench *bench = *state;
    assert_non_null(
        load_square(bench, "",
                    ", 'extensionsUsed': ['KHR_materials_anisotropy', 'KHR_materials_unlit',"
                    "'KHR_draco_mesh_compression', 'VENDOR_glow']"));
    assert_int_equal(bench->diagnostics.list.count, 1);
    workbench_expect(bench, DIAG_NOT_REPRODUCED, " KHR_materials_anisotropy, VENDOR_glow ");
}

static void faults_in_the_structure_are_named(void **state) {
    static const struct {
        const char *primitive, *rest;
        DiagnosticId id;
        const char *words;
    } cases[] = {
        {"", ", 'extensionsRequired': ['EXT_x']", DIAG_UNSUPPORTED, "requires EXT_x"},
        {", 'mode': 7", "", DIAG_INVALID_ASSET, "meshes[0].primitives[0]: glTF has no"},
        {", 'material': 0", "", DIAG_INVALID_ASSET, "there is no materials[0]"},
        {", 'indices': 0", "", DIAG_INVALID_ASSET, "accessors[0]: it is used as a SCALAR"},
        {", 'indices': 0.5", "", DIAG_INVALID_ASSET, "a whole number"},
        {"", ", 'nodes': [{'children': [1]}, {'children': [0]}]", DIAG_CYCLE, "own ancestor"},
        {"", ", 'nodes': [{'children': [1, 1]}, {}]", DIAG_CYCLE, "already a child"},
        {"", ", 'nodes': [{'scale': [1, 1e99, 1]}]", DIAG_INVALID_ASSET, "nodes[0].scale[1]"},
        {"", ", 'nodes': [{'matrix': [1]}]", DIAG_INVALID_ASSET, "expected 16 numbers"},
        {", 'material': 0",
         ", 'materials': [{'normalTexture': {'index': 0}}], 'textures': [{'source': 0}],"
         "'images': [{'uri': 'https://example.invalid/a.png'}]",
         DIAG_UNSUPPORTED, "is not fetched"},
        {", 'material': 0",
         ", 'materials': [{'normalTexture': {'index': 0}}], 'textures': [{'source': 0}],"
         "'images': [{'uri': 'absent.png'}]",
         DIAG_UNREADABLE_FILE, "images[0]"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_null(load_square(*state, cases[i].primitive, cases[i].rest));
        workbench_expect(*state, cases[i].id, cases[i].words);
    }
}

static void faults_in_the_data_are_named(void **state) {
    static const float data[] = {0, 0, 0, 1, 0, 0, INFINITY, 0, 0};
    static const struct {
        const char *view, *accessor;
        DiagnosticId id;
        const char *words;
    } cases[] = {
        {"'byteLength': 40", "'bufferView': 0, 'count': 1", DIAG_INVALID_ASSET, "of its buffer"},
        {"'byteLength': 36", "'bufferView': 0, 'count': 4", DIAG_INVALID_ASSET, "end of a view"},
        {"'byteLength': 36, 'byteStride': 4", "'bufferView': 0, 'count': 2", DIAG_INVALID_ASSET,
         "overlap"},
        {"'byteLength': 36", "'bufferView': 0, 'count': 3", DIAG_INVALID_ASSET, "not finite"},
        {"'byteLength': 36", "'count': 4000000000", DIAG_LIMIT, "expand"},
        {"'byteLength': 36",
         "'count': 2, 'sparse': {'count': 1, 'values': {'bufferView': 0},"
         "'indices': {'bufferView': 0, 'byteOffset': 12, 'componentType': 5125}}",
         DIAG_INVALID_ASSET, "sparse.indices: an index is beyond"},
    };
    Workbench *bench = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_null(load(bench, data, sizeof data,
                         arena_printf(&bench->arena,
                                      "'bufferViews': [{'buffer': 0, %s}], 'accessors': "
                                      "[{'componentType': 5126, 'type': 'VEC3', %s}], 'meshes': "
                                      "[{'primitives': [{'attributes': {'POSITION': 0}}]}]",
                                      cases[i].view, cases[i].accessor)));
        workbench_expect(bench, cases[i].id, cases[i].words);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(interleaved_quantised_attributes_arrive_in_unitys_space),
        WORKBENCH_TEST(every_mode_becomes_a_plain_list),
        WORKBENCH_TEST(a_matrix_and_its_parts_mirror_alike),
        WORKBENCH_TEST(materials_keep_their_meaning),
        WORKBENCH_TEST(the_occlusion_strength_is_its_textures),
        WORKBENCH_TEST(extensions_that_change_nothing_add_no_layers),
        WORKBENCH_TEST(optional_extensions_that_matter_share_one_warning),
        WORKBENCH_TEST(faults_in_the_structure_are_named),
        WORKBENCH_TEST(faults_in_the_data_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
