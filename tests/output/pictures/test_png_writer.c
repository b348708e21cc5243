#include "support/unit.h"

#include "output/pictures/buffer_png.h"
#include "output/pictures/png_rows.h"
#include "output/pictures/png_writer.h"

#include <isa-l/igzip_lib.h>
#include <png.h>
#include <string.h>

// Reads the file with libpng, as bytes.
static Pixels decode(const Text *file, int32_t channels) {
    static const png_uint_32 formats[] = {
        [1] = PNG_FORMAT_GRAY, [3] = PNG_FORMAT_RGB, [4] = PNG_FORMAT_RGBA};
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_memory(&image, file->data, file->length));
    assert_int_equal(image.format, formats[channels]);
    Pixels pixels = {0};
    assert_true(
        pixels_reshape(&pixels, (int32_t)image.width, (int32_t)image.height, channels, PIXEL_BYTE));
    assert_true(png_image_finish_read(&image, NULL, pixels.data, 0, NULL));
    return pixels;
}

// Bands of noise, and of ramps across and down, so that every filter is chosen somewhere.
static Pixels test_picture(int32_t width, int32_t height, int32_t channels) {
    Pixels pixels = {0};
    assert_true(pixels_reshape(&pixels, width, height, channels, PIXEL_BYTE));
    uint32_t noise = 1;
    for (int32_t y = 0; y < height; y++) {
        uint8_t *row = pixels_row(&pixels, y);
        for (int32_t i = 0; i < width * channels; i++) {
            noise = noise * 1664525 + 1013904223;
            const uint32_t bands[] = {noise >> 24, (uint32_t)i * 7, (uint32_t)y * 9};
            row[i] = (uint8_t)bands[y / 3 % 3];
        }
    }
    return pixels;
}

static void libpng_reads_back_every_shape(void **state) {
    (void)state;
    const int32_t shapes[][3] = {{1, 1, 1},     {1, 40, 3},    {33, 17, 4},   {11, 9, 3},
                                 {16384, 5, 4}, {700, 600, 3}, {1024, 258, 4}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        Pixels picture = test_picture(shapes[i][0], shapes[i][1], shapes[i][2]);
        Text file = {0};
        assert_true(png_encode_bytes(&picture, NULL, &(ThreadPool){0}, &file));
        Pixels decoded = decode(&file, picture.channels);
        assert_memory_equal(decoded.data, picture.data,
                            pixels_row_bytes(&picture) * (size_t)picture.height);
        pixels_free(&decoded);
        pixels_free(&picture);
        text_free(&file);
    }
}

static void the_bytes_do_not_depend_on_the_threads(void **state) {
    (void)state;
    Pixels picture = test_picture(1500, 1000, 3);
    Text alone = {0};
    Text shared = {0};
    ThreadPool threads = {.size = 3};
    assert_true(png_encode_bytes(&picture, NULL, &(ThreadPool){0}, &alone));
    assert_true(png_encode_bytes(&picture, NULL, &threads, &shared));
    assert_int_equal(alone.length, shared.length);
    assert_memory_equal(alone.data, shared.data, alone.length);
    thread_pool_stop(&threads);
    text_free(&alone);
    text_free(&shared);
    pixels_free(&picture);
}

// About one place in 300 would give these ramps other bytes; see deflate_strip.
static void the_bytes_do_not_depend_on_where_the_encoder_lies(void **state) {
    (void)state;
    enum { WIDTH = 1280, HEIGHT = 60, TRIES = 1500, GAP = 64 << 10 };
    Pixels picture = {0};
    assert_true(pixels_reshape(&picture, WIDTH, HEIGHT, 4, PIXEL_BYTE));
    for (int32_t y = 0; y < HEIGHT; y++) {
        uint8_t *row = pixels_row(&picture, y);
        for (int32_t i = 0; i < 4 * WIDTH; i++) {
            row[i] = (uint8_t)((i / 4 * (i % 4 + 1) + y * y) / 37);
        }
    }
    Text first = {0};
    assert_true(png_encode_color(&picture, false, &(ThreadPool){0}, &first));
    void *gaps[TRIES];
    for (int i = 0; i < TRIES; i++) {
        Text again = {0};
        gaps[i] = test_malloc(GAP);
        assert_true(png_encode_color(&picture, false, &(ThreadPool){0}, &again));
        assert_true(again.length == first.length &&
                    memcmp(again.data, first.data, first.length) == 0);
        text_free(&again);
    }
    for (int i = 0; i < TRIES; i++) {
        test_free(gaps[i]);
    }
    text_free(&first);
    pixels_free(&picture);
}

