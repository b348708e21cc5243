// An outline font that FreeType and HarfBuzz have open. Only src/text/ includes this.
#pragma once

#include "text/font_cache.h"
#include "text/libraries.h"

typedef struct FontEngine FontEngine;

typedef struct Face {
    FontEngine *engine;
    const char *path;
    FT_Face outlines;
    hb_font_t *shaper; // in font units
    float unit;        // ems to the font unit
    FontMetrics metrics;
    Map fields; // text/glyph_image.c
} Face;

struct FontEngine {
    Arena *arena;
    FontLibraries call;
    FT_Library freetype;
    hb_buffer_t *buffer;
    LIST(Face *) faces;
    Map by_hash;
    Map installed; // text/system_fonts.c
};

// Loads the libraries if need be. Drops every Face when the cache has grown large, so call it once
// for each text, first. NULL after an error, which is reported at `user`.
FontEngine *font_engine(FontCache *cache, Location user, Diagnostics *diagnostics);

// Keeps a copy of the file. NULL after an error.
Face *face_open(FontEngine *engine, const FontFile *file, Location user, Diagnostics *diagnostics);

// 0 when the face lacks the character.
uint32_t face_glyph_index(const Face *face, uint32_t character);
