// Mipmaps are built here because llvmpipe is many times slower at it.
#pragma once

#include "load/image/texels.h"

// The size of every level after the first.
size_t image_mipmap_bytes(const Image *image);
// Adds those levels, in `room` of that size. Each texel is the mean, in linear light, of the area
// that it covers in the level before.
void image_add_mipmaps(Image *image, void *room);
// Writes the level that would follow `from`.
void halve_texels(Texels from, void *out);
