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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_blend_shape_passes_through_its_frames_and_through_rest)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
