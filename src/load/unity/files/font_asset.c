#include "load/unity/files/font_asset.h"

#include "base/limits.h"
#include "io/path.h"
#include "load/unity/files/parsed_files.h"

#include <string.h>

// One byte a texel, with rows from the bottom.
typedef struct AtlasPage {
    const uint8_t *texels; // NULL when the file lacks them
    int32_t width, height;
} AtlasPage;

// A glyph as either layout gives it, in texels.
typedef struct GlyphEntry {
    uint32_t index;
    vec4s rect;          // x, y, width and height on its page, without padding
    vec2s bearing, size; // of its ink, which the rect may round up
    float advance, scale;
    const AtlasPage *page;
} GlyphEntry;

typedef struct AtlasReader {
    const Field *fields;
    FontAtlas *atlas;
    Arena *arena;
    float em; // ems to the texel
    int32_t padding;
    bool distances; // rather than coverage
} AtlasReader;

static float bounded(const Field *fields, const char *path, float fallback, float most) {
    return glm_clamp(field_float(fields, path, fallback), -most, most);
}

// A length in texels, within what any sound font has.
static float texels(const Field *fields, const char *path) {
    return bounded(fields, path, 0, LIMIT_IMAGE_SIDE);
}

// A factor, where 0 means that it was never set.
static float factor(const Field *fields, const char *path) {
    const float value = field_float(fields, path, 1);
    return value > 0 ? glm_clamp(value, 1e-2f, 1e2f) : 1;
}

static bool is_old_layout(const Field *fields) {
    return field_float(fields, "m_FaceInfo.m_PointSize", 0) <= 0;
}

const Field *font_asset_fields(const AssetFile *file) {
    for (size_t i = 0; file && i < file->records.count; i++) {
        const Record *record = &file->records.items[i];
        if (record->class_id == CLASS_SCRIPT &&
            (!is_old_layout(&record->fields) ||
             field_float(&record->fields, "m_fontInfo.PointSize", 0) > 0)) {
            return &record->fields;
        }
    }
    return NULL;
}

static void read_metrics(AtlasReader *reader) {
    static const struct {
        size_t offset;
        const char *keys[2]; // in the new layout and in the old
    } lengths[] = {
        {offsetof(FontMetrics, ascent), {"m_AscentLine", "Ascender"}},
        {offsetof(FontMetrics, descent), {"m_DescentLine", "Descender"}},
        {offsetof(FontMetrics, line_height), {"m_LineHeight", "LineHeight"}},
        {offsetof(FontMetrics, cap_height), {"m_CapLine", "CapHeight"}},
        {offsetof(FontMetrics, underline), {"m_UnderlineOffset", "Underline"}},
        {offsetof(FontMetrics, strikethrough), {"m_StrikethroughOffset", "strikethrough"}},
        {offsetof(FontMetrics, rule_thickness), {"m_UnderlineThickness", "UnderlineThickness"}},
        {offsetof(FontMetrics, superscript), {"m_SuperscriptOffset", "SuperscriptOffset"}},
        {offsetof(FontMetrics, subscript), {"m_SubscriptOffset", "SubscriptOffset"}},
        {offsetof(FontMetrics, tab_width), {"m_TabWidth", "TabWidth"}},
    };
    const Field *fields = reader->fields;
    const bool old = is_old_layout(fields);
    const Field *face = field_get(fields, old ? "m_fontInfo" : "m_FaceInfo");
    FontAtlas *atlas = reader->atlas;
    atlas->point_size = fmaxf(texels(face, old ? "PointSize" : "m_PointSize"), 1);
    atlas->scale = factor(face, old ? "Scale" : "m_Scale");
    reader->em = atlas->scale / atlas->point_size;
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        const float length = texels(face, lengths[i].keys[old]) * reader->em;
        memcpy((char *)&atlas->metrics + lengths[i].offset, &length, sizeof length);
    }
    atlas->metrics.script_size = factor(face, old ? "SubSize" : "m_SuperscriptSize");
    atlas->metrics.tab_width *= old ? 1 : bounded(fields, "tabSize", 10, UINT8_MAX);
    atlas->baseline = texels(face, old ? "Baseline" : "m_Baseline") * reader->em;
    atlas->spacing = bounded(fields, "normalSpacingOffset", 0, 1e4f) / 100;
    atlas->bold_spacing = bounded(fields, "boldSpacing", 7, 1e4f) / 100;
    atlas->slant = bounded(fields, "italicStyle", 35, UINT8_MAX) / 100;
}

