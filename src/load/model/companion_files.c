#include "load/model/companion_files.h"

#include "base/library.h"

#include <stdlib.h>
#include <string.h>

const char *reference_name(const char *reference) {
    const char *name = reference + strlen(reference);
    while (name > reference && name[-1] != '/' && name[-1] != '\\') {
        name--;
    }
    return name;
}

// With `strict`, a path that leaves the asset root is an error and not merely a miss.
static const char *try_file(ModelImport *import, const char *folder, const char *reference,
                            bool strict) {
    Diagnostics found = {0};
    const Files quiet = {.root = import->files.root, .diagnostics = &found};
    const char *path =
        reference ? files_resolve(&quiet, folder, reference, (Location){0}, &import->scratch)
                  : NULL;
    const bool outside = found.list.count > 0 && found.list.items->id == DIAG_OUTSIDE_ASSET_ROOT;
    if (path || (strict && outside)) {
        diagnostics_merge(import->files.diagnostics, &found);
    }
    diagnostics_free(&found);
    return path;
}

static const char *search_folder(ModelImport *import, const char *folder, const char *reference) {
    static const char *const usual_folders[] = {"", "textures/", "Textures/", "../textures/",
                                                "../Textures/"};
    const bool absolute = reference[0] == '/' || reference[0] == '\\' || reference[1] == ':';
    const char *path = absolute ? NULL : try_file(import, folder, reference, false);
    for (size_t i = 0; !path && i < COUNT_OF(usual_folders); i++) {
        const char *nearby =
            arena_printf(&import->scratch, "%s%s", usual_folders[i], reference_name(reference));
        path = try_file(import, folder, nearby, false);
    }
    return path ? path : try_file(import, folder, reference, !absolute);
}

static const char *search(ModelImport *import, const char *folder, const char *reference) {
    const char *path = reference ? search_folder(import, folder, reference) : NULL;
    if (!path && reference && strcmp(folder, import->folder) != 0) {
        path = search_folder(import, import->folder, reference);
    }
    return path;
}

// macOS stores an accent as a character of its own, and other systems as part of the letter.
// `form` is utf8proc's function for one of the two. NULL when that library is absent.
static const char *normalized(const char *text, const char *form, Arena *arena) {
    typedef uint8_t *Normalize(const uint8_t *text);
    Normalize *normalize =
        (Normalize *)library_function(library_open(UTF8PROC_SONAME, false), form);
    uint8_t *result = normalize ? normalize((const uint8_t *)text) : NULL;
    const char *copy = result ? arena_strdup(arena, (const char *)result) : NULL;
    free(result);
    return copy;
}

static bool is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80) {
        text++;
    }
    return *text == '\0';
}

const char *find_companion(ModelImport *import, const char *folder, const char *reference) {
    // A search costs about as much as decoding this many bytes.
    const size_t cost = 16 << 10;
    if (*reference_name(reference) == '\0' || !import_spend(import, 1, cost)) {
        return NULL;
    }
    const char *path = search(import, folder, reference);
    if (path || is_ascii(reference)) {
        return path;
    }
    const char *unicode = text_as_utf8(reference, strlen(reference), &import->scratch);
    path = search(import, folder, unicode);
    static const char *const forms[] = {"utf8proc_NFC", "utf8proc_NFD"};
    for (size_t i = 0; unicode && !path && i < COUNT_OF(forms); i++) {
        path = search(import, folder, normalized(unicode, forms[i], &import->scratch));
    }
    return path;
}
