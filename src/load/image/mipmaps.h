// Mipmaps are built here because llvmpipe is many times slower at it.
#pragma once

#include "scene/texture.h"

static inline size_t image_pixel_bytes(ImageFormat format) {
    return format == IMAGE_FLOAT ? 4 * sizeof(float) : 4;
}

// The size of every level after the first.
size_t image_mipmap_bytes(const Image *image);
// Adds those levels, in `room` of that size. Each texel is the mean, in linear light, of the area
// that it covers in the level before.
void image_add_mipmaps(Image *image, void *room);
