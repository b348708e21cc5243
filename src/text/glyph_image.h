// Single glyphs of outline fonts, rasterised by FreeType.
#pragma once

#include "text/shape.h"

typedef enum GlyphOutcome { GLYPH_DRAWN, GLYPH_CORRUPT, GLYPH_OUT_OF_MEMORY } GlyphOutcome;

// How a glyph's outline lies on a grid of texels.
typedef struct GlyphPose {
    vec2s origin;
    float size;       // texels to the em of its face
    float slant;      // X for each unit of Y
    float thickening; // in texels
} GlyphPose;

// Writes how much of each texel of `window` the glyph covers. `coverage` starts zeroed, and its
// rows run from the bottom.
GlyphOutcome glyph_coverage(const Glyph *glyph, GlyphPose pose, Rect window, uint8_t *coverage);

// The glyph's own field if it comes from an atlas; else one that spreads at least `reach` ems,
// which its face keeps.
GlyphOutcome glyph_distance_field(const Glyph *glyph, float reach, DistanceField *field);
