#include "support/unit.h"

#include "plan/region.h"

static void subtracting_leaves_exactly_the_other_pixels(void **state) {
    (void)state;
    const Rect whole = {1, 1, 10, 8};
    const Rect cuts[] = {{3, 2, 2, 3}, {-5, 7, 9, 9}, {4, 4, 20, 1}, {0, 0, 0, 9}};
    Arena arena = {0};
    Region region = {0};
    region_add(&region, whole, &arena);
    for (size_t i = 0; i < COUNT_OF(cuts); i++) {
        region_subtract(&region, cuts[i], &arena);
    }
    for (int32_t i = 0; i < 12 * 12; i++) {
        const Rect pixel = {i % 12, i / 12, 1, 1};
        bool expected = !rect_is_empty(rect_intersect(whole, pixel));
        for (size_t cut = 0; cut < COUNT_OF(cuts); cut++) {
            expected &= rect_is_empty(rect_intersect(cuts[cut], pixel));
        }
        assert_int_equal(region_meets(&region, pixel), expected);
    }
    region_subtract(&region, whole, &arena);
    assert_int_equal(region.count, 0);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(subtracting_leaves_exactly_the_other_pixels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
