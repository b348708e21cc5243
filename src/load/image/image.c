#include "load/image/image.h"

#include "base/limits.h"
#include "load/image/codec.h"
#include "load/image/mipmaps.h"

#include <string.h>

static const float MAX_HALF = 65504;

// TGA has no signature, so stb takes whatever the others do not claim.
static const Codec *find_codec(Bytes bytes) {
    static const Codec *const codecs[] = {&PNG_CODEC, &JPEG_CODEC, &EXR_CODEC};
    for (size_t i = 0; i < COUNT_OF(codecs); i++) {
        const size_t length = strlen(codecs[i]->signature);
        if (bytes.size >= length && memcmp(bytes.data, codecs[i]->signature, length) == 0) {
            return codecs[i];
        }
    }
    return &STB_CODEC;
}

bool image_measure(Image *image, const ImageSource *source, bool srgb, Diagnostics *diagnostics) {
    ImageShape shape = {0};
    if (!find_codec(source->bytes)->measure(source, &shape, diagnostics)) {
        return false;
    }
    if (shape.width < 1 || shape.height < 1) {
        return report_corrupt_image(source, "image", "it has no pixels", diagnostics);
    }
    if (shape.width > LIMIT_IMAGE_SIDE || shape.height > LIMIT_IMAGE_SIDE ||
        shape.width * shape.height > LIMIT_IMAGE_PIXELS) {
        return diagnose(diagnostics, DIAG_LIMIT, source->from,
                        "\"%s\" is %lldx%lld, and the limit is %d pixels a side and %d in all; "
                        "scale it down",
                        source->name, (long long)shape.width, (long long)shape.height,
                        LIMIT_IMAGE_SIDE, LIMIT_IMAGE_PIXELS);
    }
    image->width = (int32_t)shape.width;
    image->height = (int32_t)shape.height;
    image->format = shape.is_float ? IMAGE_FLOAT : srgb ? IMAGE_SRGB8 : IMAGE_LINEAR8;
    return true;
}

// One NaN or infinity would spread through every mipmap and blur that touches it.
static void make_finite(float *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        values[i] = isnan(values[i]) ? 0 : glm_clamp(values[i], -MAX_HALF, MAX_HALF);
    }
}

bool image_decode(Image *image, const ImageSource *source, bool mipmaps, Arena *arena,
                  Diagnostics *diagnostics) {
    const size_t row_bytes = (size_t)image->width * image_pixel_bytes(image->format);
    const size_t rows = (size_t)image->height;
    // One block with a little to spare, so that once it is freed the padded copy that GL makes of
    // the next such image can take its place.
    const size_t bytes = rows * row_bytes + (mipmaps ? image_mipmap_bytes(image) : 0);
    void *pixels = arena_alloc(arena, 1, bytes + bytes / 64);
    if (!pixels) {
        return false;
    }
    const Raster bottom_up = {image->width, image->height,
                              (uint8_t *)pixels + (rows - 1) * row_bytes, -(ptrdiff_t)row_bytes};
    if (!find_codec(source->bytes)->decode(source, bottom_up, diagnostics)) {
        return false;
    }
    if (image->format == IMAGE_FLOAT) {
        make_finite(pixels, rows * row_bytes / sizeof(float));
    }
    image->levels[0] = pixels;
    image->level_count = 1;
    if (mipmaps) {
        image_add_mipmaps(image, (uint8_t *)pixels + rows * row_bytes);
    }
    return true;
}

static bool decode_top_down(const ImageSource *source, Pixels *pixels, Diagnostics *diagnostics) {
    Image image = {0};
    if (!image_measure(&image, source, true, diagnostics)) {
        return false;
    }
    if (image.format == IMAGE_FLOAT) {
        return diagnose(diagnostics, DIAG_UNSUPPORTED, source->from,
                        "\"%s\" holds floats, not bytes; use a PNG", source->name);
    }
    if (!pixels_reshape(pixels, image.width, image.height, 4, PIXEL_BYTE)) {
        return false;
    }
    const Raster raster = {image.width, image.height, pixels->data,
                           (ptrdiff_t)pixels_row_bytes(pixels)};
    return find_codec(source->bytes)->decode(source, raster, diagnostics);
}

bool image_read_pixels(const Files *files, const char *path, Pixels *pixels) {
    Arena scratch = {0};
    ImageSource source = {.name = path, .from = {.file = path}};
    const bool read =
        files_read(files, path, LIMIT_ASSET_FILE_BYTES, source.from, &scratch, &source.bytes) &&
        decode_top_down(&source, pixels, files->diagnostics);
    arena_free(&scratch);
    return read;
}
