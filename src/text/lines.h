// Breaks shaped text into lines at one font size. Lengths are in pixels, with Y up from the first
// baseline and X from the left margin.
#pragma once

#include "text/shape.h"

typedef struct Line {
    size_t start, end; // among the glyphs
    float left, right; // the room that it has
    float width;       // from `left`, without trailing spaces
    float baseline;
    float ascent, descent; // the descent is negative
    bool wrapped;          // it does not end its paragraph
} Line;

typedef struct LineBreaker {
    ShapedText *text;
    float font_size;
    float width; // INFINITY for no limit
    float grid;  // TYPESETTER_LEGACY: texels to the pixel
    LIST(Line) lines;
    bool split_word; // one was wider than its line
} LineBreaker;

// Replaces the lines, and gives each glyph its size, width and place on its line. False when memory
// runs out.
bool lines_break(LineBreaker *breaker, Arena *arena);

// Does that for one glyph with the pen at `pen`.
void lines_place_glyph(const LineBreaker *breaker, Glyph *glyph, float pen);

// Whether it is a space that may hang beyond the end of a line, or is not drawn at all.
bool glyph_is_blank(const Glyph *glyph);

// The nearest length that is a whole number of texels, where the typesetter works in those.
float lines_snap(const LineBreaker *breaker, float length);
