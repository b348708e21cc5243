// What a valid scene turns into.
#include "support/unit.h"

#include "support/scenes.h"

#include <string.h>

#define assert_near(a, b) assert_float_equal(a, b, 1e-4)

static void an_empty_camera_has_unitys_defaults(void **state) {
    (void)state;
    TestScene test = test_scene_load("{'cameras': [{}], 'materials': [{'name': 'm'}]}");
    const Scene *scene = test.scene;
    const Camera *camera = scene->cameras.items;
    assert_int_equal(scene->width, 1280);
    assert_int_equal(scene->height, 720);
    assert_int_equal(scene->environment.skybox.type, SKY_PROCEDURAL);
    assert_near(scene->environment.skybox.exposure, 1.3);
    assert_int_equal(scene->environment.fog.mode, FOG_NONE);
    assert_null(scene->environment.sun);
    assert_string_equal(camera->node.name, "cameras[0]");
    assert_true(camera->node.active && camera->clear_depth && !camera->physical.enabled);
    assert_near(camera->fov, 60);
    assert_near(camera->near, 0.3);
    assert_near(camera->background.x, srgb_to_linear(49.0f / 255));
    assert_near(camera->background.w, 0);
    assert_int_equal(camera->culling_mask, UINT32_MAX);
    for (int effect = 0; effect < EFFECT_COUNT; effect++) {
        assert_false(camera->post.enabled[effect]);
    }
    // The table's defaults and those of a model's materials are one and the same.
    const Material plain = material_default();
    const Material *read = scene->materials.items;
    assert_true(glms_vec4_eqv_eps(read->color, plain.color));
    assert_near(read->smoothness, plain.smoothness);
    assert_near(read->cutoff, plain.cutoff);
    assert_int_equal(read->queue, plain.queue);
    assert_int_equal(read->state.z_test, plain.state.z_test);
    assert_int_equal(read->state.color_mask, plain.state.color_mask);
    assert_false(read->state.stencil.enabled);
    test_scene_free(&test);
}

static void a_materials_defaults_follow_its_other_keys_in_any_order(void **state) {
    (void)state;
    TestScene test = test_scene_load(
        "{'cameras': [], 'objects': [{'material': {'fragment_source': ['// a', 'b']}}],"
        " 'materials': [{'name': 'a', 'z_write': true, 'surface': 'Transparent'},"
        "  {'name': 'b', 'emission_intensity': 4, 'emission': [0.5, 0, 1], 'shader': 'unlit'}]}");
    const Material *glass = &test.scene->materials.items[0];
    assert_int_equal(glass->queue, 3000);
    assert_string_equal(glass->render_type, "Transparent");
    assert_true(glass->state.z_write && glass->blend == BLEND_ALPHA && !glass->forward_only);
    const Material *lamp = &test.scene->materials.items[1];
    assert_near(lamp->emission.x, 4 * 0.21404);
    assert_true(lamp->forward_only);
    const Material *custom = test.scene->objects.items[0].materials.items[0];
    assert_string_equal(custom->name, "objects[0].material");
    assert_int_equal(custom->shader, SHADER_CUSTOM);
    assert_true(material_mentions(custom, "b") && !material_mentions(custom, "a"));
    assert_string_equal(custom->fragment.location.path, "objects[0].material.fragment_source");
    test_scene_free(&test);
}

static void a_slot_takes_the_materials_tiling_and_the_render_textures_filter(void **state) {
    (void)state;
    TestScene test = test_scene_load(
        "{'cameras': [], 'msaa': 4, 'render_textures': [{'name': 't', 'filter': 'point'}],"
        " 'materials': [{'name': 'm', 'texture': {'render_texture': 't', 'offset': [5, 6]},"
        "  'tiling': [2, 3], 'offset': [7, 8]}]}");
    const Texture *maps = test.scene->materials.items->maps;
    assert_true(glms_vec3_eqv(maps[MAP_BASE].to_u, VEC3(2, 0, 5)));
    assert_true(glms_vec3_eqv(maps[MAP_NORMAL].to_v, VEC3(0, 3, 8)));
    assert_int_equal(maps[MAP_BASE].filter, FILTER_POINT);
    assert_int_equal(maps[MAP_BASE].render_texture->msaa, 4);
    test_scene_free(&test);
}

