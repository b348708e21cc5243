// PNG files, written by libpng around rows that ISA-L deflates, which trades a little size for
// much speed. The same picture gives the same bytes.
#pragma once

#include "base/pixels.h"
#include "base/text.h"
#include "base/thread_pool.h"

// Fills `samples` with one row as PNG stores it: 16-bit samples have their high byte first. Several
// threads may call it at once.
typedef void PngRowSource(const void *context, int32_t row, uint8_t *samples);

typedef struct PngNote {
    const char *keyword, *text; // a NULL keyword ends a list
} PngNote;

typedef struct PngImage {
    int32_t width, height;
    int32_t channels; // 1, 3 or 4
    int32_t bits;     // 8 or 16
    PngRowSource *fill_row;
    const void *context;
    const PngNote *notes; // become text chunks; may be NULL
} PngImage;

// Each appends a whole file, and returns false when memory runs out.
bool png_encode(const PngImage *image, ThreadPool *threads, Text *out);
// `pixels` holds bytes in 1, 3 or 4 channels.
bool png_encode_bytes(const Pixels *pixels, const PngNote *notes, ThreadPool *threads, Text *out);
// `color` holds RGBA bytes. Without `keep_alpha` the file is RGB.
bool png_encode_color(const Pixels *color, bool keep_alpha, ThreadPool *threads, Text *out);
