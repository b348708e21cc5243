#include "text/layout.h"

#define FIT_TOLERANCE 1e-3f // in pixels

// From the first line's ascent to this one's descent.
static float depth_to(const LineBreaker *layout, const Line *line) {
    return lines_snap(layout, layout->lines.items[0].ascent) - line->baseline -
           lines_snap(layout, line->descent);
}

static float block_height(const LineBreaker *layout) {
    return layout->lines.count ? depth_to(layout, &layout->lines.items[layout->lines.count - 1])
                               : 0;
}

static bool is_too_wide(const Line *line) {
    return line->width > line->right - line->left + FIT_TOLERANCE;
}

// Fitting

static bool fits(const LineBreaker *layout, float height) {
    LIST_EACH (const Line, line, layout->lines) {
        if (is_too_wide(line)) {
            return false;
        }
    }
    // Legacy Text would sooner split a word than shrink.
    const bool legacy = layout->text->style->typesetter == TYPESETTER_LEGACY;
    return block_height(layout) <= height + FIT_TOLERANCE && (legacy || !layout->split_word);
}

// Finds the greatest size that fits by bisection, among those that the typesetter tries.
static bool break_to_fit(LineBreaker *layout, float height, Arena *arena) {
    const TextStyle *style = layout->text->style;
    const float steps_per_pixel = style->typesetter == TYPESETTER_LEGACY ? layout->grid : 20;
    const float most_steps = 1 << 23; // that a float counts exactly
    float low = fminf(floorf(style->auto_size.x * steps_per_pixel + FIT_TOLERANCE), most_steps);
    float high = fminf(floorf(style->auto_size.y * steps_per_pixel + FIT_TOLERANCE), most_steps);
    while (low < high) {
        const float middle = ceilf((low + high) / 2);
        layout->font_size = middle / steps_per_pixel;
        if (!lines_break(layout, arena)) {
            return false;
        }
        if (fits(layout, height)) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    layout->font_size = low / steps_per_pixel;
    return lines_break(layout, arena);
}

// Overflow

static float glyph_end(const Glyph *glyph) {
    return glyph->pen.x + glyph->advance * glyph->size;
}

// Drops glyphs from the end of the line until `reserve` more pixels fit.
static void shorten(const LineBreaker *layout, Line *line, float reserve) {
    const Glyph *glyphs = layout->text->glyphs.items;
    const float room = line->right - line->left - reserve + FIT_TOLERANCE;
    while (line->end > line->start &&
           (glyph_is_blank(&glyphs[line->end - 1]) || glyph_end(&glyphs[line->end - 1]) > room)) {
        line->end--;
    }
    line->width = line->end > line->start ? glyph_end(&glyphs[line->end - 1]) : 0;
}

// The ellipsis takes the place of the first glyph that is cut.
static void end_with_ellipsis(const LineBreaker *layout, Line *line) {
    ShapedText *text = layout->text;
    Glyph ellipsis = text->ellipsis;
    ellipsis.letter.style = text->glyphs.items[line->end - 1].letter.style;
    lines_place_glyph(layout, &ellipsis, 0);
    shorten(layout, line, ellipsis.width);
    if (line->end < text->glyphs.count) {
        lines_place_glyph(layout, &ellipsis, line->width);
        text->glyphs.items[line->end++] = ellipsis;
        line->width += ellipsis.width;
    }
}

static void cut_overflow(LineBreaker *layout, float height) {
    const TextStyle *style = layout->text->style;
    const size_t all = layout->lines.count;
    size_t kept = 0;
    bool too_wide = false;
    while (kept < all && !too_wide &&
           depth_to(layout, &layout->lines.items[kept]) <= height + FIT_TOLERANCE) {
        // Legacy Text cuts only whole lines.
        too_wide =
            style->typesetter != TYPESETTER_LEGACY && is_too_wide(&layout->lines.items[kept]);
        kept++;
    }
    layout->lines.count = kept;
    if (kept == 0 || (kept == all && !too_wide)) {
        return;
    }
    Line *last = &layout->lines.items[kept - 1];
    if (style->overflow == OVERFLOW_ELLIPSIS) {
        end_with_ellipsis(layout, last);
    } else if (too_wide) {
        shorten(layout, last, 0);
    }
}

static void show_soft_hyphen(const LineBreaker *layout, Line *line) {
    Glyph *last = &layout->text->glyphs.items[line->end - 1];
    if (line->wrapped && last->letter.character == SOFT_HYPHEN) {
        const LetterStyle *style = last->letter.style;
        const float pen = last->pen.x;
        *last = layout->text->hyphen;
        last->letter.style = style;
        lines_place_glyph(layout, last, pen);
        line->width = pen + last->width;
    }
}

// Alignment

// Mirrors the glyphs from `start` up to `end` within the span that they take.
static void reverse_run(Glyph *glyphs, size_t start, size_t end) {
    float left = INFINITY;
    float right = -INFINITY;
    for (size_t i = start; i < end; i++) {
        left = fminf(left, glyphs[i].pen.x);
        right = fmaxf(right, glyphs[i].pen.x + glyphs[i].width);
    }
    for (size_t i = start; i < end; i++) {
        glyphs[i].pen.x = left + right - glyphs[i].pen.x - glyphs[i].width;
    }
}

// Rule L2 of the Unicode bidirectional algorithm, on the pens alone.
static void reorder(const ShapedText *text, const Line *line) {
    Glyph *glyphs = text->glyphs.items;
    size_t end = line->end;
    while (end > line->start && glyph_is_blank(&glyphs[end - 1])) {
        end--;
    }
    int32_t deepest = 0;
    for (size_t i = line->start; i < end; i++) {
        deepest = max_int(deepest, glyphs[i].level);
    }
    for (int32_t level = deepest; level > 0; level--) {
        for (size_t start = line->start, stop = start; start < end; start = ++stop) {
            while (stop < end && glyphs[stop].level >= level) {
                stop++;
            }
            reverse_run(glyphs, start, stop);
        }
    }
    if (text->style->right_to_left) {
        reverse_run(glyphs, line->start, end);
    }
}

// Shares the line's spare width between its spaces and its other gaps, as TextMeshPro does.
static void justify(const ShapedText *text, Line *line) {
    const float share_of_spaces = 0.6f;
    Glyph *glyphs = text->glyphs.items;
    size_t end = line->end;
    while (end > line->start && glyph_is_blank(&glyphs[end - 1])) {
        end--;
    }
    float counts[2] = {0}; // of the gaps before letters, and before spaces
    for (size_t i = line->start + 1; i < end; i++) {
        counts[glyph_is_blank(&glyphs[i])] += (float)!glyphs[i].joins;
    }
    if (counts[0] == 0) {
        return;
    }
    const float spare = line->right - line->left - line->width;
    const float shares[2] = {counts[1] > 0 ? 1 - share_of_spaces : 1, share_of_spaces};
    float shift = 0;
    for (size_t i = line->start + 1; i < end; i++) {
        const bool blank = glyph_is_blank(&glyphs[i]);
        const float added = glyphs[i].joins ? 0 : spare * shares[blank] / counts[blank];
        shift += added;
        glyphs[i - 1].width += added;
        glyphs[i].pen.x += shift;
    }
    line->width += spare;
}

// From the line's start and baseline. Empty when nothing is drawn.
static Area line_ink(const ShapedText *text, const Line *line) {
    Area ink = {0};
    for (size_t i = line->start; i < line->end; i++) {
        const Glyph *glyph = &text->glyphs.items[i];
        ink = area_union(ink, area_move(area_scale(glyph->ink, glyph->size), glyph->pen));
    }
    return ink;
}

// The bottom and top of what is aligned, from the first baseline.
static vec2s vertical_extent(const LineBreaker *layout) {
    const ShapedText *text = layout->text;
    const VerticalBasis basis = text->style->vertical_basis;
    if (basis == BASIS_BASELINE || basis == BASIS_CAPITALS) {
        return VEC2(0, basis == BASIS_CAPITALS ? text->metrics->cap_height * layout->font_size : 0);
    }
    if (basis == BASIS_INK) {
        Area ink = {0};
        LIST_EACH (const Line, line, layout->lines) {
            ink = area_union(ink, area_move(line_ink(text, line), VEC2(0, line->baseline)));
        }
        return VEC2(ink.low.y, ink.high.y);
    }
    const float top = lines_snap(layout, layout->lines.items[0].ascent);
    return VEC2(top - block_height(layout), top);
}

static void align_line(const LineBreaker *layout, Line *line, Area inner, float baseline) {
    const ShapedText *text = layout->text;
    const LetterStyle *style = text->glyphs.items[line->start].letter.style;
    line->right = isinf(line->right) ? area_size(inner).x : line->right;
    if (style->justify == JUSTIFY_ALL || (style->justify == JUSTIFY_WRAPPED && line->wrapped)) {
        justify(text, line);
    }
    reorder(text, line);
    vec2s span = VEC2(0, line->width);
    if (text->style->align_ink) {
        const Area ink = line_ink(text, line);
        span = VEC2(ink.low.x, ink.high.x);
    }
    const float start =
        inner.low.x + glm_lerp(line->left - span.x, line->right - span.y, style->alignment);
    line->left = lines_snap(layout, start);
    line->baseline += lines_snap(layout, baseline);
    for (size_t i = line->start; i < line->end; i++) {
        Glyph *glyph = &text->glyphs.items[i];
        glyph->pen = glms_vec2_add(glyph->pen, VEC2(line->left, line->baseline));
    }
}

static LineBreaker new_layout(ShapedText *text, float width, float grid) {
    // A plain text in a rectangle with no width is a label at a point.
    const bool unbounded = text->style->typesetter == TYPESETTER_PLAIN && !(width > 0);
    return (LineBreaker){.text = text,
                         .font_size = text->style->font_size,
                         .width = unbounded ? INFINITY : width,
                         .grid = grid};
}

bool text_lay_out(LineBreaker *layout, ShapedText *text, Area area, float grid, Arena *arena) {
    const TextStyle *style = text->style;
    const Area inner = area_inset(area, style->margin);
    const vec2s room = area_size(inner);
    *layout = new_layout(text, room.x, grid);
    if (!(style->auto_size.y > 0 ? break_to_fit(layout, room.y, arena)
                                 : lines_break(layout, arena))) {
        return false;
    }
    if (style->overflow != OVERFLOW_SHOW) {
        cut_overflow(layout, room.y);
    }
    if (layout->lines.count == 0) {
        return true;
    }
    const vec2s extent = vertical_extent(layout);
    const float baseline =
        glm_lerp(inner.low.y - extent.x, inner.high.y - extent.y, style->alignment.y);
    LIST_EACH (Line, line, layout->lines) {
        if (line->start < line->end) {
            show_soft_hyphen(layout, line);
            align_line(layout, line, inner, baseline);
        }
    }
    return true;
}

bool text_preferred_size(ShapedText *text, float width, float grid, Arena *arena, vec2s *size) {
    const TextStyle *style = text->style;
    const vec4s margin = glms_vec4_maxv(style->margin, glms_vec4_zero());
    LineBreaker layout = new_layout(text, width - style->margin.x - style->margin.z, grid);
    if (style->typesetter == TYPESETTER_TEXT_MESH_PRO && style->auto_size.y > 0) {
        layout.font_size = style->auto_size.y;
    }
    if (!lines_break(&layout, arena)) {
        return false;
    }
    float widest = 0;
    LIST_EACH (const Line, line, layout.lines) {
        widest = fmaxf(widest, line->left + line->width);
    }
    *size = VEC2(widest + margin.x + margin.z, block_height(&layout) + margin.y + margin.w);
    if (style->typesetter == TYPESETTER_TEXT_MESH_PRO) { // which rounds up to a hundredth
        *size = VEC2(floorf(size->x * 100 + 1) / 100, floorf(size->y * 100 + 1) / 100);
    }
    return true;
}
