#include "support/unit.h"

#include "support/workbench.h"

static void a_blend_shape_passes_through_its_frames_and_through_rest(void **state) {
    (void)state;
    static const float frames[] = {-0.5f, -0.25f, 0.5f, 1};
    static const struct {
        uint32_t first_frame, frame_count;
        float weight, targets[4];
    } cases[] = {
        {0, 4, 0, {0, 0, 0, 0}},
        {0, 4, 0.125f, {0, 0, 0.25f, 0}},
        {0, 4, 0.625f, {0, 0, 0.75f, 0.25f}},
        {0, 4, 2, {0, 0, -2, 3}},
        {0, 4, -0.125f, {0, 0.5f, 0, 0}},
        {0, 4, -1, {3, -2, 0, 0}},
        {2, 2, -1, {-2, 0}},
        {0, 2, 1, {0, -4}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        float weights[] = {9, 9, 9, 9, 9, 9};
        const BlendShape shape = {"", 1, cases[i].frame_count, &frames[cases[i].first_frame]};
        blend_shape_set(&shape, cases[i].weight, weights);
        assert_floats_at(&weights[1], cases[i].targets, shape.frame_count, __FILE__, __LINE__);
        assert_true(weights[0] == 9 && weights[1 + shape.frame_count] == 9);
    }
}

static void a_node_weighs_the_joints_that_any_of_its_meshes_follows(void **state) {
    (void)state;
    Influence arm[] = {{3, 0.25f}, {70, 0.75f}, {200, 1}, {5, 0}};
    Influence hat[] = {{300, 1}};
    ModelMesh meshes[] = {{.mesh.vertex_count = 2}, {.mesh.vertex_count = 1}};
    model_mesh_set_influences(&meshes[0], arm, 2);
    model_mesh_set_influences(&meshes[1], hat, 1);
    const ModelNode node = {.mesh_count = 2, .meshes = (const ModelMesh *[]){meshes, meshes + 1}};
    assert_true(model_node_weighs(&node, 3) && model_node_weighs(&node, 70));
    assert_true(model_node_weighs(&node, 200) && model_node_weighs(&node, 300));
    assert_false(model_node_weighs(&node, 0) || model_node_weighs(&node, 5));
    assert_false(model_node_weighs(&node, 70 - 64) || model_node_weighs(&node, 3 + 64));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_blend_shape_passes_through_its_frames_and_through_rest),
        cmocka_unit_test(a_node_weighs_the_joints_that_any_of_its_meshes_follows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
