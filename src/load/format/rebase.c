#include "load/format/rebase.h"

#include "base/base64.h"
#include "io/files.h"
#include "io/path.h"
#include "load/format/bulk_data.h"
#include "load/format/format.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct Rebaser {
    const Document *document;
    const char *output_folder; // a real path
    const char *data_folder;   // from there; NULL to write attachments in place
    RebasedScene *result;
    Diagnostics diagnostics;
    Arena arena;
    Map rebased; // reference to reference
} Rebaser;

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
    const char *folder = files_real_folder(path_folder(path, arena), arena);
    path = folder ? path_join(folder, path_name(path), arena) : NULL;
    path = path ? path_relative(rebaser->output_folder, path, arena) : NULL;
    // Among a shader's properties, a string that starts with # is a colour.
    return path && path[0] == '#' ? arena_printf(arena, "./%s", path) : path;
}

static const char *place_attachment(Rebaser *rebaser, const char *reference, Bytes bytes) {
    if (!rebaser->data_folder) {
        Text uri = {0};
        text_append(&uri, DATA_URI_PREFIX);
        base64_append(&uri, bytes.data, bytes.size);
        const char *kept = uri.failed ? NULL : arena_strdup(&rebaser->arena, uri.data);
        text_free(&uri);
        return kept;
    }
    RebasedScene *result = rebaser->result;
    const char *path =
        path_join(rebaser->data_folder, attachment_file_name(reference), &result->arena);
    if (!path || !LIST_ADD(&result->arena, result->files, (SideFile){path, bytes})) {
        return NULL;
    }
    return path;
}

static bool rebase_path(void *context, cJSON *json) {
    Rebaser *rebaser = context;
    const char *reference = json->valuestring;
    if (is_data_uri(reference)) {
        return true;
    }
    const char *rebased = map_get_name(&rebaser->rebased, reference);
    if (!rebased) {
        const Bytes *attached = document_attachment(rebaser->document, reference);
        rebased = attached ? place_attachment(rebaser, reference, *attached)
                           : rebase_reference(rebaser, reference);
    }
    return rebased &&
           map_put_name(&rebaser->rebased, &rebaser->arena, reference, (void *)rebased) &&
           cJSON_SetValuestring(json, rebased);
}

static const char *data_folder_of(const char *output_path, Arena *arena) {
    const char *name = path_name(output_path);
    const size_t length = strlen(name) - (path_has_extension(name, ".json") ? strlen(".json") : 0);
    return arena_printf(arena, "%s%.*s.data", name[0] == '#' ? "./" : "", (int)length, name);
}

bool document_rebase(const Document *document, const char *output_path, RebasedScene *rebased,
                     Diagnostics *diagnostics) {
    Rebaser rebaser = {.document = document, .result = rebased};
    Arena *arena = &rebaser.arena;
    rebaser.output_folder = files_real_folder(path_folder(output_path, arena), arena);
    rebaser.data_folder = strcmp(output_path, "-") == 0 ? NULL : data_folder_of(output_path, arena);
    if (!rebaser.output_folder && !arena->exhausted) {
        diagnose(diagnostics, DIAG_WRITE_FAILED, (Location){.file = output_path},
                 "its folder cannot be reached; give another path");
    } else if (!arena->exhausted) {
        rebased->tree = cJSON_Duplicate(document->root, true);
    }
    const bool moved =
        rebased->tree && type_visit_paths(&scene_type, rebased->tree, rebase_path, &rebaser);
    if (!moved) {
        // Only on failure: loading has given the warnings already.
        diagnostics_merge(diagnostics, &rebaser.diagnostics);
        rebased_scene_free(rebased);
    }
    diagnostics_free(&rebaser.diagnostics);
    arena_free(arena);
    return moved;
}

void rebased_scene_free(RebasedScene *rebased) {
    cJSON_Delete(rebased->tree);
    arena_free(&rebased->arena);
    *rebased = (RebasedScene){0};
}
