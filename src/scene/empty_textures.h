// The one-texel images that Unity gives a shader's texture property when a material has none.
#pragma once

#include "scene/texture.h"

// By the name in the shader's Properties, such as "bump". Any other name is grey, as in Unity.
const Image *empty_texture(const char *name, bool cube);
