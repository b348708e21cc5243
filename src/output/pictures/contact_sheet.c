#include "output/pictures/contact_sheet.h"

#include "base/limits.h"
#include "text/text_bitmap.h"

#include <string.h>

enum {
    GAP = 8, // pixels between cells, and around them
    LABEL_HEIGHT = 20,
    FONT_SIZE = 12,
    LEAST_CELL_WIDTH = 96,
    CHEQUER_SIDE = 8,
    PAPER = 40, // grey levels
    EMPTY_CELL = 64,
    INK = 225,
};

// The pixels of a side of `size` that make up pixel `index` of one of `reduced`.
typedef struct Span {
    int32_t first, end;
} Span;

static Span span_of(int32_t index, int32_t reduced, int32_t size) {
    return (Span){(int32_t)((int64_t)index * size / reduced),
                  (int32_t)((int64_t)(index + 1) * size / reduced)};
}

// A box filter in linear light. The result is premultiplied.
static vec4s average(const Pixels *picture, Span columns, Span rows, const float to_linear[256]) {
    vec4s sum = {0};
    for (int32_t y = rows.first; y < rows.end; y++) {
        const uint8_t *rgba = (const uint8_t *)pixels_row(picture, y) + 4 * (size_t)columns.first;
        for (int32_t x = columns.first; x < columns.end; x++, rgba += 4) {
            const vec4s color = VEC4(to_linear[rgba[0]], to_linear[rgba[1]], to_linear[rgba[2]], 1);
            sum = glms_vec4_muladds(color, (float)rgba[3] / 255, sum);
        }
    }
    return glms_vec4_divs(sum, (float)((columns.end - columns.first) * (rows.end - rows.first)));
}

bool thumbnail_make(const Pixels *picture, Pixels *thumbnail) {
    const int32_t longest = max_int(max_int(picture->width, picture->height), THUMBNAIL_SIDE);
    const int32_t width = max_int((picture->width * THUMBNAIL_SIDE + longest / 2) / longest, 1);
    const int32_t height = max_int((picture->height * THUMBNAIL_SIDE + longest / 2) / longest, 1);
    if (!pixels_reshape(thumbnail, width, height, 3, PIXEL_BYTE)) {
        return false;
    }
    float to_linear[256];
    for (size_t level = 0; level < COUNT_OF(to_linear); level++) {
        to_linear[level] = srgb_to_linear((float)level / 255);
    }
    for (int32_t y = 0; y < height; y++) {
        uint8_t *out = pixels_row(thumbnail, y);
        for (int32_t x = 0; x < width; x++) {
            const vec4s color = average(picture, span_of(x, width, picture->width),
                                        span_of(y, height, picture->height), to_linear);
            const float chequer = to_linear[(x / CHEQUER_SIDE + y / CHEQUER_SIDE) % 2 ? 150 : 180];
            for (int channel = 0; channel < 3; channel++) {
                const float over = color.raw[channel] + (1 - color.w) * chequer;
                *out++ = (uint8_t)lroundf(255 * linear_to_srgb(glm_clamp_zo(over)));
            }
        }
    }
    return true;
}

// A thumbnail's room, in pixels from the sheet's top left. Its label goes below.
typedef struct Cell {
    int32_t left, top, width, height;
} Cell;

static uint8_t *pixel_at(const Pixels *sheet, int32_t x, int32_t y) {
    return (uint8_t *)pixels_row(sheet, y) + 3 * (size_t)x;
}

static void draw_thumbnail(const Pixels *sheet, Cell cell, const Pixels *thumbnail) {
    if (thumbnail->width == 0) {
        for (int32_t y = 0; y < cell.height; y++) {
            memset(pixel_at(sheet, cell.left, cell.top + y), EMPTY_CELL, 3 * (size_t)cell.width);
        }
    }
    const int32_t left = cell.left + (cell.width - thumbnail->width) / 2;
    const int32_t top = cell.top + (cell.height - thumbnail->height) / 2;
    for (int32_t y = 0; y < thumbnail->height; y++) {
        memcpy(pixel_at(sheet, left, top + y), pixels_row(thumbnail, y),
               pixels_row_bytes(thumbnail));
    }
}

