// Lays out UTF-8 text in DejaVu Sans and rasterises it, on the CPU.
#pragma once

#include "base/area.h"
#include "scene/canvas.h"

// A zeroed Font is not loaded yet.
typedef struct Font {
    Arena arena;
    struct stbtt_fontinfo *info;
} Font;

void font_free(Font *font);

// Areas are in canvas pixels.
typedef struct TextRequest {
    const CanvasElement *element;
    Area area;   // the text is wrapped to this and aligned in it
    Area window; // what lies outside is left out
    float scale; // texels to the canvas pixel; lowered where the bitmap would be too large
} TextRequest;

typedef struct TextBitmap {
    int32_t width, height;
    uint8_t *coverage; // row 0 is the top; NULL when none of the text is in the window
    Area area;         // on whole texels, so that upright screen text stays sharp
} TextBitmap;

bool text_bitmap_make(TextBitmap *bitmap, Font *font, const TextRequest *request, Arena *arena,
                      Diagnostics *diagnostics);
