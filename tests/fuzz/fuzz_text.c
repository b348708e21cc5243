// Rich text through layout and painting. The first two bytes pick the style, and the rest is the
// text.
#include "text/text_bitmap.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static TextStyle style_from(uint8_t layout, uint8_t look) {
    return (TextStyle){.typesetter = (Typesetter)(layout % 3),
                       .overflow = (TextOverflow)(layout / 3 % 3),
                       .justify = (Justification)(layout / 9 % 3),
                       .vertical_basis = (VerticalBasis)(layout / 27 % 4),
                       .font_size = 12,
                       .auto_size = look & 1 ? VEC2(4, 20) : VEC2(0, 0),
                       .rich_text = true,
                       .kerning = true,
                       .wrap = look & 2,
                       .right_to_left = look & 4,
                       .align_ink = look & 8,
                       .alignment = VEC2(0.5f, 1),
                       .line_spacing = 1,
                       .face = {VEC4(1, 1, 1, 1), .intensity = 1},
                       .outline.width = look & 16 ? 0.1f : 0};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static FontCache fonts; // kept between inputs, as the renderer keeps it between texts
    if (size < 2) {
        return 0;
    }
    Arena arena = {0};
    Diagnostics diagnostics = {0};
    const TextStyle style = style_from(data[0], data[1]);
    const Area area = {VEC2(0, 0), VEC2(48, 32)};
    const TextRequest request = {.source = {arena_strndup(&arena, (const char *)data + 2, size - 2),
                                            &style, .color = VEC4(1, 1, 1, 1)},
                                 .area = area,
                                 .window = area,
                                 .grid = 1,
                                 .scale = 1,
                                 .most_texels = 1e4f};
    TextBitmap bitmap;
    if (request.source.text && !text_bitmap_make(&bitmap, &fonts, &request, &arena, &diagnostics) &&
        diagnostics.error_count == 0) {
        abort(); // it failed without saying why
    }
    diagnostics_free(&diagnostics);
    arena_free(&arena);
    return 0;
}
