// Draws a texture over the whole viewport of what is bound.
#pragma once

#include "gl/frame/frame.h"

// With no material, a plain copy. A depth target takes the red channel as its depth.
bool blit(Frame *frame, Sampled source, const Material *material);
// Likewise, but with no source the material's own texture is drawn. `pass` picks one pass of a
// shader file; -1 draws them all.
bool blit_material(Frame *frame, const Sampled *source, const Material *material, int32_t pass);
