// A picture or data buffer on its way out of the renderer.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum PixelType { PIXEL_BYTE, PIXEL_FLOAT } PixelType;

// Rows are tightly packed and row 0 is the top. A zeroed Pixels is empty.
typedef struct Pixels {
    int32_t width, height;
    int32_t channels;
    PixelType type;
    void *data; // owned
    size_t capacity;
} Pixels;

// Gives `pixels` this shape and undefined contents, reusing its memory where that is large enough.
bool pixels_reshape(Pixels *pixels, int32_t width, int32_t height, int32_t channels,
                    PixelType type);
size_t pixels_row_bytes(const Pixels *pixels);
void *pixels_row(const Pixels *pixels, int32_t row);
void pixels_free(Pixels *pixels);

static inline size_t pixels_count(const Pixels *pixels) {
    return (size_t)pixels->width * (size_t)pixels->height;
}

// `index` counts channels from the first pixel's. A byte is divided by 255.
static inline float pixels_value(const Pixels *pixels, size_t index) {
    return pixels->type == PIXEL_FLOAT ? ((const float *)pixels->data)[index]
                                       : (float)((const uint8_t *)pixels->data)[index] / 255;
}
