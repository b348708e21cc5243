#include "text/text_bitmap.h"

#include <stdio.h>
#include <stdlib.h>

#include <stb_truetype.h>

enum {
    FONT_BYTES = 4 << 20,
    MAX_SIDE = 8192, // of a bitmap, in texels
    MAX_EM_SIZE = 2048,
    MAX_INK = 1 << 28, // texels rasterised for one text; only piled-up accents come near it
};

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
    float ascent, line_height;
    LIST(Glyph) glyphs;
    LIST(float) line_widths;
    uint32_t missing; // the first character that the font lacks; or 0
} Layout;

static Layout empty_layout(const stbtt_fontinfo *info, float font_size) {
    int ascent;
    int descent;
    stbtt_GetFontVMetrics(info, &ascent, &descent, NULL);
    const float unit = stbtt_ScaleForMappingEmToPixels(info, font_size);
    return (Layout){info, unit, .ascent = unit * (float)ascent,
                    .line_height = unit * (float)(ascent - descent)};
}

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

typedef struct Painter {
    TextBitmap *bitmap;
    const Layout *layout;
    float scale; // texels to the canvas pixel
    int64_t ink; // texels rasterised so far
} Painter;

// Adds a glyph whose origin is at `origin`, in canvas pixels.
static bool paint(Painter *painter, int glyph, vec2s origin) {
    TextBitmap *bitmap = painter->bitmap;
    const float x = (origin.x - bitmap->area.low.x) * painter->scale;
    const float y = (bitmap->area.high.y - origin.y) * painter->scale;
    const float reach = 2 * (MAX_SIDE + MAX_EM_SIZE);
    if (!(fabsf(x) < reach && fabsf(y) < reach)) {
        return true;
    }
    const stbtt_fontinfo *info = painter->layout->info;
    const float scale = painter->layout->unit * painter->scale;
    const float shift = x - floorf(x);
    int box[4];
    stbtt_GetGlyphBitmapBoxSubpixel(info, glyph, scale, scale, shift, 0, &box[0], &box[1], &box[2],
                                    &box[3]);
    const Rect placed = {(int32_t)floorf(x) + box[0], (int32_t)roundf(y) + box[1], box[2] - box[0],
                         box[3] - box[1]};
    const Rect shown = rect_intersect(placed, (Rect){0, 0, bitmap->width, bitmap->height});
    if (rect_is_empty(shown)) {
        return true;
    }
    uint8_t *ink = calloc((size_t)placed.width, (size_t)placed.height);
    if (!ink) {
        return false;
    }
    stbtt_MakeGlyphBitmapSubpixel(info, ink, placed.width, placed.height, placed.width, scale,
                                  scale, shift, 0, glyph);
    for (int32_t row = shown.y; row < shown.y + shown.height; row++) {
        for (int32_t column = shown.x; column < shown.x + shown.width; column++) {
            uint8_t *texel = &bitmap->coverage[row * bitmap->width + column];
            const uint8_t added = ink[(row - placed.y) * placed.width + column - placed.x];
            *texel = (uint8_t)min_int(*texel + added, UINT8_MAX);
        }
    }
    free(ink);
    painter->ink += (int64_t)placed.width * placed.height;
    return true;
}

// The box round all the lines, aligned in the request's area.
static Area place_block(const Layout *layout, const TextRequest *request) {
    vec2s size = VEC2(0, layout->line_height * (float)layout->line_widths.count);
    LIST_EACH (const float, width, layout->line_widths) {
        size.x = fmaxf(size.x, *width);
    }
    const vec2s slack = glms_vec2_sub(area_size(request->area), size);
    const vec2s low =
        glms_vec2_add(request->area.low, glms_vec2_mul(slack, request->element->alignment));
    return (Area){low, glms_vec2_add(low, size)};
}

// Shapes the bitmap to hold `shown`, and gives its texels to the canvas pixel.
static float shape_bitmap(TextBitmap *bitmap, Area shown, const TextRequest *request) {
    const vec2s size = area_size(shown);
    const float scale = fminf(fminf(request->scale, MAX_EM_SIZE / request->element->font_size),
                              MAX_SIDE / fmaxf(size.x, size.y));
    const vec2s first = VEC2(floorf(shown.low.x * scale), floorf(shown.low.y * scale));
    const vec2s texels = VEC2(ceilf(size.x * scale) + 1, ceilf(size.y * scale) + 1);
    bitmap->width = (int32_t)texels.x;
    bitmap->height = (int32_t)texels.y;
    bitmap->area =
        (Area){glms_vec2_divs(first, scale), glms_vec2_divs(glms_vec2_add(first, texels), scale)};
    return scale;
}

static bool paint_block(Painter *painter, Area block, float alignment) {
    const Layout *layout = painter->layout;
    LIST_EACH (const Glyph, glyph, layout->glyphs) {
        const float slack = area_size(block).x - layout->line_widths.items[glyph->line];
        // Lines start on whole texels, so that a word looks the same wherever it is put.
        const float start = roundf((block.low.x + slack * alignment) * painter->scale);
        const float drop = layout->ascent + layout->line_height * (float)glyph->line;
        const vec2s origin = VEC2(start / painter->scale + glyph->x, block.high.y - drop);
        if (painter->ink > MAX_INK || !paint(painter, glyph->index, origin)) {
            return false;
        }
    }
    return true;
}

bool text_bitmap_make(TextBitmap *bitmap, Font *font, const TextRequest *request, Arena *arena,
                      Diagnostics *diagnostics) {
    const CanvasElement *element = request->element;
    const Location at = origin_locate(&element->origin, "text", arena);
    *bitmap = (TextBitmap){0};
    if (!font->info && !font_load(font, at, diagnostics)) {
        return false;
    }
    Layout layout = empty_layout(font->info, element->font_size);
    const float width = area_size(request->area).x;
    if (!lay_out(&layout, element->text, width > 0 ? width : FLT_MAX, arena)) {
        return false;
    }
    if (layout.missing) {
        diagnose(diagnostics, DIAG_NOT_REPRODUCED, at,
                 "DejaVu Sans has no U+%04X, so a box is drawn; use an image for this text",
                 (unsigned)layout.missing);
    }
    // Accents and overhangs reach a little beyond the block.
    const Area block = place_block(&layout, request);
    const Area shown = area_intersect(area_grow(block, element->font_size / 4), request->window);
    if (area_is_empty(shown)) {
        return true;
    }
    Painter painter = {bitmap, &layout, .scale = shape_bitmap(bitmap, shown, request)};
    bitmap->coverage = arena_alloc(arena, (size_t)bitmap->width, (size_t)bitmap->height);
    if (bitmap->coverage && paint_block(&painter, block, element->alignment.x)) {
        return true;
    }
    return painter.ink > MAX_INK &&
           diagnose(diagnostics, DIAG_LIMIT, at,
                    "too many characters lie on top of each other; remove the combining marks, or "
                    "use a smaller font_size");
}
