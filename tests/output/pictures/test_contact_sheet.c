#include "support/unit.h"

#include "output/pictures/contact_sheet.h"

#include <string.h>

static const uint8_t *pixel_at(const Pixels *pixels, int32_t x, int32_t y) {
    return (const uint8_t *)pixels_row(pixels, y) + (size_t)(x * pixels->channels);
}

static void a_thumbnail_averages_linear_light_and_keeps_its_shape(void **state) {
    (void)state;
    Pixels stripes = {0};
    Pixels thumbnail = {0};
    assert_true(pixels_reshape(&stripes, 2 * THUMBNAIL_SIDE, 20, 4, PIXEL_BYTE));
    for (size_t i = 0; i < pixels_count(&stripes); i++) {
        memcpy((uint8_t *)stripes.data + 4 * i, (uint8_t[]){i % 2 ? 255 : 0, 0, 90, 255}, 4);
    }
    assert_true(thumbnail_make(&stripes, &thumbnail));
    assert_int_equal(thumbnail.width, THUMBNAIL_SIDE);
    assert_int_equal(thumbnail.height, 10);
    // Half of white's light is 1.055 * 0.5^(1 / 2.4) - 0.055 = 0.735 in sRGB.
    assert_memory_equal(pixel_at(&thumbnail, 7, 3), ((uint8_t[]){188, 0, 90}), 3);
    pixels_free(&stripes);
    pixels_free(&thumbnail);
}

static int count_bright(const Pixels *sheet, int32_t left, int32_t top) {
    int count = 0;
    for (int32_t y = top; y < top + 20; y++) {
        for (int32_t x = left; x < left + 100; x++) {
            count += pixel_at(sheet, x, y)[1] > 128;
        }
    }
    return count;
}

static void tiles_run_in_rows_with_their_labels_below(void **state) {
    (void)state;
    uint8_t colors[3][100 * 2 * 3] = {{255}, {0, 255}, {0, 0, 255}};
    ContactTile tiles[3];
    for (size_t i = 0; i < COUNT_OF(tiles); i++) {
        tiles[i] = (ContactTile){{100, 2, 3, PIXEL_BYTE, .data = colors[i]}, i == 1 ? "" : "Crate"};
    }
    Pixels sheet = {0};
    Diagnostics diagnostics = {0};
    assert_true(contact_sheet_draw(tiles, COUNT_OF(tiles), &sheet, &diagnostics));
    // Gaps of 8 pixels, and labels of 20.
    assert_int_equal(sheet.width, 8 + 2 * 108);
    assert_int_equal(sheet.height, 8 + 2 * 30);
    assert_memory_equal(pixel_at(&sheet, 8, 8), colors[0], 3);
    assert_memory_equal(pixel_at(&sheet, 116, 8), colors[1], 3);
    assert_memory_equal(pixel_at(&sheet, 8, 38), colors[2], 3);
    assert_true(count_bright(&sheet, 8, 10) > 30);
    assert_int_equal(count_bright(&sheet, 116, 10), 0);
    pixels_free(&sheet);
    diagnostics_free(&diagnostics);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_thumbnail_averages_linear_light_and_keeps_its_shape),
        cmocka_unit_test(tiles_run_in_rows_with_their_labels_below),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
