#include "gl/text_bitmap.h"

#include <stdio.h>

#include <stb_truetype.h>

enum { LARGEST_SIDE = 4096, FONT_BYTES = 4 << 20 };

static bool font_load(Font *font, Location user, Diagnostics *diagnostics) {
    static const char *const paths[] = {
        "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",   // Debian, Ubuntu
        "/usr/share/fonts/dejavu-sans-fonts/DejaVuSans.ttf", // Fedora
        "/usr/share/fonts/TTF/DejaVuSans.ttf",               // Arch
        "/usr/share/fonts/dejavu/DejaVuSans.ttf",            // Alpine, Gentoo
    };
    stbtt_fontinfo *info = ARENA_NEW(&font->arena, stbtt_fontinfo);
    uint8_t *bytes = arena_alloc(&font->arena, FONT_BYTES, 1);
    for (size_t i = 0; info && bytes && !font->info && i < COUNT_OF(paths); i++) {
        FILE *file = fopen(paths[i], "rbe");
        if (file) {
            const bool whole = fread(bytes, 1, FONT_BYTES, file) > 0 && feof(file);
            font->info = whole && stbtt_InitFont(info, bytes, 0) ? info : NULL;
            fclose(file);
        }
    }
    if (font->info) {
        return true;
    }
    font_free(font);
    return info && bytes &&
           diagnose(diagnostics, DIAG_MISSING_DEPENDENCY, user,
                    "text needs the font DejaVu Sans; install fonts-dejavu-core");
}

void font_free(Font *font) {
    arena_free(&font->arena);
    font->info = NULL;
}

// Lengths are in canvas pixels.
typedef struct Glyph {
    int index;
    float x;
    size_t line;
} Glyph;

typedef struct Layout {
    const stbtt_fontinfo *info;
    float unit; // canvas pixels to the font unit
    LIST(Glyph) glyphs;
    LIST(float) line_widths;
    uint32_t missing; // the first character that the font lacks; or 0
} Layout;

static float advance_of(const Layout *layout, int previous, int glyph, float *kerning) {
    int advance;
    stbtt_GetGlyphHMetrics(layout->info, glyph, &advance, NULL);
    *kerning = previous
                   ? layout->unit * (float)stbtt_GetGlyphKernAdvance(layout->info, previous, glyph)
                   : 0;
    return layout->unit * (float)advance;
}

// Moves the word that starts at glyph `first` to the start of the next line.
static float wrap_word(Layout *layout, size_t first, float pen) {
    const float start = first < layout->glyphs.count ? layout->glyphs.items[first].x : pen;
    for (size_t i = first; i < layout->glyphs.count; i++) {
        layout->glyphs.items[i].x -= start;
        layout->glyphs.items[i].line++;
    }
    return pen - start;
}

static bool lay_out(Layout *layout, const char *text, float wrap_width, Arena *arena) {
    float pen = 0;
    float width_before_word = 0; // 0 while the word is the line's first
    float inked = 0;
    size_t word = 0;
    int previous = 0;
    while (*text) {
        const uint32_t character = utf8_next(&text);
        const bool blank = character == ' ' || character == '\t';
        if (character == '\n' || blank) {
            word = layout->glyphs.count;
            width_before_word = blank ? inked : 0;
        }
        if (character == '\n') {
            if (!LIST_ADD(arena, layout->line_widths, inked)) {
                return false;
            }
            pen = inked = 0;
            previous = 0;
        }
        if (character < ' ' && !blank) {
            continue;
        }
        const int glyph = stbtt_FindGlyphIndex(layout->info, blank ? ' ' : (int)character);
        layout->missing = glyph || layout->missing ? layout->missing : character;
        float kerning;
        const float advance = advance_of(layout, previous, glyph, &kerning);
        previous = glyph;
        pen += kerning;
        if (!blank && width_before_word > 0 && pen + advance > wrap_width) {
            if (!LIST_ADD(arena, layout->line_widths, width_before_word)) {
                return false;
            }
            pen = wrap_word(layout, word, pen);
            width_before_word = 0;
        }
        if (!blank &&
            !LIST_ADD(arena, layout->glyphs, (Glyph){glyph, pen, layout->line_widths.count})) {
            return false;
        }
        pen += advance;
        inked = blank ? inked : pen;
    }
    return LIST_ADD(arena, layout->line_widths, inked);
}