// Unity's TextureFormat numbers, and where each keeps the value.
static bool find_channel(int64_t format, size_t *channel, size_t *stride) {
    enum { ALPHA8 = 1, RGBA32 = 4, ARGB32 = 5, R8 = 63 };
    *channel = format == RGBA32 ? 3 : 0;
    *stride = format == RGBA32 || format == ARGB32 ? 4 : 1;
    return format == ALPHA8 || format == R8 || *stride == 4;
}

static AtlasPage read_page(const AtlasReader *reader, const Field *reference) {
    const Record *record = asset_file_find(field_file(reference), reference_id(reference));
    const Field *texture = record ? &record->fields : NULL;
    AtlasPage page = {NULL, (int32_t)texels(texture, "m_Width"),
                      (int32_t)texels(texture, "m_Height")};
    size_t channel;
    size_t stride;
    if (page.width <= 0 || page.height <= 0 ||
        !find_channel(field_int(texture, "m_TextureFormat", 1), &channel, &stride)) {
        return page;
    }
    Arena scratch = {0};
    const size_t count = (size_t)page.width * (size_t)page.height;
    const Bytes data =
        field_bytes(field_either(texture, "_typelessdata", "image data"), "", &scratch);
    uint8_t *copy = data.size >= count * stride ? arena_alloc(reader->arena, count, 1) : NULL;
    for (size_t i = 0; copy && i < count; i++) {
        copy[i] = data.data[i * stride + channel];
    }
    reader->arena->exhausted |= scratch.exhausted;
    arena_free(&scratch);
    page.texels = copy;
    return page;
}

// Where a box of the page lies beside the glyph. TextMeshPro squeezes the rect, with a small
// margin, onto the ink with the same margin.
static Area place_texels(GlyphEntry entry, Area ink, Rect box) {
    const float margin = 1.25f; // that of a material with no effects
    const Area quad = area_grow(ink, margin);
    const vec2s low = VEC2(entry.rect.x - margin, entry.rect.y - margin);
    const vec2s size =
        VEC2(fmaxf(entry.rect.z, 0) + 2 * margin, fmaxf(entry.rect.w, 0) + 2 * margin);
    const vec2s first = VEC2((float)box.x, (float)box.y);
    const vec2s last = VEC2((float)(box.x + box.width), (float)(box.y + box.height));
    return (Area){area_point(quad, glms_vec2_div(glms_vec2_sub(first, low), size)),
                  area_point(quad, glms_vec2_div(glms_vec2_sub(last, low), size))};
}

// NULL when the glyph's texels are missing, or memory runs out.
static AtlasGlyph *make_glyph(const AtlasReader *reader, GlyphEntry entry) {
    const float em = reader->em * entry.scale;
    const vec2s corner = VEC2(entry.bearing.x, entry.bearing.y - entry.size.y);
    const Area ink = {corner, glms_vec2_add(corner, entry.size)};
    AtlasGlyph glyph = {entry.index, entry.advance * em, .ink = area_scale(ink, em)};
    if (!area_is_empty(ink)) {
        const AtlasPage *page = entry.page;
        const int32_t padding = reader->distances ? reader->padding : 0;
        const Rect padded = {(int32_t)entry.rect.x - padding, (int32_t)entry.rect.y - padding,
                             (int32_t)ceilf(entry.rect.z) + 2 * padding,
                             (int32_t)ceilf(entry.rect.w) + 2 * padding};
        const Rect box = rect_intersect(padded, (Rect){0, 0, page->width, page->height});
        if (!page->texels || rect_is_empty(box)) {
            return NULL;
        }
        glyph.field = (DistanceField){page->texels + (ptrdiff_t)box.y * page->width + box.x,
                                      box.width,
                                      box.height,
                                      page->width,
                                      area_scale(place_texels(entry, ink, box), em),
                                      reader->distances ? (float)(padding + 1) * em : 0};
    }
    return arena_copy(reader->arena, &glyph, sizeof glyph);
}

