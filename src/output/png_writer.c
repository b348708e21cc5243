#include "output/png_writer.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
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
    SUB_ADVANTAGE = 3,       // Sub's differences repeat more in gradients, so they deflate better
};

typedef struct Encoder {
    size_t pixel_bytes, row_bytes;
    uint8_t *row, *above; // each has BLOCK zeros before it, which stand left of the first pixel
    uint8_t *strip;
    struct isal_zstream stream;
    uint8_t idat[IDAT_BYTES];
    uint8_t deflate_memory[DEFLATE_BYTES];
} Encoder;

static void store_u32(uint8_t *bytes, uint32_t value) {
    for (int i = 0; i < 4; i++) {
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
    }
}

static void append_u32(Text *out, uint32_t value) {
    uint8_t bytes[4];
    store_u32(bytes, value);
    text_append_bytes(out, bytes, sizeof bytes);
}

static void append_chunk(Text *out, const char *type, const void *data, size_t size) {
    append_u32(out, (uint32_t)size);
    text_append(out, type);
    text_append_bytes(out, data, size);
    append_u32(out, crc32_gzip_refl(crc32_gzip_refl(0, (const uint8_t *)type, 4), data, size));
}

static void append_header(const PngImage *image, Text *out) {
    static const uint8_t color_types[] = {[1] = 0, [3] = 2, [4] = 6};
    uint8_t header[13] = {[8] = (uint8_t)image->bits, [9] = color_types[image->channels]};
    store_u32(header, (uint32_t)image->width);
    store_u32(header + 4, (uint32_t)image->height);
    text_append(out, "\x89PNG\r\n\x1a\n");
    append_chunk(out, "IHDR", header, sizeof header);
    for (const PngNote *note = image->notes; note && note->keyword; note++) {
        Text chunk = {0};
        text_append_bytes(&chunk, note->keyword, strlen(note->keyword) + 1);
        text_append(&chunk, note->text);
        append_chunk(out, "tEXt", text_string(&chunk), chunk.length);
        out->failed |= chunk.failed;
        text_free(&chunk);
    }
}

// The usual estimate of how badly the differences deflate, from a sample of them.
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

static bool deflate_strip(Encoder *encoder, size_t size, bool last, Text *out) {
    struct isal_zstream *stream = &encoder->stream;
    stream->next_in = encoder->strip;
    stream->avail_in = (uint32_t)size;
    stream->end_of_stream = last;
    bool ended = false;
    while (last ? !ended : stream->avail_in > 0) {
        if (isal_deflate(stream) != COMP_OK) {
            return false;
        }
        ended = stream->internal_state.state == ZSTATE_END;
        if (ended || stream->avail_out == 0) {
            append_chunk(out, "IDAT", encoder->idat, IDAT_BYTES - stream->avail_out);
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

static bool append_rows(const PngImage *image, Encoder *encoder, Text *out) {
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
            if (!deflate_strip(encoder, filled, last, out)) {
                return false;
            }
            filled = 0;
        }
    }
    return true;
}

static bool append_file(const PngImage *image, uint16_t window_bits, Text *out) {
    Arena arena = {0};
    Encoder *encoder = create_encoder(image, window_bits, &arena);
    append_header(image, out);
    const bool ok = encoder && append_rows(image, encoder, out);
    append_chunk(out, "IEND", "", 0);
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
    if (narrow.length > 0 && narrow.length < size) {
        out->length = start;
        text_append_bytes(out, narrow.data, narrow.length);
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
