#include "base/pixels.h"

#include <stdlib.h>

bool pixels_reshape(Pixels *pixels, int32_t width, int32_t height, int32_t channels,
                    PixelType type) {
    *pixels = (Pixels){width, height, channels, type, pixels->data, pixels->capacity};
    const size_t size = pixels_row_bytes(pixels) * (size_t)height;
    if (size > pixels->capacity) {
        free(pixels->data);
        pixels->data = malloc(size);
        pixels->capacity = size;
        if (!pixels->data) {
            *pixels = (Pixels){0};
            return false;
        }
    }
    return true;
}

size_t pixels_row_bytes(const Pixels *pixels) {
    const size_t value_bytes = pixels->type == PIXEL_FLOAT ? sizeof(float) : 1;
    return (size_t)pixels->width * (size_t)pixels->channels * value_bytes;
}

void *pixels_row(const Pixels *pixels, int32_t row) {
    return (char *)pixels->data + pixels_row_bytes(pixels) * (size_t)row;
}

void pixels_free(Pixels *pixels) {
    free(pixels->data);
    *pixels = (Pixels){0};
}
