#include "load/unity/ui/ui_fonts.h"

#include "io/path.h"
#include "load/unity/files/font_asset.h"
#include "text/limits.h"

#include <string.h>

// As TextMeshPro's essential resources name them in every project.
#define GUID_DEFAULT_FONT_ASSET "8f586378b4e144a9851e7b34d9b748ee"
#define GUID_TEXT_MESH_PRO_SETTINGS "3f5b5dff67a942289a9defa416b206f3"

enum { MAX_FONTS_IN_CHAIN = 32 };

// clang-format off
static const FieldTable font_importer_fields = {
    .name = "TrueTypeFontImporter",
    .read = "fontSize, forceTextureCase, fallbackFontReferences",
    // Hinting is not imitated. The rest concerns the texture that glyphs are packed into.
    .no_effect = "fontRenderingMode, characterSpacing, fontName*, customCharacters, use2xBehaviour, "
                 "ascentCalculationMode, useLegacyBoundsCalculation, externalObjects, userData, assetBundle*, "
                 "fontColor, style",
    UNSUPPORTED({"characterPadding", .harmless = "0|1"}, {"shouldRoundAdvanceValue", .harmless = "1"},
                {"includeFontData", .harmless = "1", .instead = "in the file's font, not an installed one"})};
// clang-format on

typedef struct FontState {
    FontCache cache;
    Map files;   // Asset to FontFile, whose path is NULL if it is unusable
    Map atlases; // the fields of a font asset to its FontAtlas, which a full memo would make anew
    bool will_close;
} FontState;

static void close_state(void *state) {
    font_cache_free(&((FontState *)state)->cache);
}

static FontState *font_state(Import *import) {
    FontState *state = import_state(import, &font_importer_fields, sizeof *state);
    if (state && !state->will_close) {
        state->will_close = import_on_close(import, close_state, state);
    }
    return state && state->will_close ? state : NULL;
}

FontCache *ui_font_cache(Import *import) {
    FontState *state = font_state(import);
    return state ? &state->cache : NULL;
}

// A reference to the main object of a script's asset, as if written at `at`, which may be NULL.
static const Field *make_reference(Import *import, const char *guid, const Field *at) {
    return reference_make("11400000", guid, at, import_arena(import));
}

// The asset with this GUID, if the project has it. Its absence is no fault.
static Asset *optional_asset(Import *import, const char *guid) {
    Asset *asset = project_asset(&import->project, make_reference(import, guid, NULL));
    return asset && asset->path ? asset : NULL;
}

// Font files

// A corrupt font is the project's fault; anything else that keeps it from opening fails the import.
static bool opens(Project *project, const Asset *asset, const FontFile *file, FontCache *cache) {
    Diagnostics trial = {0};
    const bool ok = font_file_check(file, cache, field_location(&asset->referrer), &trial);
    if (!ok && trial.list.count > 0 && trial.list.items[0].id == DIAG_INVALID_ASSET) {
        project_fault(project, DIAG_BROKEN_ASSET, &asset->referrer,
                      "%s; Liberation Sans stands in for it", trial.list.items[0].message);
    } else if (!ok) {
        project->failed = true;
        diagnostics_merge(project->files->diagnostics, &trial);
    }
    diagnostics_free(&trial);
    return ok;
}

static const FontFile *load_file(Import *import, Asset *asset) {
    FontState *state = font_state(import);
    if (!state || !asset) {
        return NULL;
    }
    FontFile *file = map_get(&state->files, &asset, sizeof asset);
    if (!file) {
        file = ARENA_NEW(import_arena(import), FontFile);
        if (!file || !map_put(&state->files, import_arena(import), &asset, sizeof asset, file)) {
            return NULL;
        }
        Bytes bytes;
        if (project_bytes(&import->project, asset, LIMIT_FONT_FILE_BYTES, &bytes)) {
            *file = font_file_of(asset->path, bytes);
            file->path = opens(&import->project, asset, file, &state->cache) ? file->path : NULL;
        }
    }
    return file->path ? file : NULL;
}

