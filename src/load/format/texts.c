#include "load/format/texts.h"

#include "io/path.h"
#include "load/unity/files/font_asset.h"
#include "text/font_cache.h"
#include "text/letters.h"
#include "text/limits.h"

// The words run row by row from the bottom left.
static bool store_named_point(const Value *value, void *point) {
    const int32_t column = value->as.integer % 3;
    const int32_t row = value->as.integer / 3;
    *(vec2s *)point = VEC2((float)column / 2, (float)row / 2);
    return true;
}

static const Type named_point = {KIND_WORD,
                                 WORDS("bottom_left", "bottom", "bottom_right", "left", "center",
                                       "right", "top_left", "top", "top_right"),
                                 SYNONYMS({"bottom_center", 1}, {"middle_left", 3},
                                          {"middle_center", 4}, {"middle_right", 5},
                                          {"top_center", 7}),
                                 .store = store_named_point};
const Type anchor_point_type = {KIND_CHOICE, .name = "anchor", FORMS(&named_point, &vec2_type),
                                .help = "A point of a rectangle: a name, or [x, y] from (0, 0) at "
                                        "the bottom left to (1, 1) at the top right."};

// Fonts

static const FontFile *read_font_file(const Files *files, const char *path, Location from,
                                      Arena *arena) {
    Bytes bytes;
    if (!files_read(files, path, LIMIT_FONT_FILE_BYTES, from, arena, &bytes)) {
        return NULL;
    }
    const FontFile file = font_file_of(path, bytes);
    FontCache trial = {0};
    const bool opens = font_file_check(&file, &trial, from, files->diagnostics);
    font_cache_free(&trial);
    return opens ? arena_copy(arena, &file, sizeof file) : NULL;
}

static Typeface read_typeface(const Value *value) {
    Reader *reader = value->reader;
    const Files *files = &reader->assets->files;
    const Location from = value_locate(value, reader->arena);
    const char *path = files_resolve(files, reader->document->folder, value->json->valuestring,
                                     from, reader->arena);
    if (!path) {
        return (Typeface){0};
    }
    if (path_has_extension(path, ".asset")) {
        return (Typeface){
            .atlas = font_asset_load(files, reader->assets->cache, path, from, reader->arena)};
    }
    return (Typeface){.file = read_font_file(files, path, from, reader->arena)};
}

// Adds to the Typeface, so that an atlas and its source can share one.
static bool store_font_path(const Value *value, void *out) {
    Reader *reader = value->reader;
    const char *key = arena_printf(&reader->scratch, "font %s", value->json->valuestring);
    Typeface *loaded = key ? map_get_name(&reader->loaded_assets, key) : NULL;
    if (!loaded) {
        loaded = ARENA_NEW(&reader->scratch, Typeface);
        if (!key || !loaded ||
            !map_put_name(&reader->loaded_assets, &reader->scratch, key, loaded)) {
            return false;
        }
        *loaded = read_typeface(value);
    }
    Typeface *typeface = out;
    if ((loaded->atlas && typeface->atlas) || (loaded->file && typeface->file)) {
        return fault(value, DIAG_INVALID_VALUE,
                     "`path` must be a TextMeshPro font asset, and `source` a font file");
    }
    typeface->atlas = loaded->atlas ? loaded->atlas : typeface->atlas;
    typeface->file = loaded->file ? loaded->file : typeface->file;
    return loaded->atlas || loaded->file;
}

static const Type font_path = {KIND_PATH, .store = store_font_path};
// clang-format off
static const Type font_with_source = {KIND_RECORD, FIELDS(
    KEY("path", font_path, REQUIRED, "A TextMeshPro font asset."),
    KEY("source", font_path, NULL, "The font file for the characters that its atlas lacks."))};
// clang-format on
static const Type typeface = {KIND_CHOICE, .name = "font", FORMS(&font_path, &font_with_source),
                              .help = "A TrueType or OpenType file, a TextMeshPro font asset "
                                      "(`.asset`), or an object with these keys."};
static const Type typefaces = {KIND_LIST, ITEMS(typeface, Typeface), .takes_bare_item = true};

// Styles

static bool store_style_flag(const Value *value, void *flags) {
    *(uint32_t *)flags |= 1U << value->as.integer;
    return true;
}

static const Type style_flag = {KIND_WORD,
                                WORDS("bold", "italic", "underline", "lower_case", "upper_case",
                                      "small_caps", "strikethrough", "superscript", "subscript"),
                                .store = store_style_flag};
