// The size at which Unity imports a picture, and scaling to it.
#pragma once

#include "load/image/image_options.h"
#include "load/image/texels.h"

// `side` as a power of two, of at most LIMIT_IMAGE_SIDE.
int32_t round_side(int32_t side, PowerOfTwo rounding);
// Rounds each side, then scales both down until the longer fits max_size.
void imported_size(const ImageOptions *options, int32_t *width, int32_t *height);

// Fills `to`, which has the same format. False when memory runs out.
bool resize_texels(Texels from, Texels to, Arena *scratch);
