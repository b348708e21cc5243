// Pictures as JPEG and WebP. `color` holds sRGB bytes, RGBA or RGB, and `quality` runs from 1 to
// 100. Each appends a whole file.
#pragma once

#include "base/diagnostics.h"
#include "base/pixels.h"

enum { DEFAULT_PICTURE_QUALITY = 90 };

// Drops alpha. Chroma keeps its full resolution, so that thin coloured lines and text stay sharp.
bool jpeg_encode(const Pixels *color, int32_t quality, Text *out, Diagnostics *diagnostics);

// Quality 100 is lossless. Alpha, which is straight, always is.
bool webp_encode(const Pixels *color, bool keep_alpha, int32_t quality, Text *out,
                 Diagnostics *diagnostics);
