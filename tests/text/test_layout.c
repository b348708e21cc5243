// Line breaking, fitting, alignment and tags, in a font whose every letter advances half an em.
#include "support/unit.h"

#include "text/layout.h"

typedef struct Fixture {
    Arena arena;
    Diagnostics diagnostics;
    FontCache fonts;
    FontAtlas atlas;
    Typeface typeface;
    TextStyle style;
    ShapedText text;
    LineBreaker layout;
} Fixture;

// At size 20 a letter advances 10 and a space 5; a line ascends 16, descends 4 and is 25 high.
static int set_up(void **state) {
    static const AtlasGlyph letter = {1, 0.5f, .ink = {{{0.1f, 0}}, {{0.3f, 0.6f}}}};
    static const AtlasGlyph space = {2, .advance = 0.25f};
    Fixture *f = test_calloc(1, sizeof *f);
    f->atlas = (FontAtlas){.metrics = {.ascent = 0.8f,
                                       .descent = -0.2f,
                                       .line_height = 1.25f,
                                       .cap_height = 0.7f,
                                       .superscript = 0.6f,
                                       .subscript = -0.3f,
                                       .script_size = 0.5f,
                                       .tab_width = 2},
                           .scale = 1,
                           .bold_spacing = 0.1f};
    for (const char *at = " abcdefgAB-<>/=#…日本語。"; *at;) {
        const uint32_t character = utf8_next(&at);
        assert_true(map_put(&f->atlas.glyphs, &f->arena, &character, sizeof character,
                            (void *)(character == ' ' ? &space : &letter)));
    }
    f->typeface.atlas = &f->atlas;
    f->style = (TextStyle){TYPESETTER_TEXT_MESH_PRO, {&f->typeface, 1, 1}, .font_size = 20,
                           .rich_text = true,        .wrap = true,         .alignment = VEC2(0, 1),
                           .line_spacing = 1};
    *state = f;
    return 0;
}

static int tear_down(void **state) {
    Fixture *f = *state;
    font_cache_free(&f->fonts);
    diagnostics_free(&f->diagnostics);
    arena_free(&f->arena);
    test_free(f);
    return 0;
}

// Lays the text out in a rectangle at the origin, and returns what shows, with | between lines.
static const char *set(Fixture *f, const char *string, float width, float height) {
    const TextSource source = {string, &f->style, VEC4(1, 1, 1, 0.8f),
                               .color_space = COLOR_SPACE_GAMMA};
    assert_true(text_shape(&f->text, &source, &f->fonts, &f->arena, &f->diagnostics));
    assert_true(
        text_lay_out(&f->layout, &f->text, (Area){.high = VEC2(width, height)}, 1, &f->arena));
    Text shown = {0};
    LIST_EACH (const Line, line, f->layout.lines) {
        text_append(&shown, line > f->layout.lines.items ? "|" : "");
        for (size_t i = line->start; i < line->end; i++) {
            const Glyph *glyph = &f->text.glyphs.items[i];
            if (!glyph_is_blank(glyph)) {
                text_append_codepoint(&shown, glyph->letter.character);
            }
        }
    }
    const char *copy = arena_strdup(&f->arena, text_string(&shown));
    text_free(&shown);
    return copy;
}

#define assert_pen(f, index, across, up)                                                           \
    do {                                                                                           \
        assert_float_equal((f)->text.glyphs.items[index].pen.x, across, 1e-3f);                    \
        assert_float_equal((f)->text.glyphs.items[index].pen.y, up, 1e-3f);                        \
    } while (0)

