#include "support/unit.h"

#include "load/image/image.h"
#include "load/image/mipmaps.h"
#include "load/image/png_fast.h"
#include "support/png_reference.h"
#include "support/workbench.h"

#include <glob.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

#include <tinyexr.h>

// Every row uses `filter`, one of libpng's PNG_FILTER_ bits.
static Bytes encode_png(Workbench *bench, const uint8_t *pixels, uint32_t width, uint32_t height,
                        size_t channels, int filter) {
    Text file = {0};
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, &file, reference_write, NULL);
    png_set_filter(png, 0, filter);
    png_set_compression_level(png, 1);
    png_set_IHDR(png, info, width, height, 8,
                 channels == 3 ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA, PNG_INTERLACE_NONE, 0,
                 0);
    png_set_gAMA(png, info, 1.0);
    png_write_info(png, info);
    for (size_t row = 0; row < height; row++) {
        png_write_row(png, pixels + row * width * channels);
    }
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
    const Bytes bytes = {arena_copy(&bench->arena, file.data, file.length), file.length};
    text_free(&file);
    return bytes;
}

static uint8_t *noise(Workbench *bench, size_t size) {
    uint8_t *bytes = arena_alloc(&bench->arena, size, 1);
    unsigned seed = 1;
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)rand_r(&seed);
    }
    return bytes;
}

// Large enough to span several strips and chunks.
static void the_fast_png_path_undoes_every_filter(void **state) {
    enum { WIDTH = 331, HEIGHT = 290, COUNT = WIDTH * HEIGHT };
    Workbench *bench = *state;
    const uint8_t *pixels = noise(bench, (size_t)COUNT * 4);
    uint8_t *out = arena_alloc(&bench->arena, COUNT, 4);
    for (size_t channels = 3; channels <= 4; channels++) {
        for (int filter = PNG_FILTER_NONE; filter <= PNG_FILTER_PAETH; filter *= 2) {
            const Bytes file = encode_png(bench, pixels, WIDTH, HEIGHT, channels, filter);
            assert_true(png_fast_decode(file, channels,
                                        (Raster){WIDTH, HEIGHT, out, (ptrdiff_t)WIDTH * 4}));
            for (size_t i = 0; i < COUNT; i++) {
                assert_memory_equal(&out[i * 4], &pixels[i * channels], channels);
                assert_true(channels == 4 || out[i * 4 + 3] == 255);
            }
        }
    }
}

// Few distinct values make the ties that Paeth's predictor must break as libpng does.
static void the_fast_png_path_gives_libpngs_pixels_for_any_rows(void **state) {
    enum { SIZE = 6000 };
    uint8_t *bytes = noise(*state, SIZE);
    unsigned seed = 7;
    for (int round = 0; round < 200; round++) {
        for (size_t i = 0; i < SIZE; i++) {
            const int value = rand_r(&seed);
            bytes[i] = (uint8_t)(round % 2 == 0 || i < 3 ? value : value % 7 - 2);
        }
        Text file = png_from_noise((Bytes){bytes, SIZE});
        const Bytes made = {(const uint8_t *)file.data, file.length};
        assert_int_equal(compare_png_decoders(made), PNG_SAME);
        assert_true(png_chunks_are_intact(made));
        file.data[(size_t)rand_r(&seed) % (file.length - 8) + 8] ^= 4;
        assert_false(png_chunks_are_intact(made));
        assert_int_not_equal(compare_png_decoders(made), PNG_DIFFERENT);
        text_free(&file);
    }
}

static void a_large_png_is_decoded_only_when_its_pixels_are_needed(void **state) {
    enum { SIDE = 256 };
    Workbench *bench = *state;
    const uint8_t *pixels = noise(bench, (size_t)SIDE * SIDE * 4);
    const Bytes file = encode_png(bench, pixels, SIDE, SIDE, 4, PNG_FILTER_NONE);
    const char *path = workbench_write(bench, "large.png", file.data, file.size);
    const Image *image = assets_image(&bench->assets, path, true, (Location){0});
    assert_true(assets_finish(&bench->assets));
    assert_null(image->levels[0]);
    asset_cache_prefetch(bench->assets.cache, (const Image *[]){image, image}, 2);
    assert_memory_equal(image->levels[0], pixels + (size_t)(SIDE - 1) * SIDE * 4, (size_t)SIDE * 4);

    ((uint8_t *)file.data)[file.size / 2] ^= 1;
    path = workbench_write(bench, "damaged.png", file.data, file.size);
    assert_non_null(assets_image(&bench->assets, path, true, (Location){0}));
    assert_false(assets_finish(&bench->assets));
    workbench_expect(bench, DIAG_INVALID_ASSET, "damaged.png");
}

