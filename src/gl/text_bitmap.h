// Lays out UTF-8 text in DejaVu Sans and rasterises it, on the CPU.
#pragma once

#include "scene/canvas.h"

// A zeroed Font is not loaded yet.
typedef struct Font {
    Arena arena;
    struct stbtt_fontinfo *info;
} Font;

void font_free(Font *font);

typedef struct TextBitmap {
    int32_t width, height;
    uint8_t *coverage; // row 0 is the top
    float scale;       // texels to the canvas pixel
    vec2s corner;      // the bottom left, in canvas pixels from that of the element
} TextBitmap;

// Wraps the element's text to `size` and aligns it there. `scale` may be lowered to bound the
// bitmap.
bool text_bitmap_make(TextBitmap *bitmap, Font *font, const CanvasElement *element, vec2s size,
                      float scale, Arena *arena, Diagnostics *diagnostics);