static void each_typesetter_has_its_own_breaks(void **state) {
    Fixture *f = *state;
    assert_string_equal(set(f, "ab cd e", 45, 99), "abcd|e");
    assert_string_equal(set(f, "ab cd e", 44, 99), "ab|cde");
    assert_string_equal(set(f, "a-bcd abcdef", 40, 99), "a-|bcd|abcd|ef");
    assert_string_equal(set(f, "日本語。日", 30, 99), "日本|語。日");
    assert_string_equal(set(f, "a <nobr>b c</nobr>", 30, 99), "a|bc");
    assert_string_equal(set(f, "a<shy>b<shy>cd", 30, 99), "ab-|cd");
    assert_string_equal(set(f, "<margin right=10 left=15%>abc d", 50, 99), "abc|d");
    assert_pen(f, 0, 7.5f, 99 - 16);
    assert_string_equal(set(f, "a\n", 30, 99), "a");
    f->style.typesetter = TYPESETTER_LEGACY;
    assert_string_equal(set(f, "a-bcd\n", 40, 99), "a-bc|d|");
    f->style.typesetter = TYPESETTER_PLAIN;
    assert_string_equal(set(f, "a abcdef", 40, 99), "a|abcdef");
    f->style.wrap = false;
    assert_string_equal(set(f, "a abcdef", 40, 99), "aabcdef");
}

static void lines_are_aligned_inside_the_margins(void **state) {
    Fixture *f = *state;
    f->style.margin = VEC4(1, 2, 3, 4);
    f->style.alignment = VEC2(1, 0);
    set(f, "ab \nc", 100, 80);
    assert_pen(f, 0, 97 - 20, 2 + 4 + 25);
    assert_pen(f, 4, 97 - 10, 2 + 4);
    f->style.alignment = VEC2(0.5f, 0.5f);
    set(f, "ab", 100, 80);
    assert_pen(f, 0, 49 - 10, 39 - 6);
    const float baselines[] = {
        [BASIS_INK] = 39 - 6, [BASIS_BASELINE] = 39, [BASIS_CAPITALS] = 39 - 7};
    f->style.align_ink = true;
    for (VerticalBasis basis = BASIS_INK; basis <= BASIS_CAPITALS; basis++) {
        f->style.vertical_basis = basis;
        set(f, "ab", 100, 80);
        assert_pen(f, 0, 49 - (2 + 16) / 2.0f, baselines[basis]);
    }
}

static void gaps_are_in_ems(void **state) {
    Fixture *f = *state;
    f->style.character_gap = 0.1f;
    f->style.word_gap = 0.2f;
    f->style.line_gap = 0.3f;
    f->style.paragraph_gap = 0.5f;
    f->style.line_spacing = 2;
    set(f, "a b c\nd", 35, 100);
    assert_pen(f, 2, 12 + 11, 84);
    assert_pen(f, 4, 0, 84 - 56);
    assert_pen(f, 6, 0, 84 - 56 - 66);
}

static void justifying_gives_spaces_three_fifths(void **state) {
    Fixture *f = *state;
    f->style.justify = JUSTIFY_WRAPPED;
    assert_string_equal(set(f, "ab c de", 45, 100), "abc|de");
    assert_pen(f, 1, 10 + 2, 84);
    assert_pen(f, 3, 25 + 10, 84);
    assert_pen(f, 6, 10, 59);
    f->style.justify = JUSTIFY_ALL;
    set(f, "ab c de", 45, 100);
    assert_pen(f, 6, 35, 59);
}

static void overflow_is_cut_by_lines_and_by_letters(void **state) {
    Fixture *f = *state;
    f->style.overflow = OVERFLOW_TRUNCATE;
    assert_string_equal(set(f, "abc def g", 30, 45), "abc|def");
    assert_string_equal(set(f, "abc def g", 30, 44), "abc");
    assert_string_equal(set(f, "abc", 30, 19), "");
    f->style.overflow = OVERFLOW_ELLIPSIS;
    assert_string_equal(set(f, "abc def g", 30, 45), "abc|de…");
    assert_string_equal(set(f, "abc def", 30, 45), "abc|def");
    f->style.wrap = false;
    assert_string_equal(set(f, "abcdef\ng", 45, 99), "abc…");
    f->style.overflow = OVERFLOW_TRUNCATE;
    assert_string_equal(set(f, "abcdef\ng", 45, 99), "abcd");
    f->style.typesetter = TYPESETTER_LEGACY;
    assert_string_equal(set(f, "abcdef\ng", 45, 99), "abcdef|g");
}

