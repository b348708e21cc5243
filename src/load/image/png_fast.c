#include "load/image/png_fast.h"

#include <stdlib.h>
#include <string.h>

#include <isa-l/igzip_lib.h>

enum {
    SIGNATURE_BYTES = 8,
    CHUNK_OVERHEAD = 12,     // length, type and CRC
    STRIP_BYTES = 256 << 10, // inflated at a time: stays in cache until it is unfiltered
};

typedef enum RowFilter { ROW_NONE, ROW_SUB, ROW_UP, ROW_AVERAGE, ROW_PAETH } RowFilter;

// A pixel, and the same with room for arithmetic.
typedef uint8_t Pixel __attribute__((vector_size(4)));
typedef int16_t WidePixel __attribute__((vector_size(8)));

typedef struct Inflater {
    struct inflate_state state;
    Bytes chunks; // those not yet fed to it
} Inflater;

// Chunk CRCs are not checked: the stream's own checksum covers the same bytes.
static bool feed_next_chunk(Inflater *inflater) {
    while (inflater->chunks.size >= CHUNK_OVERHEAD) {
        const uint8_t *at = inflater->chunks.data;
        const uint32_t length =
            (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
        if (length > inflater->chunks.size - CHUNK_OVERHEAD) {
            return false;
        }
        inflater->chunks.data += CHUNK_OVERHEAD + length;
        inflater->chunks.size -= CHUNK_OVERHEAD + length;
        if (memcmp(at + 4, "IDAT", 4) == 0) {
            inflater->state.next_in = (uint8_t *)at + 8;
            inflater->state.avail_in = length;
            return true;
        }
    }
    return false;
}

// Inflates until `size` bytes are out or the stream has ended with a good checksum.
static bool inflate_up_to(Inflater *inflater, uint8_t *out, size_t size) {
    struct inflate_state *state = &inflater->state;
    state->next_out = out;
    state->avail_out = (uint32_t)size;
    while (isal_inflate(state) == ISAL_DECOMP_OK) {
        if (state->avail_out == 0 || state->block_state == ISAL_BLOCK_FINISH) {
            return true;
        }
        if (state->avail_in > 0 || !feed_next_chunk(inflater)) {
            break;
        }
    }
    return false;
}

static inline Pixel load(const uint8_t *bytes) {
    Pixel pixel;
    memcpy(&pixel, bytes, sizeof pixel);
    return pixel;
}

static inline WidePixel choose(WidePixel mask, WidePixel yes, WidePixel no) {
    return (mask & yes) | (~mask & no);
}

// The neighbour nearest to left + up - corner, found by two comparisons instead of three distances.
static inline WidePixel paeth(WidePixel left, WidePixel up, WidePixel corner) {
    const WidePixel pivot = corner * 3 - up - left;
    const WidePixel low = choose(left < up, left, up);
    const WidePixel high = left + up - low;
    return choose(pivot > low, choose(high > pivot, corner, low), high);
}

// `in` is read four bytes at a time, so with RGB the fourth lane is junk that `opaque` covers.
static inline void unfilter(RowFilter filter, const uint8_t *in, size_t step, const uint8_t *above,
                            uint8_t *out, size_t width) {
    const Pixel opaque = {0, 0, 0, step == 3 ? 0xff : 0};
    Pixel left = {0};
    WidePixel wide_left = {0};
    WidePixel corner = {0};
    for (size_t x = 0; x < width; x++) {
        const Pixel delta = load(in + x * step);
        const Pixel up = load(above + x * 4);
        if (filter == ROW_AVERAGE || filter == ROW_PAETH) {
            const WidePixel wide_up = __builtin_convertvector(up, WidePixel);
            const WidePixel guess = filter == ROW_PAETH ? paeth(wide_left, wide_up, corner)
                                                        : (wide_left + wide_up) >> 1;
            wide_left = (guess + __builtin_convertvector(delta, WidePixel)) & 0xff;
            corner = wide_up;
            left = __builtin_convertvector(wide_left, Pixel);
        } else {
            left = filter == ROW_SUB ? delta + left : filter == ROW_UP ? delta + up : delta;
        }
        const Pixel pixel = left | opaque;
        memcpy(out + x * 4, &pixel, sizeof pixel);
    }
}

// Each case is a constant, so that each gets a loop of its own.
static bool unfilter_row(const uint8_t *row, size_t step, const uint8_t *above, uint8_t *out,
                         size_t width) {
    switch (row[0]) {
    case ROW_NONE:
        unfilter(ROW_NONE, row + 1, step, above, out, width);
        return true;
    case ROW_SUB:
        unfilter(ROW_SUB, row + 1, step, above, out, width);
        return true;
    case ROW_UP:
        unfilter(ROW_UP, row + 1, step, above, out, width);
        return true;
    case ROW_AVERAGE:
        unfilter(ROW_AVERAGE, row + 1, step, above, out, width);
        return true;
    case ROW_PAETH:
        unfilter(ROW_PAETH, row + 1, step, above, out, width);
        return true;
    default:
        return false;
    }
}

// `strip` has STRIP_BYTES and one spare byte; `above` is a row of zeros.
static bool decode_rows(Inflater *inflater, size_t step, Raster raster, uint8_t *strip,
                        const uint8_t *above) {
    const size_t width = (size_t)raster.width;
    const size_t row_bytes = 1 + width * step;
    for (int32_t row = 0; row < raster.height;) {
        const size_t rows =
            (size_t)min_int((int32_t)(STRIP_BYTES / row_bytes), raster.height - row);
        if (!inflate_up_to(inflater, strip, rows * row_bytes) || inflater->state.avail_out > 0) {
            return false;
        }
        for (size_t i = 0; i < rows; i++, row++) {
            if (!unfilter_row(strip + i * row_bytes, step, above, raster_row(raster, row), width)) {
                return false;
            }
            above = raster_row(raster, row);
        }
    }
    return inflate_up_to(inflater, strip, 1) && inflater->state.avail_out == 1;
}

bool png_fast_decode(Bytes file, size_t pixel_bytes, Raster raster) {
    Inflater *inflater = malloc(sizeof *inflater);
    uint8_t *strip = malloc(STRIP_BYTES + 1);
    uint8_t *zeros = calloc((size_t)raster.width, 4);
    bool decoded = false;
    if (inflater && strip && zeros) {
        isal_inflate_init(&inflater->state);
        inflater->state.crc_flag = ISAL_ZLIB;
        inflater->chunks = (Bytes){file.data + SIGNATURE_BYTES, file.size - SIGNATURE_BYTES};
        decoded =
            feed_next_chunk(inflater) && decode_rows(inflater, pixel_bytes, raster, strip, zeros);
    }
    free(inflater);
    free(strip);
    free(zeros);
    return decoded;
}
