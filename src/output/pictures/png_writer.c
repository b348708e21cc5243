#include "output/pictures/png_writer.h"

#include "base/invariant.h"

#include <isa-l/igzip_lib.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

typedef enum Filter { FILTER_SUB = 1, FILTER_UP = 2 } Filter;

enum {
    BLOCK = 32,              // rows are padded by this much, so that loops vectorise with no tail
    STRIP_BYTES = 256 << 10, // filtered rows are deflated while they are still in the cache
    IDAT_BYTES = 256 << 10,
    DEFLATE_LEVEL = 1,
    DEFLATE_BYTES = ISAL_DEF_LVL1_SMALL,
    WIDE_WINDOW_BITS = 15,
    NARROW_WINDOW_BITS = 8,
    NEARLY_BLANK_RATIO = 48, // of a picture's samples to its file
    MAX_NOTES = 8,
    SUB_ADVANTAGE = 3, // Sub's differences repeat more in gradients, so they deflate better
};

typedef struct Encoder {
    size_t pixel_bytes, row_bytes;
    uint8_t *row, *above; // each has BLOCK zeros before it, which stand left of the first pixel
    uint8_t *strip;
    struct isal_zstream stream;
    uint8_t idat[IDAT_BYTES];
    uint8_t deflate_memory[DEFLATE_BYTES];
} Encoder;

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

// The sum of absolute differences, which estimates how badly a row deflates; from a sample of it.
static uint32_t estimate_cost(const uint8_t *row, const uint8_t *predicted, size_t size) {
    uint32_t cost = 0;
    for (size_t start = 0; start + BLOCK <= size; start += (size_t)4 * BLOCK) {
        for (size_t i = start; i < start + BLOCK; i++) {
            cost += (uint32_t)abs(row[i] - predicted[i]);
        }
    }
    return cost;
}

static void subtract(const uint8_t *restrict row, const uint8_t *restrict predicted, size_t size,
                     uint8_t *restrict out) {
    for (size_t start = 0; start < size; start += BLOCK) {
        for (size_t i = start; i < start + BLOCK; i++) {
            out[i] = (uint8_t)(row[i] - predicted[i]);
        }
    }
}

static void filter_row(const Encoder *encoder, uint8_t *out) {
    const uint8_t *left = encoder->row - encoder->pixel_bytes;
    const bool up =
        SUB_ADVANTAGE * estimate_cost(encoder->row, encoder->above, encoder->row_bytes) <=
        estimate_cost(encoder->row, left, encoder->row_bytes);
    out[0] = up ? FILTER_UP : FILTER_SUB;
    subtract(encoder->row, up ? encoder->above : left, encoder->row_bytes, out + 1);
}

// At the start of a stream, ISA-L 2.30's fast path hashes the stream's own address, so that about
// one process in 5,000 would write other bytes. A first byte flushed by itself avoids that path.
static bool deflate_first_byte(struct isal_zstream *stream) {
    stream->avail_in = 1;
    stream->flush = SYNC_FLUSH;
    const bool deflated = isal_deflate(stream) == COMP_OK;
    stream->flush = NO_FLUSH;
    return deflated;
}

static bool deflate_strip(Encoder *encoder, size_t size, bool last, png_structp png) {
    struct isal_zstream *stream = &encoder->stream;
    stream->next_in = encoder->strip;
    if (stream->total_in == 0 && !deflate_first_byte(stream)) {
        return false;
    }
    stream->avail_in = (uint32_t)(encoder->strip + size - stream->next_in);
    stream->end_of_stream = last;
    bool ended = false;
    while (last ? !ended : stream->avail_in > 0) {
        if (isal_deflate(stream) != COMP_OK) {
            return false;
        }
        ended = stream->internal_state.state == ZSTATE_END;
        if (ended || stream->avail_out == 0) {
            png_write_chunk(png, (png_const_bytep) "IDAT", encoder->idat,
                            IDAT_BYTES - stream->avail_out);
            stream->next_out = encoder->idat;
            stream->avail_out = IDAT_BYTES;
        }
    }
    return true;
}

