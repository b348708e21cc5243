#include "text/system_fonts.h"

#include "text/limits.h"
#include "text/style.h"

#include <unistd.h>

// Under /usr/share/fonts.
static const char *const folders[] = {
    // Debian, Ubuntu
    "truetype/dejavu", "truetype/liberation2", "truetype/liberation", "truetype/droid",
    "truetype/noto", "opentype/noto", "truetype/nanum", "truetype/ancient-scripts",
    // Fedora
    "dejavu-sans-fonts", "liberation-sans", "liberation-sans-fonts", "google-droid-sans-fonts",
    "google-noto", "google-noto-cjk", "google-noto-sans-cjk-fonts",
    // Arch, Alpine, Gentoo
    "TTF", "dejavu", "liberation", "liberation-fonts", "droid", "noto", "noto-cjk"};

typedef struct Family {
    const char *name, *package;
    const char *files[4]; // by the STYLE_BOLD and STYLE_ITALIC bits
} Family;

static const Family families[] = {
    [FAMILY_DEJAVU_SANS] = {"DejaVu Sans",
                            "fonts-dejavu-core",
                            {"DejaVuSans.ttf", "DejaVuSans-Bold.ttf"}},
    [FAMILY_LIBERATION_SANS] = {"Liberation Sans",
                                "fonts-liberation2",
                                {"LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf",
                                 "LiberationSans-Italic.ttf", "LiberationSans-BoldItalic.ttf"}},
};

static const char *const fallbacks[] = {
    "DejaVuSans.ttf",
    "DroidSansFallbackFull.ttf",
    "NotoSansCJK-Regular.ttc",
    "NanumGothic.ttf",
    "NotoSansArabic-Regular.ttf",
    "NotoSansThai-Regular.ttf",
    "NotoSansDevanagari-Regular.ttf",
    "NotoSansBengali-Regular.ttf",
    "NotoSansGujarati-Regular.ttf",
    "NotoSansGurmukhi-Regular.ttf",
    "NotoSansKannada-Regular.ttf",
    "NotoSansMalayalam-Regular.ttf",
    "NotoSansSinhala-Regular.ttf",
    "NotoSansTamil-Regular.ttf",
    "NotoSansTelugu-Regular.ttf",
    "NotoSansKhmer-Regular.ttf",
    "NotoSansMyanmar-Regular.ttf",
    "NotoSansEthiopic-Regular.ttf",
    "NotoSansSymbols2-Regular.ttf",
    "Symbola_hint.ttf",
};

// Sets *face to NULL when the font is not installed. False after an error.
static bool search(FontEngine *engine, const char *name, Location user, Diagnostics *diagnostics,
                   Face **face) {
    const Files files = {.diagnostics = diagnostics}; // no input names these, so no root holds
    Arena scratch = {0};
    FontFile file = {0};
    for (size_t i = 0; !file.path && i < COUNT_OF(folders); i++) {
        const char *path = arena_printf(&scratch, "/usr/share/fonts/%s/%s", folders[i], name);
        file.path = path && access(path, R_OK) == 0 ? path : NULL;
    }
    *face = NULL;
    if (file.path &&
        files_read(&files, file.path, LIMIT_FONT_FILE_BYTES, user, &scratch, &file.bytes)) {
        file = font_file_of(file.path, file.bytes);
        *face = face_open(engine, &file, user, diagnostics);
    }
    const bool ok = !scratch.exhausted && (*face || !file.path);
    arena_free(&scratch);
    return ok;
}

// As search, once for each name.
static bool find(FontEngine *engine, const char *name, Location user, Diagnostics *diagnostics,
                 Face **face) {
    Face **outcome = map_get_name(&engine->installed, name);
    if (!outcome) {
        outcome = ARENA_NEW(engine->arena, Face *);
        if (!outcome || !search(engine, name, user, diagnostics, outcome) ||
            !map_put_name(&engine->installed, engine->arena, name, outcome)) {
            return false;
        }
    }
    *face = *outcome;
    return true;
}

Face *system_family_face(FontEngine *engine, FontFamily family, uint32_t *style, Location user,
                         Diagnostics *diagnostics) {
    const uint32_t wanted = *style & (STYLE_BOLD | STYLE_ITALIC);
    const uint32_t choices[] = {wanted, wanted & STYLE_BOLD, 0};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        const char *name = families[family].files[choices[i]];
        Face *face = NULL;
        if (name && !find(engine, name, user, diagnostics, &face)) {
            return NULL;
        }
        if (face) {
            *style &= ~choices[i];
            return face;
        }
    }
    if (family == FAMILY_DEJAVU_SANS) {
        diagnose(diagnostics, DIAG_MISSING_DEPENDENCY, user, "text needs the font %s; install %s",
                 families[family].name, families[family].package);
        return NULL;
    }
    diagnose(diagnostics, DIAG_NOT_REPRODUCED, (Location){0},
             "%s is not installed, so text is drawn in the wider DejaVu Sans; install %s",
             families[family].name, families[family].package);
    return system_family_face(engine, FAMILY_DEJAVU_SANS, style, user, diagnostics);
}

bool system_fallback_face(FontEngine *engine, uint32_t character, Location user,
                          Diagnostics *diagnostics, Face **face) {
    for (size_t i = 0; i < COUNT_OF(fallbacks); i++) {
        if (!find(engine, fallbacks[i], user, diagnostics, face)) {
            return false;
        }
        if (*face && face_glyph_index(*face, character)) {
            return true;
        }
    }
    *face = NULL;
    return true;
}