// Adds a glyph whose origin is at x, on the baseline at row `baseline`.
static bool paint(TextBitmap *bitmap, const Layout *layout, int glyph, float x, int32_t baseline) {
    const float scale = layout->unit * bitmap->scale;
    int width = 0;
    int height = 0;
    int left = 0;
    int top = 0;
    uint8_t *ink = stbtt_GetGlyphBitmapSubpixel(layout->info, scale, scale, x - floorf(x), 0, glyph,
                                                &width, &height, &left, &top);
    const Rect placed = {(int32_t)floorf(x) + left, baseline + top, width, height};
    const Rect shown = rect_intersect(placed, (Rect){0, 0, bitmap->width, bitmap->height});
    for (int32_t row = shown.y; ink && row < shown.y + shown.height; row++) {
        for (int32_t column = shown.x; column < shown.x + shown.width; column++) {
            uint8_t *texel = &bitmap->coverage[row * bitmap->width + column];
            *texel =
                (uint8_t)min_int(*texel + ink[(row - placed.y) * width + column - placed.x], 255);
        }
    }
    stbtt_FreeBitmap(ink, NULL);
    return ink || rect_is_empty(placed);
}

bool text_bitmap_make(TextBitmap *bitmap, Font *font, const CanvasElement *element, vec2s size,
                      float scale, Arena *arena, Diagnostics *diagnostics) {
    const Location at = origin_locate(&element->origin, "text", arena);
    if (!font->info && !font_load(font, at, diagnostics)) {
        return false;
    }
    Layout layout = {.info = font->info,
                     .unit = stbtt_ScaleForMappingEmToPixels(font->info, element->font_size)};
    if (!lay_out(&layout, element->text, size.x > 0 ? size.x : FLT_MAX, arena)) {
        return false;
    }
    if (layout.missing) {
        diagnose(diagnostics, DIAG_NOT_REPRODUCED, at,
                 "DejaVu Sans has no U+%04X, so a box is drawn; use an image for this text",
                 (unsigned)layout.missing);
    }
    int ascent;
    int descent;
    stbtt_GetFontVMetrics(font->info, &ascent, &descent, NULL);
    const float line_height = layout.unit * (float)(ascent - descent);
    vec2s block = VEC2(0, line_height * (float)layout.line_widths.count);
    LIST_EACH (const float, width, layout.line_widths) {
        block.x = fmaxf(block.x, *width);
    }
    // Accents and overhangs reach a little beyond the block.
    const float margin = element->font_size / 4;
    scale = fminf(scale, (LARGEST_SIDE - 4) / (fmaxf(block.x, block.y) + 2 * margin));
    const float border = ceilf(margin * scale);
    *bitmap = (TextBitmap){.width = (int32_t)(ceilf(block.x * scale) + 2 * border),
                           .height = (int32_t)(ceilf(block.y * scale) + 2 * border),
                           .scale = scale};
    // Whole texels from the element's corner, so that upright screen text stays sharp.
    const vec2s slack = glms_vec2_mul(glms_vec2_sub(size, block), element->alignment);
    bitmap->corner = VEC2((roundf(slack.x * scale) - border) / scale,
                          (roundf(slack.y * scale) - border) / scale);
    bitmap->coverage = arena_alloc(arena, (size_t)bitmap->width, (size_t)bitmap->height);
    bool painted = bitmap->coverage != NULL;
    LIST_EACH (const Glyph, glyph, layout.glyphs) {
        const float indent =
            (block.x - layout.line_widths.items[glyph->line]) * element->alignment.x;
        const float baseline = layout.unit * (float)ascent + line_height * (float)glyph->line;
        painted =
            painted && paint(bitmap, &layout, glyph->index, border + (indent + glyph->x) * scale,
                             (int32_t)(border + roundf(baseline * scale)));
    }
    return painted;
}
