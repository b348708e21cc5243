#include "load/format/rebase.h"

#include "io/files.h"
#include "io/path.h"
#include "load/format/format.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct Rebaser {
    const Document *document;
    const char *output_folder; // a real path
    Diagnostics diagnostics;
    Arena arena;
    Map rebased; // reference to reference
} Rebaser;

// The real path that `folder` has, or will have once it is made.
static const char *real_folder(const char *folder, Arena *arena) {
    char real[PATH_MAX];
    if (!folder || realpath(folder, real)) {
        return folder ? arena_strdup(arena, real) : NULL;
    }
    const char *name = path_name(folder);
    const char *parent = strcmp(folder, ".") == 0 || strlen(folder) >= PATH_MAX
                             ? NULL
                             : real_folder(path_folder(folder, arena), arena);
    if (!parent || strcmp(name, "") == 0 || strcmp(name, ".") == 0) {
        return parent;
    }
    return strcmp(name, "..") == 0 ? path_folder(parent, arena) : path_join(parent, name, arena);
}

// Links are followed as far as the file's folder only: its own name says what kind of file it is,
// and a model's other files lie beside the link.
static const char *rebase_reference(Rebaser *rebaser, const char *reference) {
    const Document *document = rebaser->document;
    Arena *arena = &rebaser->arena;
    const Files files = {.diagnostics = &rebaser->diagnostics};
    const char *path = files_resolve(&files, document->folder, reference,
                                     (Location){.file = document->file}, arena);
    if (!path || (reference[0] == '/' && !document->imported)) {
        return path;
    }
    const char *folder = real_folder(path_folder(path, arena), arena);
    path = folder ? path_join(folder, path_name(path), arena) : NULL;
    path = path ? path_relative(rebaser->output_folder, path, arena) : NULL;
    // Among a shader's properties, a string that starts with # is a colour.
    return path && path[0] == '#' ? arena_printf(arena, "./%s", path) : path;
}

static bool rebase_path(Rebaser *rebaser, cJSON *json) {
    char *rebased = map_get_name(&rebaser->rebased, json->valuestring);
    if (!rebased) {
        const char *reference = rebase_reference(rebaser, json->valuestring);
        rebased = reference ? arena_strdup(&rebaser->arena, reference) : NULL;
    }
    return rebased &&
           map_put_name(&rebaser->rebased, &rebaser->arena, json->valuestring, rebased) &&
           cJSON_SetValuestring(json, rebased);
}

static bool rebase_value(Rebaser *rebaser, cJSON *json, const Type *declared) {
    const Type *type = type_resolve(declared, json);
    if (type && type->kind == KIND_PATH) {
        return rebase_path(rebaser, json);
    }
    for (cJSON *member = type ? json->child : NULL; member; member = member->next) {
        if (!rebase_value(rebaser, member, type_of_member(type, member->string))) {
            return false;
        }
    }
    return true;
}

cJSON *document_rebased(const Document *document, const char *output_path,
                        Diagnostics *diagnostics) {
    Rebaser rebaser = {.document = document};
    rebaser.output_folder = real_folder(path_folder(output_path, &rebaser.arena), &rebaser.arena);
    cJSON *copy = rebaser.output_folder ? cJSON_Duplicate(document->root, true) : NULL;
    if (!rebaser.output_folder && !rebaser.arena.exhausted) {
        diagnose(diagnostics, DIAG_WRITE_FAILED, (Location){.file = output_path},
                 "its folder cannot be reached; give another path");
    }
    if (copy && !rebase_value(&rebaser, copy, &scene_type)) {
        // Only on failure: loading has given the warnings already.
        diagnostics_merge(diagnostics, &rebaser.diagnostics);
        cJSON_Delete(copy);
        copy = NULL;
    }
    diagnostics_free(&rebaser.diagnostics);
    arena_free(&rebaser.arena);
    return copy;
}
