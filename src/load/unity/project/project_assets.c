// From a reference to its asset, and from an asset to its contents.
#include "base/limits.h"
#include "io/path.h"
#include "load/unity/project/trial.h"

#include <inttypes.h>
#include <string.h>

static const IndexedAsset *look_up(Project *project, const char *guid) {
    ProjectIndex *index = project->index;
    const IndexedAsset *own = map_get_name(&index->sources.assets, guid);
    if (own) {
        return own;
    }
    // The cache can be larger than the project, and many scenes need nothing from it.
    if (!index->cache_indexed) {
        index->cache_indexed =
            guid_index_add(&index->cache, project->files, project->root, "Library/PackageCache");
        project->failed |= !index->cache_indexed;
    }
    const IndexedAsset *cached = map_get_name(&index->cache.assets, guid);
    // Several versions of one package may linger there.
    return cached
               ? arena_copy(&project->arena, &(IndexedAsset){.path = cached->path}, sizeof *cached)
               : NULL;
}

// A rename on Windows can change the letter case of an asset but not of its .meta file.
static const char *seek_on_disk(Project *project, const char *path) {
    if (project_existing_path(project, path)) {
        return path;
    }
    const char *found = files_match_case(project->files, project->root, path, &project->arena);
    return found && strlen(found) >= strlen(path) ? found + strlen(found) - strlen(path) : "";
}

// The indexed path in the letter case of its file; "" when there is none. The index keeps the
// answer, since it is made anew when files come or go.
static const char *spelling_of(Project *project, const char *path) {
    ProjectIndex *index = project->index;
    const char *spelling = map_get_name(&index->spellings, path);
    if (spelling) {
        return spelling;
    }
    spelling = seek_on_disk(project, path);
    char *kept = project_has_failed(project) ? NULL : arena_strdup(&index->sources.arena, spelling);
    project->failed |= !kept || !map_put_name(&index->spellings, &index->sources.arena, path, kept);
    return spelling;
}

// For an asset with no file of just that name.
static void mend_case(Project *project, Asset *asset, const char *path) {
    const char *actual = spelling_of(project, path);
    asset->is_missing = !*actual;
    asset->path = *actual ? actual : path;
    if (*actual) {
        project_fault(project, DIAG_PATH_CASE, &asset->referrer,
                      "%s.meta belongs to %s; give both the same letter case", path, actual);
    }
}

// Takes the first of the files with the asset's GUID that is there.
static void choose_file(Project *project, Asset *asset, const IndexedAsset *indexed) {
    const char *chosen = NULL;
    for (const IndexedAsset *at = indexed; at; at = at->rival) {
        if (strcmp(spelling_of(project, at->path), at->path) != 0) {
            continue;
        }
        if (chosen) {
            project_fault(project, DIAG_DUPLICATE_GUID, &asset->referrer,
                          "%s and %s have the same GUID, so Unity may use either; delete the "
                          ".meta file of the copy",
                          chosen, at->path);
            break;
        }
        chosen = at->path;
    }
    asset->meta = arena_printf(&project->arena, "%s.meta", chosen ? chosen : indexed->path);
    asset->path = chosen;
    if (!chosen) {
        mend_case(project, asset, indexed->path);
    }
}

Asset *project_asset(Project *project, const Field *reference) {
    const size_t builtin_zeros = 16;
    const char *guid = reference_guid(reference);
    if (reference_id(reference) == 0 || strspn(guid, "0") >= builtin_zeros || !*guid) {
        return NULL;
    }
    Asset *asset = map_get_name(&project->by_guid, guid);
    if (asset) {
        asset->referrer = *reference;
        return asset;
    }
    asset =
        arena_copy(&project->arena, &(Asset){.guid = guid, .referrer = *reference}, sizeof *asset);
    if (!asset || !map_put_name(&project->by_guid, &project->arena, guid, asset)) {
        return NULL;
    }
    const IndexedAsset *indexed = look_up(project, guid);
    if (indexed) {
        choose_file(project, asset, indexed);
    }
    return asset;
}

const char *project_locate(Project *project, Asset *asset) {
    if (!asset || asset->unusable || project_has_failed(project)) {
        return NULL;
    }
    if (asset->path && !asset->is_missing) {
        return path_join(project->root, asset->path, &project->arena);
    }
    if (asset->path) {
        project_fault(project, DIAG_MISSING_ASSET, &asset->referrer,
                      "%s is missing, though its .meta file is there; restore it", asset->path);
    } else if (absent_packages_may_hold(&project->absent, &asset->referrer)) {
        project_reject(project, asset, OMIT_PACKAGE_ASSET);
    } else {
        project_fault(project, DIAG_MISSING_ASSET, &asset->referrer,
                      "no asset has the GUID %s; restore the asset with its .meta file, or assign "
                      "another",
                      asset->guid);
    }
    asset->unusable = true;
    return NULL;
}

static bool is_imported_by_script(Project *project, const Asset *asset) {
    const char *path = project_existing_path(project, asset->meta);
    Diagnostics ignored = {0};
    const Files quiet = {.root = project->files->root, .diagnostics = &ignored};
    Bytes meta;
    const bool scripted =
        path &&
        files_read(&quiet, path, LIMIT_TEXT_FILE_BYTES, (Location){0}, &project->arena, &meta) &&
        strstr((const char *)meta.data, "\nScriptedImporter:");
    diagnostics_free(&ignored);
    return scripted;
}

