#include "output/pictures/png_rows.h"

#include "base/maths.h"

#include <isa-l/igzip_lib.h>
#include <stdlib.h>

typedef enum Filter { FILTER_SUB = 1, FILTER_UP = 2 } Filter;

enum {
    BLOCK = 32,              // rows are padded by this much, so that loops vectorise with no tail
    STRIP_BYTES = 256 << 10, // filtered rows are deflated while they are still in the cache
    BAND_BYTES = 1 << 20,
    DEFLATE_LEVEL = 1,
    DEFLATE_BYTES = ISAL_DEF_LVL1_SMALL,
    WIDE_WINDOW_BITS = 15,
    NARROW_WINDOW_BITS = 8,
    NEARLY_BLANK_RATIO = 48, // of a picture's samples to its stream
    SUB_ADVANTAGE = 3,       // Sub's differences repeat more in gradients, so they deflate better
};

typedef struct Band {
    Text deflated; // ends on a byte; only the last band's has a final block
    uint32_t adler;
    size_t size; // of its filtered rows
} Band;

typedef struct Deflation {
    const PngImage *image;
    uint16_t window_bits;
    size_t pixel_bytes, row_bytes;
    size_t band_rows;
    Band *bands;
} Deflation;

typedef struct Encoder {
    const Deflation *deflation;
    uint8_t *row, *above; // each has BLOCK zeros before it, which stand left of the first pixel
    uint8_t *strip;
    struct isal_zstream stream;
    uint8_t deflate_memory[DEFLATE_BYTES];
} Encoder;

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
    const size_t size = encoder->deflation->row_bytes;
    const uint8_t *left = encoder->row - encoder->deflation->pixel_bytes;
    const bool up = SUB_ADVANTAGE * estimate_cost(encoder->row, encoder->above, size) <=
                    estimate_cost(encoder->row, left, size);
    out[0] = up ? FILTER_UP : FILTER_SUB;
    subtract(encoder->row, up ? encoder->above : left, size, out + 1);
}

// Deflates `size` bytes. A flush, or the end of the stream, leaves none of them pending.
static void deflate_bytes(struct isal_zstream *stream, uint8_t *bytes, size_t size, uint16_t flush,
                          Text *out) {
    const bool drains = flush != NO_FLUSH || stream->end_of_stream;
    const enum isal_zstate_state drained = stream->end_of_stream ? ZSTATE_END : ZSTATE_NEW_HDR;
    uint8_t piece[32 << 10];
    stream->next_in = bytes;
    stream->avail_in = (uint32_t)size;
    stream->flush = flush;
    do {
        stream->next_out = piece;
        stream->avail_out = sizeof piece;
        out->failed |= isal_deflate(stream) != COMP_OK;
        text_append_bytes(out, piece, sizeof piece - stream->avail_out);
    } while (!out->failed &&
             (stream->avail_in > 0 || (drains && stream->internal_state.state != drained)));
}

typedef enum StripEnd { ENDS_NOTHING, ENDS_BAND, ENDS_PICTURE } StripEnd;

static void deflate_strip(Encoder *encoder, size_t size, StripEnd end, Band *band) {
    struct isal_zstream *stream = &encoder->stream;
    // At the start of a stream, ISA-L 2.30's fast path hashes the stream's own address, so that
    // about one process in 400 would write other bytes. Its slow path starts the stream instead
    // when a few bytes are flushed by themselves: more than its last 3, and fewer than it looks
    // ahead.
    const size_t first_bytes = 16;
    const size_t apart = band->size == 0 && size > first_bytes ? first_bytes : 0;
    if (apart > 0) {
        deflate_bytes(stream, encoder->strip, apart, SYNC_FLUSH, &band->deflated);
    }
    stream->end_of_stream = end == ENDS_PICTURE;
    deflate_bytes(stream, encoder->strip + apart, size - apart,
                  end == ENDS_BAND ? SYNC_FLUSH : NO_FLUSH, &band->deflated);
    band->adler = isal_adler32(band->adler, encoder->strip, size);
    band->size += size;
}

static Encoder *create_encoder(const Deflation *deflation, Arena *arena) {
    const size_t padded = BLOCK + deflation->row_bytes + BLOCK;
    Encoder *encoder = ARENA_NEW(arena, Encoder);
    uint8_t *rows = arena_alloc(arena, 2, padded);
    uint8_t *strip = arena_alloc_to_fill(arena, STRIP_BYTES + padded);
    if (!encoder || !rows || !strip) {
        return NULL;
    }
    encoder->deflation = deflation;
    encoder->row = rows + BLOCK;
    encoder->above = rows + padded + BLOCK;
    encoder->strip = strip;

    struct isal_zstream *stream = &encoder->stream;
    isal_deflate_init(stream);
    stream->hist_bits = deflation->window_bits;
    stream->level = DEFLATE_LEVEL;
    stream->level_buf = encoder->deflate_memory;
    stream->level_buf_size = DEFLATE_BYTES;
    return encoder;
}