// Whether a font with these fields may be added.
static bool has_room_for(const UiFonts *fonts, const Field *fields) {
    LIST_EACH (const UiFont, font, *fonts) {
        if (font->fields == fields) {
            return false;
        }
    }
    return fonts->count < MAX_FONTS_IN_CHAIN;
}

static void add_legacy_font(Import *import, UiFonts *fonts, const Field *reference) {
    Project *project = &import->project;
    Asset *asset = project_asset(project, reference);
    if (!asset) { // the built-in font
        return;
    }
    if (asset->path && (path_has_extension(asset->path, ".fontsettings") ||
                        path_has_extension(asset->path, ".asset"))) {
        project_gap(project, reference, path_name(asset->path), "a custom bitmap font",
                    "in Liberation Sans");
        return;
    }
    const FontFile *file = load_file(import, asset);
    const Field *importer = file ? project_importer(project, asset) : NULL;
    if (!file || !has_room_for(fonts, importer) ||
        !LIST_ADD(import_arena(import), *fonts,
                  (UiFont){{.file = file}, .file_path = asset->path, .fields = importer})) {
        return;
    }
    project_audit(project, &font_importer_fields, importer, path_name(asset->path));
    FIELD_EACH (fallback, field_get(importer, "fallbackFontReferences")) {
        add_legacy_font(import, fonts, fallback);
    }
}

UiFonts ui_legacy_fonts(Import *import, const Field *reference) {
    UiFonts fonts = {0};
    add_legacy_font(import, &fonts, reference);
    return fonts;
}

// Font assets

bool ui_font_is_absent_default(Import *import, const Field *reference) {
    return reference_has_guid(reference, GUID_DEFAULT_FONT_ASSET) &&
           !optional_asset(import, GUID_DEFAULT_FONT_ASSET);
}

const Field *text_mesh_pro_settings(Import *import) {
    const AssetFile *file =
        project_file(&import->project, optional_asset(import, GUID_TEXT_MESH_PRO_SETTINGS));
    return file && file->records.count > 0 ? &file->records.items[0].fields : NULL;
}

const Field *text_mesh_pro_resource(Import *import, ResourceKind kind, TagName name,
                                    const Field *at) {
    static const char *const folders[][2] = {
        [RESOURCE_FONT] = {"m_defaultFontAssetPath", "Fonts & Materials/"},
        [RESOURCE_SPRITES] = {"m_defaultSpriteAssetPath", "Sprite Assets/"},
        [RESOURCE_GRADIENT] = {"m_defaultColorGradientPresetsPath", "Color Gradient Presets/"}};
    Arena *arena = import_arena(import);
    const char *folder =
        field_text(text_mesh_pro_settings(import), folders[kind][0], folders[kind][1]);
    const char *path = arena_printf(arena, "%s%.*s", folder, (int)name.length, name.start);
    const char *key = path ? resource_key(path, strlen(path), arena) : NULL;
    const char *guid = key ? map_get_name(&import->project.index->sources.resources, key) : NULL;
    return guid ? make_reference(import, guid, at) : NULL;
}

// A null reference stands for the project's default.
static const Field *or_default(Import *import, const Field *reference) {
    return reference_id(reference) != 0
               ? reference
               : field_get(text_mesh_pro_settings(import), "m_defaultFontAsset");
}

const Field *ui_font_asset(Import *import, const Field *reference) {
    reference = or_default(import, reference);
    return ui_font_is_absent_default(import, reference)
               ? NULL
               : project_fields(&import->project, reference);
}

static const FontAtlas *load_atlas(Import *import, const Field *fields) {
    FontState *state = font_state(import);
    if (!state || font_asset_fields(field_file(fields)) != fields) {
        return NULL;
    }
    const FontAtlas *atlas = map_get(&state->atlases, &fields, sizeof fields);
    if (!atlas) {
        atlas = font_asset_atlas(fields, asset_cache_memo(import->project.assets->cache),
                                 import_arena(import));
        map_put(&state->atlases, import_arena(import), &fields, sizeof fields, (void *)atlas);
    }
    return atlas;
}

