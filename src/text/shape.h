// From letters to glyphs: picks each one's font, and has HarfBuzz substitute and position them.
#pragma once

#include "text/font_cache.h"
#include "text/letters.h"

// How much wider an imitated bold outline is, in ems. FreeType's own emboldening uses the same.
#define BOLD_THICKENING (1 / 24.0f)

#define SMALL_CAPS_SIZE 0.8f

typedef struct Glyph {
    Letter letter;     // the first that it stands for
    bool joins;        // it belongs with the glyph before, as an accent does
    uint8_t level;     // of the Unicode bidirectional algorithm: odd ones run from right to left
    uint32_t imitated; // the STYLE_BOLD and STYLE_ITALIC bits that its font lacks by design

    // One of the first two; neither for a character that is never drawn.
    struct Face *face;
    const AtlasGlyph *stored;
    uint32_t index;         // in the face
    const FontAtlas *atlas; // of its typeface; or NULL
    const FontMetrics *metrics;

    // In ems.
    float advance, kerning;
    vec2s offset;
    Area ink;

    // In pixels, once it is laid out.
    float size;  // of the em
    vec2s pen;   // on its baseline
    float width; // how far the pen then moves
} Glyph;

typedef struct ShapedText {
    const TextStyle *style;
    LIST(Glyph) glyphs;         // in logical order
    Glyph ellipsis;             // for OVERFLOW_ELLIPSIS
    Glyph hyphen;               // for a soft hyphen that ends a line
    const FontMetrics *metrics; // of the first font
    uint32_t missing;           // the first character that no font has; or 0
} ShapedText;

typedef struct TextSource {
    const char *text; // UTF-8
    const TextStyle *style;
    vec4s color;
    ColorSpace color_space;
    Location location; // where faults are reported
} TextSource;

// The glyphs point into `arena`, and into `fonts` until it is next used.
bool text_shape(ShapedText *shaped, const TextSource *source, FontCache *fonts, Arena *arena,
                Diagnostics *diagnostics);

// Ems of the glyph's face to those of the text.
static inline float glyph_face_scale(const Glyph *glyph) {
    return glyph->atlas ? glyph->atlas->scale : 1;
}

// Its size if it were no small capital, which its line and its rules follow.
static inline float glyph_full_size(const Glyph *glyph) {
    return glyph->letter.small ? glyph->size / SMALL_CAPS_SIZE : glyph->size;
}