static void encode_rows(Encoder *encoder, int32_t first, int32_t end, Band *band) {
    const PngImage *image = encoder->deflation->image;
    if (first > 0) {
        image->fill_row(image->context, first - 1, encoder->above);
    }
    const StripEnd last = end == image->height ? ENDS_PICTURE : ENDS_BAND;
    size_t filled = 0;
    for (int32_t y = first; y < end; y++) {
        image->fill_row(image->context, y, encoder->row);
        filter_row(encoder, encoder->strip + filled);
        filled += 1 + encoder->deflation->row_bytes;
        uint8_t *const spare = encoder->above;
        encoder->above = encoder->row;
        encoder->row = spare;
        if (y == end - 1 || filled >= STRIP_BYTES) {
            deflate_strip(encoder, filled, y == end - 1 ? last : ENDS_NOTHING, band);
            filled = 0;
        }
    }
}

static void encode_band(void *context, size_t index) {
    const Deflation *deflation = context;
    const int32_t first = (int32_t)(index * deflation->band_rows);
    const int32_t end = min_int(first + (int32_t)deflation->band_rows, deflation->image->height);
    Arena arena = {0};
    Encoder *encoder = create_encoder(deflation, &arena);
    Band *band = &deflation->bands[index];
    *band = (Band){.adler = 1, .deflated.failed = !encoder};
    if (encoder) {
        encode_rows(encoder, first, end, band);
    }
    arena_free(&arena);
}

// The Adler-32 of some bytes and then the band's, from that of each (RFC 1950).
static uint32_t extend_adler(uint32_t adler, const Band *band) {
    const uint64_t prime = 65521;
    const uint64_t carried = (adler & 0xFFFF) + prime - 1; // each sum of bytes starts at 1
    const uint64_t sum = (band->adler & 0xFFFF) + carried;
    const uint64_t sum_of_sums = (adler >> 16) + (band->adler >> 16) + band->size % prime * carried;
    return (uint32_t)(sum_of_sums % prime << 16 | sum % prime);
}

static bool deflate_bands(const PngImage *image, uint16_t window_bits, ThreadPool *threads,
                          Text *stream) {
    static const uint8_t header[] = {0x78, 0x01}; // a 32 KiB window, and the fastest level
    Deflation deflation = {image, window_bits,
                           .pixel_bytes = (size_t)(image->channels * image->bits / 8)};
    deflation.row_bytes = deflation.pixel_bytes * (size_t)image->width;
    deflation.band_rows = BAND_BYTES / deflation.row_bytes + 1;
    const size_t count = ((size_t)image->height - 1) / deflation.band_rows + 1;
    deflation.bands = calloc(count, sizeof(Band));
    if (!deflation.bands) {
        return false;
    }
    thread_pool_run(threads, count, encode_band, &deflation);
    text_append_bytes(stream, header, sizeof header);
    uint32_t adler = 1;
    for (Band *band = deflation.bands; band < deflation.bands + count; band++) {
        adler = extend_adler(adler, band);
        text_append_text(stream, &band->deflated);
        text_free(&band->deflated);
    }
    for (int shift = 24; shift >= 0; shift -= 8) {
        text_append_bytes(stream, &(uint8_t){(uint8_t)(adler >> shift)}, 1);
    }
    free(deflation.bands);
    return !stream->failed;
}

// In a long run of one value ISA-L keeps matching 258 bytes back, at five times the cost of
// matching one back. That shows only in a nearly blank picture, which is quick to encode again with
// a window too narrow for it.
bool png_deflate_rows(const PngImage *image, ThreadPool *threads, Text *stream) {
    const size_t samples = (size_t)image->width * (size_t)image->height * (size_t)image->channels;
    if (!deflate_bands(image, WIDE_WINDOW_BITS, threads, stream)) {
        return false;
    }
    Text narrow = {0};
    const bool ok = stream->length * NEARLY_BLANK_RATIO > samples ||
                    deflate_bands(image, NARROW_WINDOW_BITS, threads, &narrow);
    if (ok && narrow.length > 0 && narrow.length < stream->length) {
        text_truncate(stream, 0);
        text_append_text(stream, &narrow);
    }
    text_free(&narrow);
    return ok;
}
