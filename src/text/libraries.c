#include "text/libraries.h"

#include "base/library.h"

#define LOAD(name)                                                                                 \
    libraries->name = (__typeof__(name) *)library_function(handle, #name);                         \
    complete &= libraries->name != NULL;

static bool open_freetype(FontLibraries *libraries) {
    void *handle = library_open(FREETYPE_SONAME, false);
    bool complete = true;
    FREETYPE_FUNCTIONS(LOAD)
    return complete;
}

static bool open_harfbuzz(FontLibraries *libraries) {
    void *handle = library_open(HARFBUZZ_SONAME, false);
    bool complete = true;
    HARFBUZZ_FUNCTIONS(LOAD)
    return complete;
}

static bool open_fribidi(FontLibraries *libraries) {
    void *handle = library_open(FRIBIDI_SONAME, false);
    bool complete = true;
    FRIBIDI_FUNCTIONS(LOAD)
    return complete;
}

bool font_libraries_open(FontLibraries *libraries, Location user, Diagnostics *diagnostics) {
    static const struct {
        bool (*open)(FontLibraries *libraries);
        const char *file, *package;
    } parts[] = {{open_freetype, FREETYPE_SONAME, "libfreetype6"},
                 {open_harfbuzz, HARFBUZZ_SONAME, "libharfbuzz0b"},
                 {open_fribidi, FRIBIDI_SONAME, "libfribidi0"}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (!parts[i].open(libraries)) {
            return diagnose(diagnostics, DIAG_MISSING_DEPENDENCY, user,
                            "text needs %s, which cannot be loaded; install %s", parts[i].file,
                            parts[i].package);
        }
    }
    return true;
}
