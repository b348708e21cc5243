// A quicker way through the PNGs that nearly all textures are: 8-bit RGB or RGBA, not interlaced.
// It inflates with ISA-L and undoes the row filters a pixel at a time, straight into the raster.
#pragma once

#include "load/image/codec.h"

// `pixel_bytes` is 3 or 4. False when anything is amiss, which libpng is then left to explain.
bool png_fast_decode(Bytes file, size_t pixel_bytes, Raster raster);
// Whether every chunk up to IEND has its CRC, so that the file is as its encoder wrote it.
bool png_chunks_are_intact(Bytes file);