static void add_character(const AtlasReader *reader, uint32_t character, GlyphEntry entry) {
    AtlasGlyph *glyph = make_glyph(reader, entry);
    if (glyph) {
        map_put(&reader->atlas->glyphs, reader->arena, &character, sizeof character, glyph);
    }
}

static void add_pair(const AtlasReader *reader, GlyphPair pair, PairAdjustment in_texels) {
    for (size_t i = 0; i < 2; i++) {
        in_texels.offsets[i] = glms_vec2_scale(in_texels.offsets[i], reader->em);
        in_texels.advances[i] *= reader->em;
    }
    if (!map_get(&reader->atlas->kerning, &pair, sizeof pair)) { // the first record wins
        map_put(&reader->atlas->kerning, reader->arena, &pair, sizeof pair,
                arena_copy(reader->arena, &in_texels, sizeof in_texels));
    }
}

static void read_pairs(const AtlasReader *reader) {
    FIELD_EACH (record,
                field_get(reader->fields, "m_FontFeatureTable.m_GlyphPairAdjustmentRecords")) {
        const Field *sides[] = {field_get(record, "m_FirstAdjustmentRecord"),
                                field_get(record, "m_SecondAdjustmentRecord")};
        PairAdjustment adjustment;
        for (size_t i = 0; i < COUNT_OF(sides); i++) {
            const Field *values = field_get(sides[i], "m_GlyphValueRecord");
            adjustment.offsets[i] =
                VEC2(texels(values, "m_XPlacement"), texels(values, "m_YPlacement"));
            adjustment.advances[i] = texels(values, "m_XAdvance");
        }
        add_pair(reader,
                 (GlyphPair){(uint32_t)field_int(sides[0], "m_GlyphIndex", 0),
                             (uint32_t)field_int(sides[1], "m_GlyphIndex", 0)},
                 adjustment);
    }
}

static void read_tables(AtlasReader *reader) {
    enum { BITMAP_MODE = 0x10 }; // a bit of GlyphRenderMode
    static const AtlasPage no_page = {0};
    const Field *fields = reader->fields;
    reader->padding = max_int((int32_t)texels(fields, "m_AtlasPadding"), 0);
    reader->distances = !(field_int(fields, "m_AtlasRenderMode", 0) & BITMAP_MODE);
    Arena scratch = {0};
    Map page_of_texture = {0}; // so that a texture that is listed again is not copied again
    LIST(const AtlasPage *) pages = {0};
    FIELD_EACH (reference, field_get(fields, "m_AtlasTextures")) {
        const int64_t id = reference_id(reference);
        AtlasPage *page = map_get(&page_of_texture, &id, sizeof id);
        if (!page) {
            const AtlasPage read = read_page(reader, reference);
            page = arena_copy(&scratch, &read, sizeof read);
            map_put(&page_of_texture, &scratch, &id, sizeof id, page);
        }
        reader->arena->exhausted |= !LIST_ADD(&scratch, pages, page ? page : &no_page);
    }
    Map by_index = {0};
    FIELD_EACH (glyph, field_get(fields, "m_GlyphTable")) {
        const uint32_t index = (uint32_t)field_int(glyph, "m_Index", 0);
        map_put(&by_index, &scratch, &index, sizeof index, (void *)glyph);
    }
    FIELD_EACH (character, field_get(fields, "m_CharacterTable")) {
        const uint32_t index = (uint32_t)field_int(character, "m_GlyphIndex", 0);
        const Field *glyph = map_get(&by_index, &index, sizeof index);
        const Field *metrics = field_get(glyph, "m_Metrics");
        const uint64_t page = (uint64_t)field_int(glyph, "m_AtlasIndex", 0);
        const GlyphEntry entry = {
            index,
            VEC4(texels(glyph, "m_GlyphRect.m_X"), texels(glyph, "m_GlyphRect.m_Y"),
                 texels(glyph, "m_GlyphRect.m_Width"), texels(glyph, "m_GlyphRect.m_Height")),
            VEC2(texels(metrics, "m_HorizontalBearingX"), texels(metrics, "m_HorizontalBearingY")),
            VEC2(texels(metrics, "m_Width"), texels(metrics, "m_Height")),
            texels(metrics, "m_HorizontalAdvance"),
            factor(glyph, "m_Scale") * factor(character, "m_Scale"),
            page < pages.count ? pages.items[page] : &no_page};
        if (glyph) {
            add_character(reader, (uint32_t)field_int(character, "m_Unicode", 0), entry);
        }
    }
    read_pairs(reader);
    reader->arena->exhausted |= scratch.exhausted;
    arena_free(&scratch);
}

