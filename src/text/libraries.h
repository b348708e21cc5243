// FreeType, HarfBuzz and FriBidi, opened when a scene first needs a font.
#pragma once

#include "base/diagnostics.h"

#include <fribidi.h>
#include <ft2build.h>
#include <hb-ot.h>

#include FT_FREETYPE_H
#include FT_MODULE_H
#include FT_OUTLINE_H

// clang-format off
#define FREETYPE_FUNCTIONS(X) \
    X(FT_Done_FreeType) X(FT_Done_Face) X(FT_Get_Char_Index) X(FT_Get_Kerning) X(FT_Init_FreeType) \
    X(FT_Load_Glyph) X(FT_New_Memory_Face) X(FT_Outline_EmboldenXY) X(FT_Outline_Get_Bitmap) \
    X(FT_Outline_Get_CBox) X(FT_Outline_Transform) X(FT_Outline_Translate) X(FT_Property_Set) \
    X(FT_Render_Glyph) X(FT_Set_Charmap)

#define HARFBUZZ_FUNCTIONS(X) \
    X(hb_blob_create) X(hb_blob_destroy) X(hb_buffer_add_codepoints) \
    X(hb_buffer_allocation_successful) X(hb_buffer_create) X(hb_buffer_destroy) \
    X(hb_buffer_get_glyph_infos) X(hb_buffer_get_glyph_positions) X(hb_buffer_reset) \
    X(hb_buffer_reverse) X(hb_buffer_set_direction) X(hb_buffer_set_script) X(hb_face_create) \
    X(hb_face_destroy) X(hb_face_get_glyph_count) X(hb_font_create) X(hb_font_destroy) \
    X(hb_font_get_face) X(hb_font_get_glyph_extents) X(hb_font_get_glyph_h_advance) \
    X(hb_shape_full) X(hb_unicode_funcs_get_default) X(hb_unicode_script)

#define FRIBIDI_FUNCTIONS(X) X(fribidi_get_bidi_types) X(fribidi_get_par_embedding_levels_ex)
// clang-format on

typedef struct FontLibraries {
#define X(name) __typeof__(name) *name; // NOLINT(bugprone-macro-parentheses): a declarator
    FREETYPE_FUNCTIONS(X)
    HARFBUZZ_FUNCTIONS(X)
    FRIBIDI_FUNCTIONS(X)
#undef X
} FontLibraries;

bool font_libraries_open(FontLibraries *libraries, Location user, Diagnostics *diagnostics);