static void judge_trial(Project *project, Asset *asset, bool succeeded) {
    // A package's own importer takes formats, such as SVG, that only look damaged here.
    const bool judged = !succeeded && !is_imported_by_script(project, asset);
    asset->unusable |= trial_end_for(project, judged ? asset : NULL, asset->path);
    if (!succeeded) {
        project_reject(project, asset, OMIT_UNREADABLE);
    }
}

// Files that Unity serializes itself. Others, such as a .psb, get their objects from an importer.
static bool is_serialized(const char *path) {
    static const char *const extensions[] = {".asset",         ".mat",       ".prefab",
                                             ".unity",         ".mesh",      ".terrainlayer",
                                             ".anim",          ".cubemap",   ".renderTexture",
                                             ".controller",    ".flare",     ".fontsettings",
                                             ".lighting",      ".brush",     ".spriteatlas",
                                             ".spriteatlasv2", ".texture2D", ".overrideController"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (path_has_extension(path, extensions[i])) {
            return true;
        }
    }
    return false;
}

bool project_bytes(Project *project, Asset *asset, size_t limit, Bytes *bytes) {
    const char *path = project_locate(project, asset);
    if (!path) {
        return false;
    }
    project_log_use(project, path);
    const bool ok =
        files_read(&project->trial, path, limit, (Location){.file = path}, &project->arena, bytes);
    judge_trial(project, asset, ok);
    return ok;
}

const AssetFile *project_file(Project *project, Asset *asset) {
    const char *path = asset && asset->file ? NULL : project_locate(project, asset);
    if (path && !is_serialized(path)) {
        project_reject(project, asset, OMIT_UNREADABLE);
    } else if (path) {
        asset->file = project_read_file(project, path);
        judge_trial(project, asset, asset->file != NULL);
    }
    return asset ? asset->file : NULL;
}

const Field *project_importer(Project *project, Asset *asset) {
    static const Field no_settings = {.key = "", .text = ""};
    if (!asset || !asset->path) {
        return NULL;
    }
    if (asset->importer) {
        return asset->importer;
    }
    asset->importer = &no_settings;
    const char *path = asset->meta ? path_join(project->root, asset->meta, &project->arena) : NULL;
    const AssetFile *file = path ? project_read_file(project, path) : NULL;
    trial_end_for(project, asset, asset->meta);
    FIELD_EACH (section, file ? &file->records.items[0].fields : NULL) {
        if (strstr(section->key, "Importer")) {
            asset->importer = section;
        }
    }
    return asset->importer;
}

// `options` is an image's, or NULL for a model.
static const void *request(Assets *assets, const ImageOptions *options, const char *path,
                           Location from) {
    return options ? (const void *)assets_imported_image(assets, path, options, from)
                   : assets_model(assets, path, from);
}

// Turns the faults of the scene's assets into a trial's, and returns where they went before.
static Diagnostics *mute(Project *project) {
    Diagnostics *report = project->assets->files.diagnostics;
    project->assets->files.diagnostics = &project->trial_faults;
    return report;
}

// Loads an image or model as the scene reader will, which then finds it in the cache.
static const void *try_load(Project *project, Asset *asset, const ImageOptions *options) {
    const Location from = {.file = project_locate(project, asset)};
    if (!from.file) {
        return NULL;
    }
    const char *path = files_resolve(&project->trial, project->root, asset_file_to_load(asset),
                                     from, &project->arena);
    // Alone at first, since a failed asset would spoil every later decoding of those it is among.
    Assets alone = {.cache = project->assets->cache, .files = project->trial};
    const bool loads = path && request(&alone, options, path, from) &&
                       (!project->decode_each_image || assets_finish(&alone));
    // The scene then takes it quietly, which spares its reader from repeating any warnings.
    Diagnostics *report = mute(project);
    const void *loaded = loads ? request(project->assets, options, path, from) : NULL;
    project->assets->files.diagnostics = report;
    asset->incomplete = project->trial_faults.list.count > 0;
    assets_release(&alone);
    judge_trial(project, asset, loaded != NULL);
    return loaded;
}

const Image *project_texture(Project *project, Asset *asset, const ImageOptions *options) {
    if (asset && !asset->images[options->srgb]) {
        asset->images[options->srgb] = try_load(project, asset, options);
    }
    return asset ? asset->images[options->srgb] : NULL;
}

const Image *project_texture_variant(Project *project, Asset *asset, const ImageOptions *options) {
    return try_load(project, asset, options);
}

const Model *project_model(Project *project, Asset *asset) {
    return try_load(project, asset, NULL);
}

bool project_decode_images(Project *project) {
    Diagnostics *report = mute(project);
    const bool ok = assets_finish(project->assets);
    project->assets->files.diagnostics = report;
    trial_end(project);
    return ok;
}

const Record *project_record(Project *project, const Field *reference) {
    if (reference_id(reference) == 0) {
        return NULL;
    }
    const AssetFile *file = *reference_guid(reference)
                                ? project_file(project, project_asset(project, reference))
                                : field_file(reference);
    const Record *record = asset_file_find(file, reference_id(reference));
    if (file && !record) {
        project_fault(project, DIAG_MISSING_ASSET, reference,
                      "%s has no object %" PRId64 "; assign another", path_name(file->path),
                      reference_id(reference));
    }
    return record;
}

const Field *project_fields(Project *project, const Field *reference) {
    const Record *record = project_record(project, reference);
    return record ? &record->fields : NULL;
}
