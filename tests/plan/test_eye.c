// Matrices against Unity's formulas, worked by hand.
#include "support/plans.h"

#include "plan/eye.h"

static const Eye *eye_with(void **state, const char *keys) {
    return &PLAN_OF(state, "{'width': 1600, 'height': 900, 'cameras': [{%s}]}", keys)
                ->views.items[0]
                ->eye;
}

static void the_field_of_view_is_vertical(void **state) {
    const Eye *eye = eye_with(state, "");
    assert_float_equal(eye->projection.m11, 1.732051, 1e-6);
    assert_float_equal(eye->projection.m00, 0.974279, 1e-6);
}

static void perspective_depth_is_gl_depth(void **state) {
    const Eye *eye = eye_with(state, "");
    const float depths[][2] = {{0.3f, 0}, {1, 0.7002101f}, {10, 0.9702911f}, {1000, 1}};
    for (size_t i = 0; i < COUNT_OF(depths); i++) {
        assert_float_equal((to_ndc(eye, VEC3(0, 0, depths[i][0])).z + 1) / 2, depths[i][1], 1e-6);
    }
}

static void orthographic_size_is_half_the_height(void **state) {
    const Eye *eye =
        eye_with(state, "'projection': 'orthographic', 'size': 4.5, 'near': 1, 'far': 9");
    assert_true(glms_vec3_distance(to_ndc(eye, VEC3(8, -4.5f, 3)), VEC3(1, -1, -0.5f)) < 1e-6);
}

static void a_camera_looks_along_its_z_and_ignores_its_scale(void **state) {
    const Eye *eye =
        eye_with(state, "'position': [1, 2, 3], 'rotation': [50, -30, 0], 'scale': [2, 3, 4]");
    const vec3s ahead = VEC3(1 - 0.3214f, 2 - 0.7660f, 3 + 0.5567f);
    assert_true(glms_vec3_distance(glms_mat4_mulv3(eye->view, ahead, 1), VEC3(0, 0, -1)) < 1e-4);
    assert_float_equal(glms_mat4_det(eye->view), -1, 1e-5);
}

static void gate_fit_picks_the_side_of_the_sensor_that_is_kept(void **state) {
    // 50 mm on 36 x 24 mm: the picture is wider than the sensor, so fill keeps the width.
    static const struct {
        const char *keys;
        float x, y;
    } cases[] = {
        {"'physical': {'gate_fit': 'none'}", 100 / 36.0f, 100 / 24.0f},
        {"'physical': {}", 100 / 36.0f, 100 / 20.25f},
        {"'physical': {'gate_fit': 'fill'}", 100 / 36.0f, 100 / 20.25f},
        {"'physical': {'gate_fit': 'vertical'}", 100 / 42.66667f, 100 / 24.0f},
        {"'physical': {'gate_fit': 'overscan'}", 100 / 42.66667f, 100 / 24.0f},
        {"'physical': {'gate_fit': 'fill', 'sensor_size': [96, 24]}", 100 / 42.66667f, 100 / 24.0f},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Eye *eye = eye_with(state, cases[i].keys);
        assert_float_equal(eye->projection.m00, cases[i].x, 1e-5);
        assert_float_equal(eye->projection.m11, cases[i].y, 1e-5);
    }
}

static void a_positive_lens_shift_looks_right_and_up(void **state) {
    const Eye *eye = eye_with(state, "'physical': {'lens_shift': [0.25, 0.1]}");
    const vec3s ahead = to_ndc(eye, VEC3(0, 0, 7));
    assert_float_equal(ahead.x, -0.5, 1e-6);
    assert_float_equal(ahead.y, -2 * 0.1 * 24 / 20.25, 1e-6);
    assert_true(glms_vec3_distance(eye_unproject(eye, VEC2(ahead.x, ahead.y), 7), VEC3(0, 0, -7)) <
                1e-5);
}

static void the_previous_matrix_is_that_of_the_frame_before(void **state) {
    scene_of(state, "{'width': 1600, 'height': 900, 'fps': 1, 'cameras': [{'keyframes': ["
                    "{'time': 0, 'position': [0, 0, 0]}, {'time': 1, 'position': [1, 0, 0]}]}]}");
    const View *view = plan_frame(state, 1)->views.items[0];
    const Eye before = {.view_projection = view->previous_view_projection};
    const vec3s point = VEC3(0, 0, 10);
    assert_float_equal((to_ndc(&view->eye, point).x - to_ndc(&before, point).x) / 2, -0.048714,
                       1e-6);
}

static void an_eye_can_be_rebuilt_from_its_matrices(void **state) {
    const char *const projections[] = {
        "'position': [1, 2, 3], 'near': 2, 'far': 50",
        "'position': [1, 2, 3], 'near': 2, 'far': 50, 'projection': 'orthographic'"};
    for (size_t i = 0; i < COUNT_OF(projections); i++) {
        const Eye *eye = eye_with(state, projections[i]);
        const Eye rebuilt = eye_from_matrices(eye->view, eye->projection);
        assert_int_equal(rebuilt.orthographic, i);
        assert_float_equal(rebuilt.near, 2, 1e-4);
        assert_float_equal(rebuilt.far, 50, 1e-3);
        assert_true(glms_vec3_distance(rebuilt.position, VEC3(1, 2, 3)) < 1e-5);
    }
}

static void matrices_that_overflow_are_an_error(void **state) {
    scene_of(state, "{'cameras': [{'position': [3e38, 0, 0], 'fov': 1}]}");
    assert_null(try_plan(state, 0, NULL));
    assert_diagnosed(state, DIAG_INVALID_VALUE, "cameras[0]", "overflow");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLAN_TEST(the_field_of_view_is_vertical),
        PLAN_TEST(perspective_depth_is_gl_depth),
        PLAN_TEST(orthographic_size_is_half_the_height),
        PLAN_TEST(a_camera_looks_along_its_z_and_ignores_its_scale),
        PLAN_TEST(gate_fit_picks_the_side_of_the_sensor_that_is_kept),
        PLAN_TEST(a_positive_lens_shift_looks_right_and_up),
        PLAN_TEST(the_previous_matrix_is_that_of_the_frame_before),
        PLAN_TEST(an_eye_can_be_rebuilt_from_its_matrices),
        PLAN_TEST(matrices_that_overflow_are_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