static void textures_run_up_pixels_run_down_and_gamma_is_ignored(void **state) {
    Workbench *bench = *state;
    static const uint8_t top_down[] = {10, 20, 30, 40, 50, 60, 70, 80};
    const Bytes file = encode_png(bench, top_down, 1, 2, 4, PNG_FILTER_NONE);
    const char *path = workbench_write(bench, "misnamed.jpg", file.data, file.size);
    assert_memory_equal(workbench_image(bench, path, true)->levels[0],
                        ((uint8_t[]){50, 60, 70, 80, 10, 20, 30, 40}), sizeof top_down);
    Pixels pixels = {0};
    assert_true(image_read_pixels(&bench->assets.files, path, &pixels));
    assert_memory_equal(pixels.data, top_down, sizeof top_down);
    pixels_free(&pixels);
}

static void a_damaged_png_is_an_error(void **state) {
    Workbench *bench = *state;
    const Bytes file = encode_png(bench, noise(bench, 1200), 20, 20, 3, PNG_FILTER_NONE);
    assert_null(workbench_image(bench, workbench_write(bench, "cut.png", file.data, 600), true));
    workbench_expect(bench, DIAG_INVALID_ASSET,
                     "cut.png\" is not a valid PNG (the file is cut short)");
    ((uint8_t *)file.data)[600] ^= 1;
    assert_null(
        workbench_image(bench, workbench_write(bench, "bit.png", file.data, file.size), true));
    workbench_expect(bench, DIAG_INVALID_ASSET, "bit.png");
}

static void size_is_checked_from_the_header_alone(void **state) {
    Workbench *bench = *state;
    // A TGA header for 16000 x 16000: within the limit on a side, but not in all.
    static const uint8_t header[18] = {0, 0, 2, [12] = 0x80, 0x3e, 0x80, 0x3e, 24};
    const char *path = workbench_write(bench, "huge.tga", header, sizeof header);
    assert_null(assets_image(&bench->assets, path, true, (Location){0}));
    workbench_expect(bench, DIAG_LIMIT, "16000x16000");
}

static void all_of_pngsuite_decodes_and_interlacing_changes_nothing(void **state) {
    Workbench *bench = *state;
    glob_t files;
    const char *pattern = arena_printf(&bench->arena, "%s/*.png", outside_data("pngsuite"));
    assert_int_equal(glob(pattern, 0, NULL, &files), 0);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const Image *image = workbench_image(bench, files.gl_pathv[i], true);
        assert_non_null(image);
        char *name = strstr(files.gl_pathv[i], "/basi");
        if (name) {
            name[4] = 'n';
            assert_memory_equal(image->levels[0],
                                workbench_image(bench, files.gl_pathv[i], true)->levels[0],
                                (size_t)image->width * (size_t)image->height * 4);
        }
    }
    globfree(&files);
}

static void hdr_keeps_values_above_one(void **state) {
    static const char file[] = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 1\n"
                               "\x80\x40\x20\x83\x80\x80\x80\x80";
    const Image *image =
        workbench_image(*state, workbench_write(*state, "a.hdr", file, sizeof file - 1), true);
    assert_int_equal(image->format, IMAGE_FLOAT);
    assert_floats(image->levels[0], 0.5f, 0.5f, 0.5f, 1, 4, 2, 1, 1);
    assert_floats(image->levels[1], 2.25f, 1.25f, 0.75f, 1);
}