static void a_lights_defaults_follow_its_other_keys(void **state) {
    (void)state;
    TestScene test = test_scene_load(
        "{'cameras': [], 'lights': [{'halo': true, 'type': 'spot', 'range': 6, 'color': '#ff0000'},"
        " {'intensity': 9, 'active': false}, {'intensity': 1}, {'intensity': 2}]}");
    const Light *spot = test.scene->lights.items;
    assert_float_equal(spot->inner_spot_angle, 21.802, 1e-3);
    assert_int_equal(spot->shadow_resolution, 1024);
    assert_true(spot->halo.enabled && !spot->flare.enabled);
    assert_near(spot->halo.size, 3);
    assert_near(spot->halo.color.y, 0);
    assert_ptr_equal(test.scene->environment.sun, &test.scene->lights.items[3]);
    test_scene_free(&test);
}

static void effects_are_switched_on_by_true_or_by_settings(void **state) {
    (void)state;
    TestScene test = test_scene_load(
        "{'cameras': [{'post': {'bloom': true, 'vignette': false, 'tonemapping': 'ACES',"
        "  'depth_fog': {'end': 9}}}], 'environment': {'fog': {'mode': 'linear', 'start': 2}}}");
    const Effects *post = &test.scene->cameras.items->post;
    assert_true(post->enabled[EFFECT_BLOOM] && post->bloom.intensity > 0);
    assert_true(post->enabled[EFFECT_TONEMAPPING] && !post->enabled[EFFECT_VIGNETTE]);
    assert_int_equal(post->depth_fog.fog.mode, FOG_LINEAR);
    assert_near(post->depth_fog.fog.start, 2);
    assert_near(post->depth_fog.fog.end, 9);
    test_scene_free(&test);
}

static void parents_come_first_and_pass_on_being_inactive(void **state) {
    (void)state;
    TestScene test = test_scene_load(
        "{'objects': [{'parent': 'L'}, {'name': 'twin'}, {'name': 'twin'}],"
        " 'lights': [{'name': 'L', 'parent': 'C'}], 'cameras': [{'name': 'C', 'active': false}],"
        " 'execute': [{'commands': [{'op': 'draw_mesh', 'mesh': 'cube', 'parent': 'L'}]}]}");
    assert_int_equal(test.scene->nodes.count, 6);
    for (uint32_t i = 0; i < test.scene->nodes.count; i++) {
        const Node *node = test.scene->nodes.items[i];
        assert_int_equal(node->index, i);
        assert_true(!node->parent || node->parent->index < i);
        assert_int_equal(node->active, strcmp(node->name, "twin") == 0);
    }
    test_scene_free(&test);
}

static void a_chain_of_parents_may_be_as_long_as_the_scene(void **state) {
    (void)state;
    enum { COUNT = 50000 };
    Text json = {0};
    text_append(&json, "{'cameras': [], 'objects': [");
    for (int i = 0; i < COUNT; i++) {
        text_printf(&json, "{'name': '%d', 'parent': '%d'},", i, i + 1);
    }
    text_printf(&json, "{'name': '%d'}]}", COUNT);
    TestScene test = test_scene_load(json.data);
    assert_int_equal(test.scene->objects.items[0].node.index, COUNT);
    test_scene_free(&test);
    text_free(&json);
}

static void keyframes_are_sorted_and_ties_keep_their_order(void **state) {
    (void)state;
    TestScene test =
        test_scene_load("{'cameras': [{'keyframes': [{'time': 2, 'scale': 1},"
                        " {'time': 2, 'scale': 3}, {'time': 1, 'rotation': [0,9,0]}]}]}");
    const Keyframe *keys = test.scene->cameras.items->node.keyframes.items;
    assert_true(keys[0].has_rotation && keys[0].rotation.is_euler && !keys[0].has_scale);
    assert_near(keys[1].scale.z, 1);
    assert_near(keys[2].scale.z, 3);
    test_scene_free(&test);
}

static void layers_go_by_number_by_own_name_and_by_unitys(void **state) {
    (void)state;
    TestScene test = test_scene_load("{'cameras': [{'culling_mask': ['UI', 'Water', 31.0]},"
                                     " {'culling_mask': []}], 'layers': {'UI': 9}}");
    assert_int_equal(test.scene->cameras.items[0].culling_mask, 1U << 9 | 1U << 4 | 1U << 31);
    assert_int_equal(test.scene->cameras.items[1].culling_mask, 0);
    test_scene_free(&test);
}

