#include "support/plans.h"

#include "plan/density.h"

// Spheres of 1,520 triangles. The sphere around one's bounds covers about 2.36 * (500 / z)^2
// pixels.
static bool is_dense(void **state, int spheres, int z, int msaa) {
    Text list = {0};
    for (int i = 0; i < spheres; i++) {
        text_printf(&list, "{'mesh': 'sphere', 'position': [0, 0, %d]},", z);
    }
    const Plan *plan = PLAN_OF(
        state,
        "{'width': 1000, 'height': 1000, 'msaa': %d, 'cameras': [{'fov': 90}], 'objects': [%s]}",
        msaa, text_string(&list));
    text_free(&list);
    return view_is_dense(plan->views.items[0], plan);
}

static void it_takes_half_a_million_triangles_in_view(void **state) {
    assert_true(is_dense(state, 330, 100, 1));
    assert_false(is_dense(state, 328, 100, 1));
    assert_false(is_dense(state, 330, -100, 1));
}

static void each_must_have_under_three_pixels_of_its_bounds(void **state) {
    assert_true(is_dense(state, 330, 12, 1));
    assert_false(is_dense(state, 330, 11, 1));
}

static void a_multisampled_view_never_is(void **state) {
    assert_false(is_dense(state, 330, 100, 4));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        PLAN_TEST(it_takes_half_a_million_triangles_in_view),
        PLAN_TEST(each_must_have_under_three_pixels_of_its_bounds),
        PLAN_TEST(a_multisampled_view_never_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