// Keeps the end of a long label, where paths differ.
static void append_fitting(Text *out, const char *label, int32_t width) {
    const size_t room = (size_t)width * 7 / 4 / FONT_SIZE; // letters average 4/7 of an em
    Text printable = {0};
    text_append_printable(&printable, label);
    size_t length = 0;
    for (const char *at = text_string(&printable); *at; length++) {
        utf8_next(&at);
    }
    const char *rest = text_string(&printable);
    if (length > room) {
        text_append(out, "\xE2\x80\xA6");
        for (; length >= room; length--) {
            utf8_next(&rest);
        }
    }
    text_append(out, rest);
    out->failed |= printable.failed;
    text_free(&printable);
}

static void paint_label(const Pixels *sheet, Cell cell, const TextBitmap *bitmap) {
    const int32_t left = (int32_t)lroundf(bitmap->area.low.x);
    const int32_t bottom = (int32_t)lroundf(bitmap->area.low.y);
    for (int32_t row = 0; bitmap->texels && row < bitmap->height; row++) {
        for (int32_t column = 0; column < bitmap->width; column++) {
            const int32_t x = left + column;
            const int32_t y = LABEL_HEIGHT - 1 - (bottom + row);
            const float coverage = bitmap->texels[row * bitmap->width + column].w;
            if (x >= 0 && x < cell.width && y >= 0 && y < LABEL_HEIGHT) {
                memset(pixel_at(sheet, cell.left + x, cell.top + cell.height + y),
                       (int)lroundf(glm_lerp(PAPER, INK, glm_clamp_zo(coverage))), 3);
            }
        }
    }
}

static bool draw_label(const Pixels *sheet, Cell cell, const char *label, FontCache *fonts,
                       Diagnostics *diagnostics) {
    const TextStyle style = {.font_size = FONT_SIZE,
                             .kerning = true,
                             .alignment = VEC2(0.5f, 0.5f),
                             .line_spacing = 1,
                             .face = {.color = VEC4(1, 1, 1, 1), .intensity = 1}};
    const Area area = {VEC2(0, 0), VEC2((float)cell.width, LABEL_HEIGHT)};
    Text fitting = {0};
    append_fitting(&fitting, label, cell.width);
    const TextRequest request = {
        .source = {.text = text_string(&fitting), .style = &style, .color = VEC4(1, 1, 1, 1)},
        .area = area,
        .window = area,
        .grid = 1,
        .scale = 1,
        .most_texels = INFINITY};
    Arena arena = {0};
    TextBitmap bitmap;
    const bool ok =
        !fitting.failed && text_bitmap_make(&bitmap, fonts, &request, &arena, diagnostics);
    if (ok) {
        paint_label(sheet, cell, &bitmap);
    }
    arena_free(&arena);
    text_free(&fitting);
    return ok;
}

bool contact_sheet_draw(const ContactTile *tiles, size_t count, Pixels *sheet,
                        Diagnostics *diagnostics) {
    Cell cell = {.width = LEAST_CELL_WIDTH, .height = 1};
    for (size_t i = 0; i < count; i++) {
        cell.width = max_int(cell.width, tiles[i].thumbnail.width);
        cell.height = max_int(cell.height, tiles[i].thumbnail.height);
    }
    const int64_t across = cell.width + GAP;
    const int64_t down = cell.height + LABEL_HEIGHT + GAP;
    const int64_t columns = (int64_t)ceil(sqrt((double)count));
    const int64_t width = GAP + columns * across;
    const int64_t height = GAP + ((int64_t)count + columns - 1) / columns * down;
    if (width > LIMIT_IMAGE_SIDE || height > LIMIT_IMAGE_SIDE ||
        width * height > LIMIT_IMAGE_PIXELS) {
        return diagnose(diagnostics, DIAG_LIMIT, (Location){0},
                        "%zu pictures make a contact sheet of more than %d pixels, or %d a side; "
                        "draw fewer at a time",
                        count, LIMIT_IMAGE_PIXELS, LIMIT_IMAGE_SIDE);
    }
    if (!pixels_reshape(sheet, (int32_t)width, (int32_t)height, 3, PIXEL_BYTE)) {
        return false;
    }
    memset(sheet->data, PAPER, 3 * pixels_count(sheet));
    FontCache fonts = {0};
    bool ok = true;
    for (int64_t i = 0; ok && i < (int64_t)count; i++) {
        cell.left = (int32_t)(GAP + i % columns * across);
        cell.top = (int32_t)(GAP + i / columns * down);
        draw_thumbnail(sheet, cell, &tiles[i].thumbnail);
        ok = draw_label(sheet, cell, tiles[i].label, &fonts, diagnostics);
    }
    font_cache_free(&fonts);
    return ok;
}