static const Type style_flags = {KIND_LIST, .item = &style_flag, .takes_bare_item = true};
static const Type typesetter = {KIND_WORD, WORDS("plain", "legacy", "text_mesh_pro")};
static const Type family = {KIND_WORD, WORDS("dejavu_sans", "liberation_sans")};
static const Type font_size = {KIND_NUMBER, BETWEEN(0, LIMIT_IMAGE_SIDE)};
static const Type font_sizes = {KIND_VECTOR, COUNT(2), FROM_TO(0, LIMIT_IMAGE_SIDE)};
static const Type overflow = {KIND_WORD, WORDS("show", "truncate", "ellipsis")};
static const Type justification = {KIND_WORD, WORDS("none", "wrapped", "all")};
static const Type basis = {KIND_WORD, WORDS("lines", "ink", "baseline", "capitals")};
static const Type corner_colors = {KIND_LIST, ITEMS(color_type, vec4s), COUNT(4)};
static const Type spacing_unit = {KIND_WORD, WORDS("ems", "bold_texels", "texels")};
static const Type weight = {KIND_INTEGER, FROM_TO(100, 900)};
static const Type density = {KIND_NUMBER, FROM_TO(1e-3, 1e4)};
static const Type ems = {KIND_NUMBER, FROM_TO(-1, 1)};
static const Type em_offset = {KIND_VECTOR, COUNT(2), FROM_TO(-1, 1)};

#define STYLE(member, ...) FIELD_AT(#member, CanvasElement, style.member, __VA_ARGS__)

// clang-format off
static const Type spacing = {KIND_RECORD, .name = "text_spacing", .help = "Room that is added within a text.", FIELDS(
    FIELD_AT("line_scale", TextStyle, line_spacing, number_type, "1", "Multiplies the distance between baselines."),
    FIELD_AT("line", TextStyle, line_gap, number_type, "0", "Ems added between lines."),
    FIELD_AT("paragraph", TextStyle, paragraph_gap, number_type, "0", "Ems added after a newline."),
    FIELD_AT("character", TextStyle, character_gap, number_type, "0", "Ems added after each character."),
    FIELD_AT("word", TextStyle, word_gap, number_type, "0", "Ems added after each space."),
    FIELD_AT("unit", TextStyle, spacing_unit, spacing_unit, "\"ems\"",
             "As in older TextMeshPro, a hundredth stands for a texel of the font's atlas: in what bold adds, or in all these."))};

static const Type font_variant = {KIND_RECORD, .name = "font_variant", .help = "A font that tags and styles choose.", FIELDS(
    FIELD(FontVariant, name, string_type, NULL, "What `<font=NAME>` calls it. Default: it varies the text's own font."),
    FIELD(FontVariant, weight, weight, "400", "Bold letters ask for 700, and are not thickened if they find it."),
    FIELD(FontVariant, italic, bool_type, "false", "Whether it serves italic letters, which are then not slanted."),
    FIELD(FontVariant, font, typefaces, REQUIRED, "Each character comes from the first of these that has it."))};
static const Type font_variants = {KIND_LIST, ITEMS(font_variant, FontVariant), .max_count = LIMIT_TEXT_VARIANTS};

static const Type named_gradient = {KIND_RECORD, .name = "text_gradient", .help = "Colours that a tag gives letters.", FIELDS(
    FIELD(NamedGradient, name, string_type, REQUIRED, "What `<gradient=NAME>` calls it."),
    FIELD(NamedGradient, colors, corner_colors, REQUIRED, "At each glyph's bottom left, bottom right, top left and top right."))};
static const Type named_gradients = {KIND_LIST, ITEMS(named_gradient, NamedGradient), .max_count = LIMIT_TEXT_VARIANTS};

static const Type face = {KIND_RECORD, .name = "text_face", .help = "The inside of letters.", FIELDS(
    FIELD(TextFace, color, color_type, "\"#ffffff\"", "Multiplies the letters' colour, but not their outline's."),
    FIELD(TextFace, intensity, non_negative_type, "1", "Multiplies that colour, beyond 1 if need be."),
    FIELD(TextFace, dilate, ems, "0", "How far the edge moves out, in ems."),
    FIELD(TextFace, bold_dilate, ems, "0.02", "How much farther it moves for bold letters."),
    FIELD(TextFace, softness, fraction_type, "0", "The width of a blur over the outermost edge, in ems."))};

static const Type outline = {KIND_RECORD, .name = "text_outline", .help = "A line round letters.", FIELDS(
    FIELD(TextOutline, color, color_type, "\"#000000\"", "Of the line."),
    FIELD(TextOutline, intensity, non_negative_type, "1", "Multiplies that colour."),
    FIELD(TextOutline, width, fraction_type, "0.05", "In ems, centred on the edge."))};

static const Type underlay = {KIND_RECORD, .name = "text_underlay", .help = "A shadow under each letter, as TextMeshPro draws one.", FIELDS(
    FIELD(TextUnderlay, color, color_type, "\"#00000080\"", "Of the shadow."),
    FIELD(TextUnderlay, offset, em_offset, "[0, 0]", "In ems."),
    FIELD(TextUnderlay, dilate, ems, "0", "How far its edge lies beyond the face's, in ems."),
    FIELD(TextUnderlay, softness, fraction_type, "0", "The width of a blur over that edge, in ems."),
    FIELD(TextUnderlay, inner, bool_type, "false", "It falls inside the letters, and shows through a clear face."))};