static Encoder *create_encoder(const PngImage *image, uint16_t window_bits, Arena *arena) {
    const size_t pixel_bytes = (size_t)(image->channels * image->bits / 8);
    const size_t row_bytes = pixel_bytes * (size_t)image->width;
    const size_t padded = BLOCK + row_bytes + BLOCK;
    Encoder *encoder = ARENA_NEW(arena, Encoder);
    uint8_t *rows = arena_alloc(arena, 2, padded);
    uint8_t *strip = arena_alloc(arena, 1, STRIP_BYTES + padded);
    if (!encoder || !rows || !strip) {
        return NULL;
    }
    encoder->pixel_bytes = pixel_bytes;
    encoder->row_bytes = row_bytes;
    encoder->row = rows + BLOCK;
    encoder->above = rows + padded + BLOCK;
    encoder->strip = strip;

    struct isal_zstream *stream = &encoder->stream;
    isal_deflate_init(stream);
    stream->gzip_flag = IGZIP_ZLIB;
    stream->hist_bits = window_bits;
    stream->level = DEFLATE_LEVEL;
    stream->level_buf = encoder->deflate_memory;
    stream->level_buf_size = DEFLATE_BYTES;
    stream->next_out = encoder->idat;
    stream->avail_out = IDAT_BYTES;
    return encoder;
}

static bool write_rows(const PngImage *image, Encoder *encoder, png_structp png) {
    size_t filled = 0;
    for (int32_t y = 0; y < image->height; y++) {
        image->fill_row(image->context, y, encoder->row);
        filter_row(encoder, encoder->strip + filled);
        filled += 1 + encoder->row_bytes;
        uint8_t *const spare = encoder->above;
        encoder->above = encoder->row;
        encoder->row = spare;

        const bool last = y == image->height - 1;
        if (last || filled >= STRIP_BYTES) {
            if (!deflate_strip(encoder, filled, last, png)) {
                return false;
            }
            filled = 0;
        }
    }
    return true;
}

static bool write_guarded(png_structp png, png_infop info, const PngImage *image,
                          Encoder *encoder) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    write_header(png, info, image);
    if (!write_rows(image, encoder, png)) {
        return false;
    }
    // png_write_end accepts only rows that libpng has deflated itself.
    png_write_chunk(png, (png_const_bytep) "IEND", NULL, 0);
    return true;
}

static bool append_file(const PngImage *image, uint16_t window_bits, Text *out) {
    Arena arena = {0};
    Encoder *encoder = create_encoder(image, window_bits, &arena);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, out, on_write, on_flush);
    const bool ok = encoder && info && write_guarded(png, info, image, encoder);
    png_destroy_write_struct(&png, &info);
    arena_free(&arena);
    return ok && !out->failed;
}

// In a long run of one value ISA-L keeps matching 258 bytes back, at five times the cost of
// matching one back. That shows only in a nearly blank picture, which is quick to encode again with
// a window too narrow for it.
bool png_encode(const PngImage *image, Text *out) {
    const size_t start = out->length;
    const size_t samples = (size_t)image->width * (size_t)image->height * (size_t)image->channels;
    if (!append_file(image, WIDE_WINDOW_BITS, out)) {
        return false;
    }
    Text narrow = {0};
    const size_t size = out->length - start;
    const bool ok =
        size * NEARLY_BLANK_RATIO > samples || append_file(image, NARROW_WINDOW_BITS, &narrow);
    if (ok && narrow.length > 0 && narrow.length < size) {
        text_truncate(out, start);
        text_append_text(out, &narrow);
    }
    text_free(&narrow);
    return ok;
}

static void copy_row(const void *context, int32_t row, uint8_t *samples) {
    memcpy(samples, pixels_row(context, row), pixels_row_bytes(context));
}

bool png_encode_bytes(const Pixels *pixels, const PngNote *notes, Text *out) {
    const PngImage image = {pixels->width, pixels->height, pixels->channels, 8, copy_row,
                            pixels,        notes};
    return png_encode(&image, out);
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

bool png_encode_color(const Pixels *color, bool keep_alpha, Text *out) {
    const PngImage rgb = {color->width, color->height, 3, 8, drop_alpha, color, NULL};
    return keep_alpha ? png_encode_bytes(color, NULL, out) : png_encode(&rgb, out);
}