static void copy_row(const void *pixels, int32_t row, uint8_t *samples) {
    memcpy(samples, pixels_row(pixels, row), pixels_row_bytes(pixels));
}

// libpng may only warn of a wrong checksum.
static void the_bands_join_into_one_stream_with_its_checksum(void **state) {
    (void)state;
    Pixels picture = test_picture(1500, 1000, 3);
    const PngImage image = {1500, 1000, 3, 8, copy_row, &picture, NULL};
    const size_t size = (size_t)1000 * (1 + 1500 * 3);
    Text stream = {0};
    Arena arena = {0};
    assert_true(png_deflate_rows(&image, &(ThreadPool){0}, &stream));
    struct inflate_state *inflater = ARENA_NEW(&arena, struct inflate_state);
    isal_inflate_init(inflater);
    inflater->crc_flag = ISAL_ZLIB;
    inflater->next_in = (uint8_t *)stream.data;
    inflater->avail_in = (uint32_t)stream.length;
    inflater->next_out = arena_alloc(&arena, size + 1, 1);
    inflater->avail_out = size + 1;
    assert_int_equal(isal_inflate(inflater), ISAL_DECOMP_OK);
    assert_int_equal(inflater->block_state, ISAL_BLOCK_FINISH);
    assert_int_equal(inflater->total_out, size);
    arena_free(&arena);
    text_free(&stream);
    pixels_free(&picture);
}

static void a_blank_picture_is_at_most_twice_as_large_as_libpng_makes_it(void **state) {
    (void)state;
    Pixels picture = {0};
    assert_true(pixels_reshape(&picture, 1280, 720, 3, PIXEL_BYTE));
    memset(picture.data, 77, picture.capacity);
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = 1280, .height = 720, .format = PNG_FORMAT_RGB};
    png_alloc_size_t theirs = 0;
    assert_true(png_image_write_get_memory_size(image, theirs, false, picture.data, 0, NULL));
    Text file = {0};
    assert_true(png_encode_bytes(&picture, NULL, &(ThreadPool){0}, &file));
    assert_in_range(file.length, 1, 2 * theirs);
    Pixels decoded = decode(&file, 3);
    assert_memory_equal(decoded.data, picture.data, picture.capacity);
    pixels_free(&decoded);
    pixels_free(&picture);
    text_free(&file);
}

static void ids_beyond_16_bits_spread_over_three_channels(void **state) {
    (void)state;
    float ids[] = {0, 65536, 0x0F4240};
    const Pixels buffer = {3, 1, 1, PIXEL_FLOAT, ids, sizeof ids};
    Text file = {0};
    assert_true(buffer_encode_png(&buffer, (BufferMeaning){BUFFER_OBJECT_IDS, {0, 1000000}, false},
                                  false, &(ThreadPool){0}, &file));
    Pixels decoded = decode(&file, 3);
    assert_memory_equal(decoded.data, "\0\0\0\1\0\0\x0F\x42\x40", 9);
    pixels_free(&decoded);
    text_free(&file);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(libpng_reads_back_every_shape),
        cmocka_unit_test(the_bytes_do_not_depend_on_the_threads),
        cmocka_unit_test(the_bytes_do_not_depend_on_where_the_encoder_lies),
        cmocka_unit_test(the_bands_join_into_one_stream_with_its_checksum),
        cmocka_unit_test(a_blank_picture_is_at_most_twice_as_large_as_libpng_makes_it),
        cmocka_unit_test(ids_beyond_16_bits_spread_over_three_channels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
