// The parts of the scene format that materials, lights and the environment share.
#pragma once

#include "load/format/format.h"

// Texture slots that take an image, but no render texture. Each fills a Texture.
extern const Type color_image_type, data_image_type;
// The same as color_image_type, keeping only a `const Image *`. The last must be a cubemap.
extern const Type sky_image_type, cubemap_type;

extern const Type harmonics_type;
// Fills a `const BakedLighting *`.
extern const Type baked_lighting_type;