static void auto_size_finds_the_greatest_that_fits(void **state) {
    Fixture *f = *state;
    f->style.auto_size = VEC2(5, 60);
    assert_string_equal(set(f, "abc de", 50, 200), "abc|de");
    assert_float_equal(f->layout.font_size, 33.3f, 1e-3f); // three letters in 50, by twentieths
    set(f, "abc de", 500, 27);
    assert_float_equal(f->layout.font_size, 27, 1e-3f);
    set(f, "a", 500, 500);
    assert_float_equal(f->layout.font_size, 60, 1e-3f);
    set(f, "a", 1, 1);
    assert_float_equal(f->layout.font_size, 5, 1e-3f);
    f->style.typesetter = TYPESETTER_LEGACY;
    assert_string_equal(set(f, "abcd", 40, 90), "ab|cd");
    assert_float_equal(f->layout.font_size, 40, 1e-3f);
}

static void tags_size_and_move_letters(void **state) {
    Fixture *f = *state;
    set(f, "<size=200%>a</size><size=+10>b</size><b>c</b><sup>d</sup><voffset=-0.5em>e", 200, 100);
    assert_pen(f, 0, 0, 100 - 32);
    assert_pen(f, 2, 20 + 15, 68);
    assert_pen(f, 3, 35 + 12, 68 + 6);
    assert_pen(f, 4, 47 + 5, 68 - 10);
    set(f, "a<space=7>b<pos=25%>c\td<cspace=3>e<mspace=1em>fg", 200, 100);
    assert_pen(f, 2, 17, 84);
    assert_pen(f, 4, 50, 84);
    assert_pen(f, 6, 80, 84);
    assert_pen(f, 9, 90 + 13 + 23 + (20 - 8) / 2.0f, 84);
    set(f, "<line-height=30><margin-left=4>a<indent=20>b cd<br><align=right><margin-right=6>e", 50,
        100);
    assert_pen(f, 1, 24, 84);
    assert_pen(f, 3, 24, 54);
    assert_pen(f, 6, 50 - 6 - 10, 24);
}

static void tags_change_case_and_colour(void **state) {
    Fixture *f = *state;
    assert_string_equal(
        set(f, "<uppercase>a</allcaps>b<lowercase>A</lowercase><smallcaps>aB", 200, 99), "AbaAB");
    assert_float_equal(f->text.glyphs.items[3].size, 16, 1e-4f);
    assert_float_equal(f->text.glyphs.items[4].size, 20, 1e-4f);
    set(f, "<color=#336699>a<#f008>b</color><alpha=#33>c", 200, 99);
    const vec4s expected[] = {VEC4(0.2f, 0.4f, 0.6f, 0.8f), VEC4(1, 0, 0, 8 / 15.0f),
                              VEC4(0.2f, 0.4f, 0.6f, 0.2f)};
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        assert_true(glms_vec4_distance(f->text.glyphs.items[i].letter.style->color, expected[i]) <
                    1e-5f);
    }
}

static void what_is_no_tag_is_drawn(void **state) {
    Fixture *f = *state;
    assert_string_equal(set(f, "<c>a<#ab><noparse><b></noparse><b>", 999, 99), "<c>a<#ab><b>");
    f->style.typesetter = TYPESETTER_LEGACY;
    assert_string_equal(set(f, "<b>a</b><#abc>", 999, 99), "a<#abc>");
    assert_string_equal(set(f, "<b>a</b><b>", 999, 99), "<b>a</b><b>");
    f->style.rich_text = false;
    assert_string_equal(set(f, "<b>a</b>", 999, 99), "<b>a</b>");
}

static void right_to_left_reverses_each_line(void **state) {
    Fixture *f = *state;
    f->style.right_to_left = true;
    set(f, "a bc de", 35, 100);
    assert_pen(f, 0, 25, 84);
    assert_pen(f, 3, 0, 84);
    assert_pen(f, 5, 10, 59);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(each_typesetter_has_its_own_breaks),
        TEST(lines_are_aligned_inside_the_margins),
        TEST(gaps_are_in_ems),
        TEST(justifying_gives_spaces_three_fifths),
        TEST(overflow_is_cut_by_lines_and_by_letters),
        TEST(auto_size_finds_the_greatest_that_fits),
        TEST(tags_size_and_move_letters),
        TEST(tags_change_case_and_colour),
        TEST(what_is_no_tag_is_drawn),
        TEST(right_to_left_reverses_each_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
