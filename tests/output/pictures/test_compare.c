#include "support/unit.h"

#include "output/pictures/compare.h"
#include "urprender/urprender.h"

#include <math.h>
#include <string.h>

enum { WIDTH = 1920, HEIGHT = 1080, GREY = 100 };

typedef struct Pair {
    Pixels a, b;
} Pair;

static void paint(const Pixels *picture, int32_t x, int32_t y, int32_t width, int32_t height,
                  int value) {
    for (int32_t row = y; row < y + height; row++) {
        memset((uint8_t *)pixels_row(picture, row) + (size_t)x * 4, value, (size_t)width * 4);
    }
}

static Pair grey_pair(int32_t width, int32_t height) {
    Pair pair = {0};
    assert_true(pixels_reshape(&pair.a, width, height, 4, PIXEL_BYTE));
    assert_true(pixels_reshape(&pair.b, width, height, 4, PIXEL_BYTE));
    paint(&pair.a, 0, 0, width, height, GREY);
    paint(&pair.b, 0, 0, width, height, GREY);
    return pair;
}

// The score in levels of 255. Frees the pair.
static int levels_apart(Pair *pair) {
    PictureDifference found;
    assert_true(compare_pictures(&pair->a, &pair->b, &found));
    pixels_free(&pair->a);
    pixels_free(&pair->b);
    return (int)(found.score * 255 + 0.5);
}

static void only_equal_pictures_score_zero(void **state) {
    (void)state;
    Pair pair = grey_pair(9, 7);
    assert_int_equal(levels_apart(&pair), 0);
    pair = grey_pair(9, 7);
    paint(&pair.b, 8, 6, 1, 1, GREY + 1);
    assert_int_equal(levels_apart(&pair), 1);
}

static void last_bits_and_stray_edge_pixels_pass(void **state) {
    (void)state;
    Pair pair = grey_pair(WIDTH, HEIGHT);
    paint(&pair.b, 0, 0, WIDTH, HEIGHT, GREY + 2);
    for (int32_t i = 0; i < 1000; i += 2) {
        paint(&pair.b, i, i, 1, 1, 255);
    }
    assert_int_equal(levels_apart(&pair), 2);
    assert_true(2 / 255.0 <= URP_DEFAULT_THRESHOLD);
}

static void a_tiny_object_counts_in_full_wherever_it_appears(void **state) {
    (void)state;
    const int32_t corners[][2] = {{0, 0}, {WIDTH - 2, HEIGHT - 2}, {1023, 511}};
    for (size_t i = 0; i < 3; i++) {
        Pair pair = grey_pair(WIDTH, HEIGHT);
        paint(&pair.b, corners[i][0], corners[i][1], 2, 2, GREY + 8);
        assert_int_equal(levels_apart(&pair), 8);
    }
    assert_true(8 / 255.0 > URP_DEFAULT_THRESHOLD);
}

static void a_move_of_one_pixel_counts(void **state) {
    (void)state;
    for (int32_t side = 2; side <= 5; side++) {
        Pair pair = grey_pair(32, 32);
        paint(&pair.a, 10, 10, side, side, GREY + 50);
        paint(&pair.b, 11, 10, side, side, GREY + 50);
        assert_int_equal(levels_apart(&pair), 50);
    }
}

static void a_picture_of_one_pixel_has_no_strays(void **state) {
    (void)state;
    Pair pair = grey_pair(1, 1);
    paint(&pair.b, 0, 0, 1, 1, 0);
    assert_int_equal(levels_apart(&pair), GREY);
}

// Of two pictures of one grey pixel.
static double float_score(float a, float b) {
    const Pixels first = {1, 1, 4, PIXEL_FLOAT, .data = (float[]){a, a, a, 1}};
    const Pixels second = {1, 1, 4, PIXEL_FLOAT, .data = (float[]){b, b, b, 1}};
    PictureDifference found;
    assert_true(compare_pictures(&first, &second, &found));
    return found.score;
}

static void floats_differ_relatively_and_whole_numbers_in_full(void **state) {
    (void)state;
    assert_float_equal(float_score(0.25f, 0.5f), 0.25, 1e-4);
    assert_float_equal(float_score(3, 3.5f), 0.5 / 3.5, 1e-4);
    assert_float_equal(float_score(0.5f, nextafterf(0.5f, 1)), 1 / 255.0, 1e-6);
    assert_float_equal(float_score(1000, 1001), 1, 0);
    assert_float_equal(float_score(NAN, 0.5f), 1, 0);
    assert_float_equal(float_score(NAN, NAN), 0, 0);
}

static void one_other_byte_makes_a_picture_not_blank(void **state) {
    (void)state;
    uint8_t bytes[] = {1, 2, 3, 4, 1, 2, 3, 4, 1, 2, 3, 4};
    const Pixels picture = {1, 3, 4, PIXEL_BYTE, .data = bytes};
    assert_true(picture_is_blank(&picture));
    bytes[11] = 5;
    assert_false(picture_is_blank(&picture));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(floats_differ_relatively_and_whole_numbers_in_full),
        cmocka_unit_test(one_other_byte_makes_a_picture_not_blank),
        cmocka_unit_test(only_equal_pictures_score_zero),
        cmocka_unit_test(last_bits_and_stray_edge_pixels_pass),
        cmocka_unit_test(a_tiny_object_counts_in_full_wherever_it_appears),
        cmocka_unit_test(a_move_of_one_pixel_counts),
        cmocka_unit_test(a_picture_of_one_pixel_has_no_strays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