static Asset *source_of(Import *import, const Field *fields) {
    // Only an atlas that is filled at run time needs its source, and then refers to it here.
    Asset *needed = project_asset(&import->project, field_get(fields, "m_SourceFontFile"));
    const char *editor = reference_guid(field_get(fields, "m_SourceFontFile_EditorRef"));
    const char *guid = *editor ? editor : field_text(fields, "m_SourceFontFileGUID", "");
    return needed ? needed : optional_asset(import, guid);
}

static bool atlases_cover(const UiFonts *fonts, const Letters *letters) {
    LIST_EACH (const Letter, letter, letters->list) {
        bool found = character_is_invisible(letter->character);
        LIST_EACH (const UiFont, font, *fonts) {
            const FontAtlas *atlas = font->typeface.atlas;
            found |= atlas && map_get(&atlas->glyphs, &letter->character, sizeof letter->character);
        }
        if (!found) {
            return false;
        }
    }
    return fonts->count > 0;
}

static void add_pro_font(Import *import, UiFonts *fonts, const Field *reference,
                         const Letters *letters) {
    const Field *fields = atlases_cover(fonts, letters) ? NULL : ui_font_asset(import, reference);
    if (!fields || !has_room_for(fonts, fields)) {
        return;
    }
    const Asset *asset = project_asset(&import->project, reference);
    const FontAtlas *atlas = asset ? load_atlas(import, fields) : NULL;
    if (atlas && !(atlas->metrics.line_height > 0)) { // it was never generated
        atlas = NULL;
    }
    UiFont font = {{.atlas = atlas}, .atlas_path = atlas ? asset->path : NULL, .fields = fields};
    if (!LIST_ADD(import_arena(import), *fonts, font)) {
        return;
    }
    if (!atlases_cover(fonts, letters)) {
        font.typeface.file = load_file(import, source_of(import, fields));
        font.file_path = font.typeface.file ? font.typeface.file->path : NULL;
        fonts->items[fonts->count - 1] = font;
    }
    if (!font.typeface.atlas && !font.typeface.file) {
        fonts->count--;
        project_gap(&import->project, reference, field_text(fields, "m_Name", NULL),
                    "a font asset with neither an atlas nor a source font", "in Liberation Sans");
        return;
    }
    const Field *fallbacks = field_either(fields, "m_FallbackFontAssetTable", "fallbackFontAssets");
    FIELD_EACH (fallback, fallbacks) {
        if (reference_id(fallback) != 0) {
            add_pro_font(import, fonts, fallback, letters);
        }
    }
}

// Whether Unity would add no glyph to any of their atlases.
static bool are_all_static(const UiFonts *fonts) {
    LIST_EACH (const UiFont, font, *fonts) {
        const FontAtlas *atlas = font->typeface.atlas;
        if (!atlas || atlas->glyphs.count == 0 ||
            field_flag(font->fields, "m_AtlasPopulationMode", false)) {
            return false;
        }
    }
    return fonts->count > 0;
}

UiFonts ui_pro_fonts(Import *import, const Field *reference, const Letters *letters) {
    UiFonts fonts = {0};
    add_pro_font(import, &fonts, or_default(import, reference), letters);
    if (fonts.count > 0 && !atlases_cover(&fonts, letters)) {
        FIELD_EACH (fallback, field_get(text_mesh_pro_settings(import), "m_fallbackFontAssets")) {
            add_pro_font(import, &fonts, fallback, letters);
        }
    }
    if (are_all_static(&fonts) && !atlases_cover(&fonts, letters)) {
        project_gap(&import->project, reference, field_text(fonts.items[0].fields, "m_Name", NULL),
                    "a character that a static font asset lacks",
                    "from another font, where Unity draws a square");
    }
    return fonts;
}