static void a_run_length_hdr_that_is_cut_short_is_an_error(void **state) {
    static const char file[] =
        "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 8\n\x02\x02\x00\x08\x82\x01";
    assert_null(
        workbench_image(*state, workbench_write(*state, "a.hdr", file, sizeof file - 1), true));
    workbench_expect(*state, DIAG_INVALID_ASSET, "a.hdr");
}

static void exr_is_made_finite_and_a_cut_one_is_an_error(void **state) {
    Workbench *bench = *state;
    const char *path = workbench_write_text(bench, "a.exr", "");
    const float top_down[] = {1, 2, 3, 0.5f, NAN, INFINITY, -4, 1};
    assert_int_equal(SaveEXR(top_down, 1, 2, 4, 0, path, NULL), TINYEXR_SUCCESS);
    assert_floats(workbench_image(bench, path, true)->levels[0], 0, 65504, -4, 1, 1, 2, 3, 0.5f);

    Bytes file;
    assert_true(
        files_read(&bench->assets.files, path, SIZE_MAX, (Location){0}, &bench->arena, &file));
    assert_null(
        workbench_image(bench, workbench_write(bench, "cut.exr", file.data, file.size - 30), true));
    workbench_expect(bench, DIAG_INVALID_ASSET, "cut.exr");
}

static Image with_mipmaps(Workbench *bench, const void *pixels, int32_t width, int32_t height,
                          ImageFormat format) {
    Image image = {0, width, height, format, 1, .levels = {pixels}};
    image_add_mipmaps(&image, arena_alloc(&bench->arena, 1, image_mipmap_bytes(&image)));
    return image;
}

// Half of white's light is sRGB 188.
static void colours_are_averaged_as_light_and_data_as_numbers(void **state) {
    static const uint32_t checker[] = {0, UINT32_MAX, UINT32_MAX, 0};
    for (int32_t height = 1; height <= 2; height++) {
        assert_memory_equal(with_mipmaps(*state, checker, 2, height, IMAGE_SRGB8).levels[1],
                            ((uint8_t[]){188, 188, 188, 128}), 4);
        assert_memory_equal(with_mipmaps(*state, checker, 2, height, IMAGE_LINEAR8).levels[1],
                            ((uint8_t[]){128, 128, 128, 128}), 4);
    }
}

static void a_flat_colour_stays_the_same_at_every_size(void **state) {
    uint32_t pixels[7 * 3];
    for (int byte = 0; byte < 256; byte++) {
        memset(pixels, byte, sizeof pixels);
        const Image image = with_mipmaps(*state, pixels, 7, 3, IMAGE_SRGB8);
        assert_int_equal(image.level_count, 3);
        assert_memory_equal(image.levels[2], pixels, 4);
    }
}

static void an_odd_size_shares_its_middle_texel(void **state) {
    const vec4s row[] = {{{0}}, {{0}}, {{10}}, {{0}}, {{5}}};
    const vec4s *halved = with_mipmaps(*state, row, 5, 1, IMAGE_FLOAT).levels[1];
    assert_floats(&halved[0], 10 * 0.5f / 2.5f);
    assert_floats(&halved[1], (10 * 0.5f + 5) / 2.5f);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(the_fast_png_path_undoes_every_filter),
        WORKBENCH_TEST(the_fast_png_path_gives_libpngs_pixels_for_any_rows),
        WORKBENCH_TEST(a_large_png_is_decoded_only_when_its_pixels_are_needed),
        WORKBENCH_TEST(textures_run_up_pixels_run_down_and_gamma_is_ignored),
        WORKBENCH_TEST(a_damaged_png_is_an_error),
        WORKBENCH_TEST(size_is_checked_from_the_header_alone),
        WORKBENCH_TEST(all_of_pngsuite_decodes_and_interlacing_changes_nothing),
        WORKBENCH_TEST(hdr_keeps_values_above_one),
        WORKBENCH_TEST(a_run_length_hdr_that_is_cut_short_is_an_error),
        WORKBENCH_TEST(exr_is_made_finite_and_a_cut_one_is_an_error),
        WORKBENCH_TEST(colours_are_averaged_as_light_and_data_as_numbers),
        WORKBENCH_TEST(a_flat_colour_stays_the_same_at_every_size),
        WORKBENCH_TEST(an_odd_size_shares_its_middle_texel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
