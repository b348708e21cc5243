// The steps of a texture's import that change its channels, in place.
#pragma once

#include "load/image/image_options.h"
#include "load/image/texels.h"

// Takes alpha from where the options say, then gives clear texels a colour if they ask for that.
// `scratch` may hold memory afterwards. These fail only when memory runs out.
bool channels_prepare_alpha(Texels texels, const ImageOptions *options, Arena *scratch);
// Makes normals from heights, flips green and swizzles, as far as the options ask.
bool channels_finish(Texels texels, const ImageOptions *options, Arena *scratch);
