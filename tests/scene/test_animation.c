#include "support/unit.h"

#include "scene/animation.h"
#include "support/workbench.h"

static float sample(Interpolation interpolation, const float *values, float time) {
    const Track track = {0, TRACK_WEIGHTS, interpolation, 1, 2, (const float[]){1, 3}, values};
    float value = NAN;
    track_sample(&track, time, &value);
    return value;
}

static void step_and_linear_hold_beyond_their_keys(void **state) {
    (void)state;
    static const float values[] = {10, 20};
    const float times[] = {0, 1, 1.5f, 3, 4};
    const float steps[] = {10, 10, 10, 20, 20};
    const float lines[] = {10, 10, 12.5f, 20, 20};
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        assert_float_equal(sample(INTERPOLATE_STEP, values, times[i]), steps[i], 0);
        assert_float_equal(sample(INTERPOLATE_LINEAR, values, times[i]), lines[i], 1e-6);
    }
}

// A Hermite spline reproduces any cubic, here t^3, from its values and slopes.
static void cubic_tangents_are_per_second(void **state) {
    (void)state;
    static const float values[] = {99, 1, 3, 27, 27, 99};
    for (int step = 0; step <= 8; step++) {
        const float time = 1 + (float)step / 4;
        assert_float_equal(sample(INTERPOLATE_CUBIC, values, time), time * time * time, 1e-4);
    }
}

static void rotations_turn_at_constant_speed(void **state) {
    (void)state;
    // The second key is half a turn less 20 degrees about Y, at twice unit length.
    const float values[] = {0, 0, 0, 1, 0, 2 * sinf(glm_rad(80)), 0, 2 * cosf(glm_rad(80))};
    const Track track = {0,     TRACK_ROTATION, INTERPOLATE_LINEAR, 4, 2, (const float[]){0, 4},
                         values};
    float value[4];
    track_sample(&track, 1, value);
    assert_floats(value, 0, sinf(glm_rad(20)), 0, cosf(glm_rad(20)));
}

static void clips_loop(void **state) {
    (void)state;
    assert_float_equal(clip_time(&(AnimationClip){.duration = 2}, 7.5), 1.5, 0);
    assert_float_equal(clip_time(&(AnimationClip){.duration = 0}, 7.5), 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(step_and_linear_hold_beyond_their_keys),
        cmocka_unit_test(cubic_tangents_are_per_second),
        cmocka_unit_test(rotations_turn_at_constant_speed),
        cmocka_unit_test(clips_loop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