static void commands_name_their_targets_and_declare_globals_once(void **state) {
    (void)state;
    TestScene test = test_scene_load(
        "{'cameras': [], 'render_textures': [{'name': 'rt'}], 'execute': [{'commands': ["
        " {'op': 'blit', 'source': 'Resolved_Depth', 'dest': 'rt'},"
        " {'op': 'copy_texture', 'source': 'shadow_mask', 'dest': 'tmp'},"
        " {'op': 'clear_render_target', 'depth': true}, {'op': 'clear_render_target'},"
        " {'op': 'set_global_matrix', 'name': 'M', 'value': [0,0,0,7, 0,0,0,0, 0,0,0,0, 0,0,0,0]},"
        " {'op': 'get_temporary_rt', 'name': 'tmp'}, {'op': 'get_temporary_rt', 'name': 'tmp'}]}],"
        " 'lights': [{'command_buffers': [{'event': 'AfterShadowMapPass',"
        "  'shadow_passes': ['Directional', 'PointlightNegativeX']}]}]}");
    const Command *commands = test.scene->execute.items->commands.items;
    assert_int_equal(commands[0].source.kind, TARGET_DEPTH);
    assert_ptr_equal(commands[0].dest.render_texture, test.scene->render_textures.items);
    assert_int_equal(commands[1].source.kind, TARGET_SHADOW_MASK);
    assert_int_equal(commands[1].dest.kind, TARGET_TEMPORARY);
    assert_true(commands[2].clear.clears_depth && !commands[2].clear.clears_color);
    assert_true(commands[3].clear.clears_depth && commands[3].clear.clears_color);
    assert_near(commands[3].clear.depth, 1);
    assert_near(commands[4].value.matrix.col[3].x, 7);
    assert_int_equal(test.scene->globals.count, 2);
    assert_int_equal(test.scene->lights.items->command_buffers.items->shadow_passes, 960 + 2);
    test_scene_free(&test);
}

static void geometry_gets_normals_and_a_mesh_for_each_submesh(void **state) {
    (void)state;
    TestScene test = test_scene_load(
        "{'cameras': [], 'objects': [{'mesh': {'positions': [0,0,0, 0,1,0, 1,1,0, 1,0,0],"
        " 'submeshes': [[0, 1, 2], [0, 2, 3]]}}]}");
    const Mesh *const *meshes = test.scene->objects.items->mesh->submeshes.items;
    assert_int_not_equal(meshes[0]->id, meshes[1]->id);
    assert_int_equal(meshes[1]->index_count, 3);
    assert_int_equal(meshes[1]->indices[2], 3);
    assert_near(meshes[0]->normals[1].z, -1); // clockwise as seen from -Z
    test_scene_free(&test);
}

static void an_anchor_sets_what_is_not_given_apart(void **state) {
    (void)state;
    TestScene test = test_scene_load(
        "{'cameras': [], 'canvases': [{'elements': [{'pivot': [0, 0], 'anchor': 'top'}]}]}");
    const CanvasElement *element = test.scene->canvases.items->elements.items;
    assert_true(glms_vec2_eqv(element->anchor_max, VEC2(0.5f, 1)));
    assert_true(glms_vec2_eqv(element->pivot, VEC2(0, 0)));
    test_scene_free(&test);
}

static void origins_point_at_keys_and_at_names_in_lists(void **state) {
    (void)state;
    TestScene test = test_scene_load("{'cameras': [\n {'name': 'A', 'stack': ['A',\n   'A']}]}");
    const Origin *origin = &test.scene->cameras.items->node.origin;
    Arena arena = {0};
    const Location entry = origin_locate(origin, "stack[1]", &arena);
    assert_string_equal(entry.path, "cameras[0].stack[1]");
    assert_int_equal(entry.line, 3);
    assert_int_equal(entry.column, 4);
    assert_int_equal(origin->location.line, 2);
    assert_false(origin_has_key(origin, "clear"));
    assert_string_equal(test.scene->origin.location.file, "scene.json");
    arena_free(&arena);
    test_scene_free(&test);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_empty_camera_has_unitys_defaults),
        cmocka_unit_test(a_materials_defaults_follow_its_other_keys_in_any_order),
        cmocka_unit_test(a_slot_takes_the_materials_tiling_and_the_render_textures_filter),
        cmocka_unit_test(a_lights_defaults_follow_its_other_keys),
        cmocka_unit_test(effects_are_switched_on_by_true_or_by_settings),
        cmocka_unit_test(parents_come_first_and_pass_on_being_inactive),
        cmocka_unit_test(a_chain_of_parents_may_be_as_long_as_the_scene),
        cmocka_unit_test(keyframes_are_sorted_and_ties_keep_their_order),
        cmocka_unit_test(layers_go_by_number_by_own_name_and_by_unitys),
        cmocka_unit_test(commands_name_their_targets_and_declare_globals_once),
        cmocka_unit_test(geometry_gets_normals_and_a_mesh_for_each_submesh),
        cmocka_unit_test(an_anchor_sets_what_is_not_given_apart),
        cmocka_unit_test(origins_point_at_keys_and_at_names_in_lists),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
