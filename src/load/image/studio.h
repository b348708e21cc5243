// A photographer's studio as a panorama: something for metals and glass to reflect.
#pragma once

#include "load/image/builtin_images.h"

// Its texels are this much darker than the light that they stand for.
#define STUDIO_EXPOSURE 5.0f

// A table of the one image, "studio".
extern const BuiltinImage studio_images[];
