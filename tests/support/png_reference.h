// Holds the fast PNG decoder to libpng's pixels. Shared by a unit test and the image fuzzer.
#pragma once

#include "load/image/png_fast.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#include <isa-l/igzip_lib.h>

enum { MAX_REFERENCE_PIXELS = 1 << 20 };

typedef enum PngVerdict { PNG_NOT_COMPARED, PNG_SAME, PNG_DIFFERENT } PngVerdict;

static inline void reference_read(png_structp png, png_bytep bytes, size_t size) {
    Bytes *unread = png_get_io_ptr(png);
    if (size > unread->size) {
        png_error(png, "cut short");
    }
    memcpy(bytes, unread->data, size);
    *unread = (Bytes){unread->data + size, unread->size - size};
}

static inline void reference_write(png_structp png, png_bytep bytes, size_t size) {
    text_append_bytes(png_get_io_ptr(png), bytes, size);
}

static inline void reference_ignore(png_structp png, const char *message) {
    (void)png;
    (void)message;
}

static inline void reference_fail(png_structp png, const char *message) {
    (void)message;
    png_longjmp(png, 1);
}

static inline bool reference_header(png_structp png, png_infop info) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_crc_action(png, PNG_CRC_QUIET_USE, PNG_CRC_QUIET_USE);
    png_read_info(png, info);
    const int type = png_get_color_type(png, info);
    return png_get_bit_depth(png, info) == 8 && !png_get_interlace_type(png, info) &&
           (type == PNG_COLOR_TYPE_RGB || type == PNG_COLOR_TYPE_RGB_ALPHA) &&
           png_get_image_width(png, info) <= 16384 &&
           (uint64_t)png_get_image_width(png, info) * png_get_image_height(png, info) <=
               MAX_REFERENCE_PIXELS;
}

static inline bool reference_rows(png_structp png, png_infop info, const Raster *raster) {
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
    png_read_update_info(png, info);
    for (int32_t row = 0; row < raster->height; row++) {
        png_read_row(png, raster_row(*raster, row), NULL);
    }
    return true;
}

// Not compared when either decoder refuses the file.
static inline PngVerdict compare_png_decoders(Bytes file) {
    Bytes unread = file;
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, reference_fail, reference_ignore);
    png_infop info = png_create_info_struct(png);
    png_set_read_fn(png, &unread, reference_read);
    PngVerdict verdict = PNG_NOT_COMPARED;
    if (reference_header(png, info)) {
        const int32_t width = (int32_t)png_get_image_width(png, info);
        const int32_t height = (int32_t)png_get_image_height(png, info);
        const size_t size = (size_t)width * (size_t)height * 4;
        const Raster ours = {width, height, malloc(size), (ptrdiff_t)width * 4};
        const Raster theirs = {width, height, malloc(size), (ptrdiff_t)width * 4};
        if (png_fast_decode(file, png_get_channels(png, info), ours) &&
            reference_rows(png, info, &theirs)) {
            verdict = memcmp(ours.top_row, theirs.top_row, size) == 0 ? PNG_SAME : PNG_DIFFERENT;
        }
        free(ours.top_row);
        free(theirs.top_row);
    }
    png_destroy_read_struct(&png, &info, NULL);
    return verdict;
}

// A valid PNG whose filtered rows are `noise`, which no encoder would choose: every filter meets
// every neighbourhood. The first three bytes pick its width, channels and chunk size. Empty when
// there is too little for a row. The caller frees it.
static inline Text png_from_noise(Bytes noise) {
    Text file = {0};
    if (noise.size < 3) {
        return file;
    }
    const uint32_t width = 1U + noise.data[0];
    const bool alpha = noise.data[1] & 1;
    const size_t chunk_bytes = 1 + (size_t)noise.data[2] * noise.data[2];
    const size_t row_bytes = 1 + (size_t)width * (alpha ? 4 : 3);
    const size_t size = (noise.size - 3) / row_bytes * row_bytes;
    if (size == 0) {
        return file;
    }
    uint8_t *rows = memcpy(malloc(size), noise.data + 3, size);
    for (size_t at = 0; at < size; at += row_bytes) {
        rows[at] %= PNG_FILTER_VALUE_LAST;
    }
    const size_t room = 2 * size + 1024;
    uint8_t *deflated = malloc(room);
    struct isal_zstream *stream = malloc(sizeof *stream);
    isal_deflate_stateless_init(stream);
    stream->gzip_flag = IGZIP_ZLIB;
    stream->end_of_stream = 1;
    stream->next_in = rows;
    stream->avail_in = (uint32_t)size;
    stream->next_out = deflated;
    stream->avail_out = (uint32_t)room;
    isal_deflate_stateless(stream);

    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, &file, reference_write, NULL);
    png_set_IHDR(png, info, width, (uint32_t)(size / row_bytes), 8,
                 alpha ? PNG_COLOR_TYPE_RGBA : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, 0, 0);
    png_write_info(png, info);
    for (size_t at = 0; at < stream->total_out; at += chunk_bytes) {
        const size_t left = stream->total_out - at;
        png_write_chunk(png, (png_const_bytep) "IDAT", deflated + at,
                        left < chunk_bytes ? left : chunk_bytes);
    }
    png_write_chunk(png, (png_const_bytep) "IEND", NULL, 0);
    png_destroy_write_struct(&png, &info);
    free(stream);
    free(deflated);
    free(rows);
    return file;
}
