// The space in which a scene is lit and blended. Colours are written in sRGB, which is gamma space,
// and are in the scene's own space once loaded.
#pragma once

#include "base/maths.h"

typedef enum ColorSpace { COLOR_SPACE_LINEAR, COLOR_SPACE_GAMMA } ColorSpace;

// Red, green or blue. Unchanged when the two spaces are the same.
float channel_convert(float value, ColorSpace from, ColorSpace to);
// Alpha is never converted.
vec4s color_convert(vec4s color, ColorSpace from, ColorSpace to);