// Before TextMeshPro 1.4, glyphs went by their characters and rows ran from the top.
static void read_old_tables(AtlasReader *reader) {
    enum { SDF = 1, BITMAP = 2 };
    const Field *fields = reader->fields;
    reader->padding = max_int((int32_t)texels(fields, "m_fontInfo.Padding"), 0);
    reader->distances = field_int(fields, "fontAssetType", SDF) != BITMAP;
    const AtlasPage page = read_page(reader, field_get(fields, "atlas"));
    FIELD_EACH (glyph, field_get(fields, "m_glyphInfoList")) {
        const uint32_t character = (uint32_t)field_int(glyph, "id", 0);
        const float height = texels(glyph, "height");
        const GlyphEntry entry = {character,
                                  VEC4(texels(glyph, "x"),
                                       (float)page.height - texels(glyph, "y") - height,
                                       texels(glyph, "width"), height),
                                  VEC2(texels(glyph, "xOffset"), texels(glyph, "yOffset")),
                                  VEC2(texels(glyph, "width"), height),
                                  texels(glyph, "xAdvance"),
                                  factor(glyph, "scale"),
                                  &page};
        add_character(reader, character, entry);
    }
    FIELD_EACH (record, field_get(fields, "m_kerningInfo.kerningPairs")) {
        const GlyphPair pair = {
            (uint32_t)field_int(field_either(record, "m_FirstGlyph", "AscII_Left"), "", 0),
            (uint32_t)field_int(field_either(record, "m_SecondGlyph", "AscII_Right"), "", 0)};
        const float advance =
            texels(field_either(record, "m_FirstGlyphAdjustments.xAdvance", "XadvanceOffset"), "");
        add_pair(reader, pair, (PairAdjustment){.advances = {advance, 0}});
    }
}

static const void *make_atlas(const void *input, Arena *arena) {
    const Field *fields = input;
    AtlasReader reader = {fields, ARENA_NEW(arena, FontAtlas), .arena = arena};
    if (!reader.atlas) {
        return NULL;
    }
    read_metrics(&reader);
    if (is_old_layout(fields)) {
        read_old_tables(&reader);
    } else {
        read_tables(&reader);
    }
    return arena->exhausted ? NULL : reader.atlas;
}

const FontAtlas *font_asset_atlas(const Field *fields, Memo *memo, Arena *arena) {
    const MemoKey key = field_file(fields)->key;
    return key.high || key.low ? memo_get(memo, key, make_atlas, fields, arena)
                               : make_atlas(fields, arena);
}

const FontAtlas *font_asset_load(const Files *files, AssetCache *cache, const char *path,
                                 Location from, Arena *arena) {
    const AssetFile *file = parsed_files_read(asset_cache_parsed_files(cache), files, path, from);
    const Field *fields = font_asset_fields(file);
    if (file && !fields) {
        diagnose(files->diagnostics, DIAG_INVALID_ASSET, from, "%s is not a TextMeshPro font asset",
                 path_name(path));
    }
    return fields ? font_asset_atlas(fields, asset_cache_memo(cache), arena) : NULL;
}
