#include "output/pictures/png_writer.h"

#include "base/invariant.h"
#include "output/pictures/png_rows.h"

#include <png.h>
#include <string.h>

enum { IDAT_BYTES = 256 << 10, MAX_NOTES = 8 };

static void on_write(png_structp png, png_bytep bytes, size_t size) {
    text_append_bytes(png_get_io_ptr(png), bytes, size);
}

static void on_flush(png_structp png) {
    (void)png;
}

// libpng's own handlers would print. With valid sizes, only memory can run out.
static void on_error(png_structp png, const char *message) {
    (void)message;
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, const char *message) {
    (void)png;
    (void)message;
}

static void write_header(png_structp png, png_infop info, const PngImage *image) {
    static const int color_types[] = {
        [1] = PNG_COLOR_TYPE_GRAY, [3] = PNG_COLOR_TYPE_RGB, [4] = PNG_COLOR_TYPE_RGB_ALPHA};
    png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height, image->bits,
                 color_types[image->channels], PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_BASE,
                 PNG_FILTER_TYPE_BASE);
    png_text chunks[MAX_NOTES];
    int count = 0;
    for (const PngNote *note = image->notes; note && note->keyword; note++) {
        assert(count < MAX_NOTES);
        chunks[count++] = (png_text){.compression = PNG_TEXT_COMPRESSION_NONE,
                                     .key = (png_charp)note->keyword,
                                     .text = (png_charp)note->text};
    }
    png_set_text(png, info, chunks, count);
    png_write_info(png, info);
}

static void write_chunks(png_structp png, png_infop info, const PngImage *image,
                         const Text *stream) {
    write_header(png, info, image);
    for (size_t done = 0; done < stream->length; done += IDAT_BYTES) {
        const size_t left = stream->length - done;
        png_write_chunk(png, (png_const_bytep) "IDAT", (png_const_bytep)stream->data + done,
                        left < IDAT_BYTES ? left : IDAT_BYTES);
    }
    // png_write_end accepts only rows that libpng has deflated itself.
    png_write_chunk(png, (png_const_bytep) "IEND", NULL, 0);
}

static bool write_guarded(png_structp png, png_infop info, const PngImage *image,
                          const Text *stream) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    write_chunks(png, info, image, stream);
    return true;
}

bool png_encode(const PngImage *image, ThreadPool *threads, Text *out) {
    Text stream = {0};
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, out, on_write, on_flush);
    const bool ok = info && png_deflate_rows(image, threads, &stream) &&
                    write_guarded(png, info, image, &stream);
    png_destroy_write_struct(&png, &info);
    text_free(&stream);
    return ok && !out->failed;
}

static void copy_row(const void *context, int32_t row, uint8_t *samples) {
    memcpy(samples, pixels_row(context, row), pixels_row_bytes(context));
}

bool png_encode_bytes(const Pixels *pixels, const PngNote *notes, ThreadPool *threads, Text *out) {
    const PngImage image = {pixels->width, pixels->height, pixels->channels, 8, copy_row,
                            pixels,        notes};
    return png_encode(&image, threads, out);
}

static void drop_alpha(const void *context, int32_t row, uint8_t *samples) {
    const Pixels *color = context;
    const uint8_t *rgba = pixels_row(color, row);
    const size_t last = (size_t)color->width - 1;
    // One four-byte move is faster than three of a byte; the next pixel overwrites the alpha.
    for (size_t x = 0; x < last; x++) {
        memcpy(samples + 3 * x, rgba + 4 * x, 4);
    }
    memcpy(samples + 3 * last, rgba + 4 * last, 3);
}

bool png_encode_color(const Pixels *color, bool keep_alpha, ThreadPool *threads, Text *out) {
    const PngImage rgb = {color->width, color->height, 3, 8, drop_alpha, color, NULL};
    return keep_alpha ? png_encode_bytes(color, NULL, threads, out)
                      : png_encode(&rgb, threads, out);
}
