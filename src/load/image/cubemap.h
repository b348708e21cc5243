// Six faces from one picture, in the layouts that Unity imports.
#pragma once

#include "load/image/image_options.h"
#include "load/image/texels.h"

// The side of a face; 0 when the picture's shape does not fit the layout.
int32_t cubemap_side(const ImageOptions *options, int32_t width, int32_t height);
// Fills `faces`, which is one face wide and six high. False when memory runs out.
bool cubemap_build(Texels picture, CubeLayout layout, Texels faces, Arena *scratch);