static const Type glow = {KIND_RECORD, .name = "text_glow", .help = "Light along the edges of letters.", FIELDS(
    FIELD(TextGlow, color, color_type, "\"#ffffff80\"", "Of the light that is added. Twice its alpha scales it."),
    FIELD(TextGlow, intensity, non_negative_type, "1", "Multiplies that colour."),
    FIELD(TextGlow, offset, ems, "0", "Of its brightest line, in ems out from the edge."),
    FIELD(TextGlow, inner, fraction_type, "0.02", "How far it reaches in from that line, in ems."),
    FIELD(TextGlow, outer, fraction_type, "0.1", "How far it reaches out."),
    FIELD(TextGlow, power, fraction_type, "0.75", "The exponent of its falloff."))};

static const KeySpec text_fields[] = {
    FIELD(CanvasElement, text, string_type, NULL, "Is drawn instead of a plain rectangle."),
    STYLE(typesetter, typesetter, "\"plain\"", "Whose rules set the text: ours, or those of Unity's Text or TextMeshPro."),
    STYLE(font, typefaces, NULL, "Each character comes from the first of these that has it."),
    STYLE(font_variants, font_variants, NULL, "Fonts of other names, weights and slants."),
    STYLE(font_weight, weight, "400", "Chooses among `font_variants`."),
    STYLE(font_family, family, "\"dejavu_sans\"", "The installed font that follows them. Liberation Sans has Arial's metrics."),
    STYLE(font_size, font_size, "14", "Pixels to the em."),
    STYLE(auto_size, font_sizes, NULL, "A least and a greatest size. The greatest that fits replaces `font_size`."),
    STYLE(font_style, style_flags, NULL, "Of the whole text."),
    STYLE(rich_text, bool_type, "false", "Whether tags such as `<b>` and `<color=red>` are obeyed."),
    STYLE(kerning, bool_type, "true", "Whether pairs of letters move as their font says."),
    STYLE(right_to_left, bool_type, "false", "Reverses every line, as TextMeshPro's setting does."),
    STYLE(pixels_per_unit, density, NULL, "The texels to the pixel of `legacy` text. Default: the canvas's scale."),
    STYLE(wrap, bool_type, "true", "Whether lines break to fit the rectangle's width."),
    STYLE(overflow, overflow, "\"show\"", "What becomes of text that does not fit."),
    STYLE(margin, vec4_type, "[0, 0, 0, 0]", "Pixels between the rectangle and the text: left, bottom, right and top."),
    STYLE(alignment, anchor_point_type, "\"top_left\"", "Of the text in the rectangle."),
    STYLE(justify, justification, "\"none\"", "Which lines are stretched to the full width."),
    STYLE(align_ink, bool_type, "false", "Aligns each line by its ink rather than by its advances."),
    STYLE(vertical_basis, basis, "\"lines\"", "What is aligned vertically. The last two are the first line's."),
    FIELD_AT("spacing", CanvasElement, style, spacing, "{}", "Between lines, words and characters."),
    STYLE(gradient, corner_colors, NULL, "Multiplies each glyph at its bottom left, bottom right, top left and top right."),
    STYLE(gradients, named_gradients, NULL, "What `<gradient=NAME>` stands for in rich text."),
    STYLE(face, face, "{}", "The inside of the letters."),
    STYLE(outline, outline, NULL, "A line round the letters."),
    STYLE(underlay, underlay, NULL, "A soft shadow under each letter."),
    STYLE(glow, glow, NULL, "Light along the letters' edges."),
    {0},
};
// clang-format on

const Type element_text_type = {KIND_RECORD, .name = "text", .fields = text_fields,
                                .help = "The keys of a canvas element that set its text."};

bool check_element_text(const Value *value, const CanvasElement *element) {
    const TextStyle *style = &element->style;
    if (style->auto_size.x > style->auto_size.y) {
        return fault_at(value, "auto_size", DIAG_INVALID_VALUE,
                        "the least size (%g) exceeds the greatest (%g); swap them",
                        (double)style->auto_size.x, (double)style->auto_size.y);
    }
    if (!element->text || !style->rich_text) {
        return true;
    }
    Arena scratch = {0};
    Letters letters;
    const bool ok =
        letters_read(&letters, element->text, style, element->color, COLOR_SPACE_GAMMA, &scratch);
    if (ok && letters.ignored_tag) {
        diagnose(value->reader->diagnostics, DIAG_NOT_REPRODUCED,
                 origin_locate(&element->origin, "text", &scratch),
                 "the rich-text tag <%s> is ignored; the rest of the text is drawn",
                 letters.ignored_tag);
    }
    arena_free(&scratch);
    return ok;
}
