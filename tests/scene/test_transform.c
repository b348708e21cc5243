#include "support/unit.h"

#include "scene/transform.h"
#include "support/workbench.h"

static mat4s turned(versors rotation) {
    return transform_matrix((Transform){.rotation = rotation, .scale = VEC3(1, 1, 1)});
}

static mat4s euler(float x, float y, float z) {
    return turned(quaternion_from_euler(VEC3(x, y, z)));
}

static void assert_same_matrix(mat4s a, mat4s b) {
    assert_floats_at(&a, (const float *)&b, 16, __FILE__, __LINE__);
}

static void euler_angles_apply_z_then_x_then_y(void **state) {
    (void)state;
    assert_same_matrix(
        euler(20, 30, 40),
        glms_mat4_mul(euler(0, 30, 0), glms_mat4_mul(euler(20, 0, 0), euler(0, 0, 40))));
    const mat4s sun = euler(50, -30, 0);
    const float level = cosf(glm_rad(50));
    assert_floats(&sun.col[2], -level / 2, -sinf(glm_rad(50)), level * sqrtf(3) / 2);
}

static void quarter_turns_are_exact(void **state) {
    (void)state;
    assert_true(glms_vec4_eqv(euler(90, 0, 0).col[2], VEC4(0, -1, 0, 0)));
    assert_true(glms_vec4_eqv(euler(0, 180, 0).col[2], VEC4(0, 0, -1, 0)));
    assert_true(glms_vec4_eqv(euler(0, 0, 90).col[0], VEC4(0, 1, 0, 0)));
}

static void looking_straight_up_or_down_is_a_pure_pitch(void **state) {
    (void)state;
    assert_same_matrix(turned(quaternion_looking(VEC3(0, -3, 0))), euler(90, 0, 0));
    assert_same_matrix(turned(quaternion_looking(VEC3(1e-9f, 3, -1e-9f))), euler(-90, 0, 0));
    assert_same_matrix(turned(quaternion_looking(VEC3(1, -sqrtf(2), 1))), euler(45, 45, 0));
}

static void slerp_takes_the_short_way_at_constant_speed(void **state) {
    (void)state;
    const versors from = quaternion_from_euler(VEC3(0, 10, 0));
    const versors to = quaternion_from_euler(VEC3(0, 270, 0));
    assert_same_matrix(turned(quaternion_slerp(from, to, 0.25f)), euler(0, -15, 0));
}

static void a_matrix_comes_apart_and_back_together(void **state) {
    (void)state;
    const vec3s scales[] = {VEC3(1, 2, 3), VEC3(1, -2, 3), VEC3(-1, -1, -1),
                            VEC3(2, 0, 1), VEC3(2, 1, 0),  VEC3(0, 0, 0)};
    for (size_t i = 0; i < COUNT_OF(scales); i++) {
        const mat4s matrix = transform_matrix(
            (Transform){VEC3(4, 5, 6), quaternion_from_euler(VEC3(20, 130, -70)), scales[i]});
        assert_same_matrix(transform_matrix(transform_from_matrix(matrix)), matrix);
        assert_float_equal(glms_mat4_det(matrix_rigid(matrix)), 1, 1e-5);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(euler_angles_apply_z_then_x_then_y),
        cmocka_unit_test(quarter_turns_are_exact),
        cmocka_unit_test(looking_straight_up_or_down_is_a_pure_pitch),
        cmocka_unit_test(slerp_takes_the_short_way_at_constant_speed),
        cmocka_unit_test(a_matrix_comes_apart_and_back_together),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
