// Mipmaps are built here because llvmpipe is many times slower at it.
#pragma once

#include "scene/texture.h"

static inline size_t image_pixel_bytes(ImageFormat format) {
    return format == IMAGE_FLOAT ? 4 * sizeof(float) : 4;
}

// Adds every level after the first. Each texel is the mean, in linear light, of the area that it
// covers in the level before. False when memory runs out.
bool image_add_mipmaps(Image *image, Arena *arena);
