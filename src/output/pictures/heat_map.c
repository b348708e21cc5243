#include "output/pictures/heat_map.h"

#include "base/arena.h"

#include <string.h>

typedef struct Band {
    float from; // the least count in it
    const char *label;
    uint8_t color[3];
} Band;

// The scale is fixed, so that maps of different frames compare by eye.
static const Band bands[] = {
    {0, "0", {0, 0, 0}},      {1, "1", {28, 52, 140}},   {2, "2", {24, 140, 170}},
    {3, "3", {60, 180, 80}},  {4, "4", {235, 220, 50}},  {5, "5", {245, 150, 30}},
    {6, "6+", {220, 50, 35}}, {8, "8+", {215, 70, 200}}, {16, "16+", {255, 255, 255}},
};

// The legend's measures, in dots of `scale` pixels.
enum {
    GLYPH_WIDTH = 3,
    GLYPH_HEIGHT = 5,
    MARGIN = 2,
    SWATCH_HEIGHT = 4,
    CELL_WIDTH = 14,
    LEGEND_WIDTH = (int)COUNT_OF(bands) * CELL_WIDTH,
    LEGEND_HEIGHT = 3 * MARGIN + SWATCH_HEIGHT + GLYPH_HEIGHT,
    PIXELS_PER_SCALE = 320, // of the picture's width
};

static const uint8_t paper[3] = {48, 48, 48};
static const uint8_t ink[3] = {235, 235, 235};

// One octal digit a row, from the top; the highest bit is the left dot.
static unsigned glyph_for(char character) {
    static const uint16_t digits[] = {075557, 026227, 071747, 071717, 055711,
                                      074717, 074757, 071111, 075757, 075717};
    return character == '+' ? 002720 : digits[character - '0'];
}

typedef struct Legend {
    Pixels *map;
    int32_t top;   // in pixels
    int32_t scale; // pixels to a dot
} Legend;

static void fill_pixels(Pixels *map, int32_t left, int32_t top, int32_t width, int32_t height,
                        const uint8_t color[3]) {
    for (int32_t y = top; y < top + height; y++) {
        uint8_t *row = pixels_row(map, y);
        for (int32_t x = left; x < left + width; x++) {
            memcpy(row + (size_t)x * 3, color, 3);
        }
    }
}

static void fill_dots(const Legend *legend, int32_t left, int32_t top, int32_t width,
                      int32_t height, const uint8_t color[3]) {
    const int32_t scale = legend->scale;
    fill_pixels(legend->map, left * scale, legend->top + top * scale, width * scale, height * scale,
                color);
}

static void draw_label(const Legend *legend, const char *label, int32_t center, int32_t top) {
    enum { ADVANCE = GLYPH_WIDTH + 1, DOTS = GLYPH_WIDTH * GLYPH_HEIGHT };
    for (int32_t left = center - (int32_t)strlen(label) * ADVANCE / 2; *label; left += ADVANCE) {
        const unsigned glyph = glyph_for(*label++);
        for (int32_t dot = 0; dot < DOTS; dot++) {
            if (glyph >> (DOTS - 1 - dot) & 1) {
                fill_dots(legend, left + dot % GLYPH_WIDTH, top + dot / GLYPH_WIDTH, 1, 1, ink);
            }
        }
    }
}

static void draw_legend(const Legend *legend) {
    for (int32_t i = 0; i < (int32_t)COUNT_OF(bands); i++) {
        const int32_t left = i * CELL_WIDTH;
        fill_dots(legend, left + 1, MARGIN, CELL_WIDTH - 2, SWATCH_HEIGHT, bands[i].color);
        draw_label(legend, bands[i].label, left + CELL_WIDTH / 2, 2 * MARGIN + SWATCH_HEIGHT);
    }
}

static const Band *band_for(float count) {
    const Band *band = bands;
    while (band + 1 < bands + COUNT_OF(bands) && count >= band[1].from) {
        band++;
    }
    return band;
}

bool heat_map_draw(const Pixels *counts, Pixels *map) {
    const Legend legend = {map, counts->height, 1 + counts->width / PIXELS_PER_SCALE};
    const int32_t width = counts->width > LEGEND_WIDTH ? counts->width : LEGEND_WIDTH;
    if (!pixels_reshape(map, width, counts->height + LEGEND_HEIGHT * legend.scale, 3, PIXEL_BYTE)) {
        return false;
    }
    fill_pixels(map, 0, 0, map->width, map->height, paper);
    for (int32_t y = 0; y < counts->height; y++) {
        const float *row = pixels_row(counts, y);
        for (int32_t x = 0; x < counts->width; x++) {
            fill_pixels(map, x, y, 1, 1, band_for(row[x])->color);
        }
    }
    draw_legend(&legend);
    return true;
}
