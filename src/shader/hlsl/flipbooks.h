// Texture arrays and 3D textures are given as 2D pictures of their slices. This rewrites a stage's
// GLSL to read them so, through gl/shaders/translated/translated_flipbooks.glsl.
#pragma once

#include "base/text.h"

// Each such sampler becomes a sampler2D, with a vec4 whose name is its own and this.
#define FLIPBOOK_GRID_SUFFIX "Grid"

// Appends `glsl`, rewritten. A sampler that is read in any other way than by texture() and
// textureLod() is left as it is.
void flipbooks_rewrite(const char *glsl, Text *out);
