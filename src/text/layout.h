// Places shaped text in a rectangle: fits its size, cuts what overflows, and aligns the lines.
#pragma once

#include "text/lines.h"

// Leaves in layout->lines the lines that show, and each of their glyphs with its pen in the space
// of `area`. `grid` is the texels to the pixel of TYPESETTER_LEGACY. False when memory runs out.
bool text_lay_out(LineBreaker *layout, ShapedText *text, Area area, float grid, Arena *arena);

// The size of the rectangle that the text would fill, with its margins, if wrapped to one of
// `width`, which may be INFINITY.
bool text_preferred_size(ShapedText *text, float width, float grid, Arena *arena, vec2s *size);
