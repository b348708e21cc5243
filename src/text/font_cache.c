#include "io/path.h"
#include "text/face.h"

#include <xxhash.h>

#define MAX_CACHED_BYTES ((size_t)512 << 20)

void font_cache_free(FontCache *cache) {
    const FontEngine *engine = cache->engine;
    if (engine) {
        LIST_EACH (Face *, face, engine->faces) {
            engine->call.hb_font_destroy((*face)->shaper);
        }
        engine->call.hb_buffer_destroy(engine->buffer);
        engine->call.FT_Done_FreeType(engine->freetype); // and its faces
    }
    arena_free(&cache->arena);
    cache->engine = NULL;
}

FontEngine *font_engine(FontCache *cache, Location user, Diagnostics *diagnostics) {
    if (cache->arena.reserved > MAX_CACHED_BYTES || cache->arena.exhausted) {
        font_cache_free(cache);
    }
    if (cache->engine) {
        return cache->engine;
    }
    FontEngine *engine = ARENA_NEW(&cache->arena, FontEngine);
    if (!engine || !font_libraries_open(&engine->call, user, diagnostics) ||
        engine->call.FT_Init_FreeType(&engine->freetype) != 0) {
        return NULL;
    }
    engine->arena = &cache->arena;
    engine->buffer = engine->call.hb_buffer_create();
    cache->engine = engine;
    if (!engine->call.hb_buffer_allocation_successful(engine->buffer)) {
        font_cache_free(cache);
    }
    return cache->engine;
}

uint32_t face_glyph_index(const Face *face, uint32_t character) {
    const uint32_t symbol_page = 0xF000; // where symbol fonts keep the first 256 characters
    const FT_CharMapRec *map = face->outlines->charmap;
    const bool symbol = map && map->encoding == FT_ENCODING_MS_SYMBOL && character <= UINT8_MAX;
    return face->engine->call.FT_Get_Char_Index(face->outlines,
                                                symbol ? symbol_page + character : character);
}

// The top of a letter, in ems.
static float letter_height(const Face *face, uint32_t letter, float fallback) {
    const uint32_t glyph = face_glyph_index(face, letter);
    hb_glyph_extents_t extents;
    if (!glyph || !face->engine->call.hb_font_get_glyph_extents(face->shaper, glyph, &extents)) {
        return fallback;
    }
    return (float)extents.y_bearing * face->unit;
}

// What the file does not state is as TextMeshPro derives it for a new font asset.
static FontMetrics measure(const Face *face) {
    const float spaces_in_tab = 10;
    const FT_FaceRec *outlines = face->outlines;
    const float ascent = (float)outlines->ascender * face->unit;
    const float descent = (float)outlines->descender * face->unit;
    const hb_position_t space =
        face->engine->call.hb_font_get_glyph_h_advance(face->shaper, face_glyph_index(face, ' '));
    return (FontMetrics){.ascent = ascent,
                         .descent = descent,
                         .line_height = (float)outlines->height * face->unit,
                         .cap_height = letter_height(face, 'H', 0.7f),
                         .underline = (float)outlines->underline_position * face->unit,
                         .strikethrough = letter_height(face, 'x', 0.5f) / 2.5f,
                         .rule_thickness = (float)outlines->underline_thickness * face->unit,
                         .superscript = ascent,
                         .subscript = descent,
                         .script_size = 0.5f,
                         .tab_width = spaces_in_tab * (float)space * face->unit};
}

// HarfBuzz answers a failed allocation with an empty object.
static bool open_shaper(Face *face, Bytes bytes) {
    const FontLibraries *call = &face->engine->call;
    hb_blob_t *blob = call->hb_blob_create((const char *)bytes.data, (unsigned)bytes.size,
                                           HB_MEMORY_MODE_READONLY, NULL, NULL);
    hb_face_t *tables = call->hb_face_create(blob, 0);
    face->shaper = call->hb_font_create(tables);
    call->hb_face_destroy(tables);
    call->hb_blob_destroy(blob);
    return call->hb_face_get_glyph_count(call->hb_font_get_face(face->shaper)) > 0;
}

// False when the bytes are no font, or memory ran out, which marks the arena.
static bool open_bytes(Face *face, Bytes bytes) {
    FontEngine *engine = face->engine;
    const FT_Error error = engine->call.FT_New_Memory_Face(engine->freetype, bytes.data,
                                                           (FT_Long)bytes.size, 0, &face->outlines);
    engine->arena->exhausted |= error == FT_Err_Out_Of_Memory;
    if (error != 0 || !FT_IS_SFNT(face->outlines) || !FT_IS_SCALABLE(face->outlines) ||
        !open_shaper(face, bytes)) {
        return false;
    }
    if (!face->outlines->charmap && face->outlines->num_charmaps > 0) { // none is Unicode
        engine->call.FT_Set_Charmap(face->outlines, face->outlines->charmaps[0]);
    }
    face->unit = 1 / (float)face->outlines->units_per_EM;
    face->metrics = measure(face);
    return true;
}

Face *face_open(FontEngine *engine, const FontFile *file, Location user, Diagnostics *diagnostics) {
    Face *face = map_get(&engine->by_hash, &file->hash, sizeof file->hash);
    if (face) {
        return face;
    }
    Arena *arena = engine->arena;
    const Bytes copy = {arena_copy(arena, file->bytes.data, file->bytes.size), file->bytes.size};
    const Face blank = {.engine = engine, .path = arena_strdup(arena, file->path)};
    face = arena_copy(arena, &blank, sizeof blank);
    if (!copy.data || !blank.path || !face || !LIST_ADD(arena, engine->faces, face)) {
        return NULL;
    }
    if (!open_bytes(face, copy)) {
        if (!arena->exhausted) {
            diagnose(diagnostics, DIAG_INVALID_ASSET, user,
                     "%s is not a TrueType or OpenType font with outlines, or is corrupt",
                     path_name(file->path));
        }
        return NULL;
    }
    return map_put(&engine->by_hash, arena, &file->hash, sizeof file->hash, face) ? face : NULL;
}

FontFile font_file_of(const char *path, Bytes bytes) {
    return (FontFile){path, bytes, XXH3_64bits(bytes.data, bytes.size)};
}

bool font_file_check(const FontFile *file, FontCache *cache, Location from,
                     Diagnostics *diagnostics) {
    FontEngine *engine = font_engine(cache, from, diagnostics);
    return engine && face_open(engine, file, from, diagnostics);
}
