#include "load/unity/project/project.h"

#include "base/limits.h"
#include "io/path.h"
#include "load/unity/files/yaml_reader.h"
#include "load/unity/project/project_root.h"

#include <string.h>
#include <unistd.h>

bool project_open(Project *project, const char *path, Assets *assets) {
    project->files = &assets->files;
    project->assets = assets;
    project->omissions.arena = project->file_names;
    project->audit = (FieldAudit){.arena = &project->arena, .omissions = &project->omissions};
    project->trial = assets->files;
    project->trial.diagnostics = &project->trial_faults;
    project->root = project_find_root(path, &project->arena);
    project->index =
        (GuidIndex){.files = project->files, .arena = &project->arena, .root = project->root};
    return project->root &&
           project_index_sources(&project->index, path,
                                 project_optional_text(project, "Packages/manifest.json"));
}

void project_close(Project *project) {
    diagnostics_free(&project->trial_faults);
    arena_free(&project->arena);
}

bool project_has_failed(const Project *project) {
    return project->failed || project->arena.exhausted;
}

void project_audit(Project *project, const FieldTable *table, const Field *fields,
                   const char *subject) {
    field_audit(&project->audit, table, fields, subject);
}

void project_gap(Project *project, const Field *at, const char *subject, const char *what,
                 const char *instead) {
    omissions_add(&project->omissions, (Gap){.what = what,
                                             .instead = instead,
                                             .subject = subject,
                                             .location = field_location(at)});
}

// Ends a trial read. Passes on the faults that no stand-in may hide, and says what the rest were.
static Omission end_trial(Project *project) {
    Omission why = OMIT_UNREADABLE;
    LIST_EACH (const Diagnostic, fault, project->trial_faults.list) {
        if (fault->id == DIAG_LIMIT || fault->id == DIAG_OUTSIDE_ASSET_ROOT ||
            diagnostic_kind(fault->id)->fault == FAULT_SYSTEM) {
            project->failed = true;
            diagnose(project->files->diagnostics, fault->id, fault->location, "%s", fault->message);
        } else if (strstr(fault->message, "git lfs pull")) {
            why = OMIT_LFS_POINTER;
        } else if (strstr(fault->message, "Force Text")) {
            why = OMIT_BINARY;
        }
    }
    diagnostics_free(&project->trial_faults);
    return why;
}

// The full path of a file of the project; NULL when it is not there.
static const char *existing_path(Project *project, const char *path) {
    const char *full = path ? path_join(project->root, path, &project->arena) : NULL;
    return full && !project_has_failed(project) && access(full, F_OK) == 0 ? full : NULL;
}

static Bytes without_byte_order_mark(Bytes text) {
    static const char mark[] = "\xEF\xBB\xBF";
    const size_t length =
        strncmp((const char *)text.data, mark, strlen(mark)) == 0 ? strlen(mark) : 0;
    return (Bytes){text.data + length, text.size - length};
}

static bool try_read(Project *project, const char *path, Arena *arena, Bytes *text) {
    return files_read(&project->trial, path, LIMIT_TEXT_FILE_BYTES, (Location){.file = path}, arena,
                      text);
}

static AssetFile *new_file(Project *project, const char *path) {
    AssetFile *file = ARENA_NEW(&project->arena, AssetFile);
    if (!file || !path) {
        return NULL;
    }
    file->path = arena_strdup(project->file_names, path);
    return file->path ? file : NULL;
}

static const AssetFile *read_file(Project *project, const char *path, bool is_input) {
    Arena scratch = {0};
    Bytes text;
    AssetFile *file = new_file(project, path);
    const bool ok =
        file &&
        (is_input ? files_read_input(project->files, path, path, &scratch, &text)
                  : try_read(project, path, &scratch, &text)) &&
        asset_file_parse(file, without_byte_order_mark(text), &project->arena,
                         is_input ? project->files->diagnostics : &project->trial_faults);
    project->failed |= scratch.exhausted;
    arena_free(&scratch);
    return ok ? file : NULL;
}

const AssetFile *project_read_scene(Project *project, const char *path) {
    return read_file(project, path, true);
}

const AssetFile *project_generate(Project *project, const char *path, const char *text) {
    AssetFile *file = new_file(project, path);
    const Bytes bytes = {(const uint8_t *)text, strlen(text)};
    if (!file) {
        return NULL;
    }
    file->generated = true;
    const bool ok = asset_file_parse(file, bytes, &project->arena, &project->trial_faults);
    end_trial(project);
    return ok ? file : NULL;
}

const Field *project_settings(Project *project, const char *name) {
    Asset asset = {.path = path_join("ProjectSettings", name, &project->arena)};
    const AssetFile *file =
        existing_path(project, asset.path) ? project_file(project, &asset) : NULL;
    return file ? &file->records.items[0].fields : NULL;
}

const char *project_optional_text(Project *project, const char *path) {
    const char *full = existing_path(project, path);
    Bytes text;
    const bool ok = full && try_read(project, full, &project->arena, &text);
    end_trial(project);
    return ok ? (const char *)without_byte_order_mark(text).data : NULL;
}

static const char *find_path(Project *project, const char *guid) {
    // The cache can be larger than the project, and many scenes need nothing from it.
    if (!map_get_name(&project->index.paths, guid) && !project->package_cache_indexed) {
        project->package_cache_indexed = true;
        project->failed |= !guid_index_add(&project->index, "Library/PackageCache");
    }
    return map_get_name(&project->index.paths, guid);
}

Asset *project_asset(Project *project, const Field *reference) {
    const char *guid = reference_guid(reference);
    if (reference_id(reference) == 0 || strncmp(guid, GUID_BUILTIN_EXTRA, 16) == 0 || !*guid) {
        return NULL;
    }
    Asset *asset = map_get_name(&project->by_guid, guid);
    if (!asset) {
        const Asset found = {.guid = guid, .path = find_path(project, guid)};
        asset = arena_copy(&project->arena, &found, sizeof found);
        map_put_name(&project->by_guid, &project->arena, guid, asset);
    }
    return asset;
}

void project_reject(Project *project, Asset *asset, Omission why) {
    if (!asset->unusable) {
        asset->unusable = true;
        omit(&project->omissions, why, asset->path ? path_name(asset->path) : asset->guid);
    }
}

// The full path of an asset that is worth trying; else NULL.
static const char *begin_trial(Project *project, Asset *asset) {
    if (!asset || asset->unusable) {
        return NULL;
    }
    const char *path = existing_path(project, asset->path);
    if (!path) {
        project_reject(project, asset, OMIT_MISSING);
    }
    return path;
}

static void judge_trial(Project *project, Asset *asset, bool succeeded) {
    const Omission why = end_trial(project);
    if (!succeeded) {
        project_reject(project, asset, why);
    }
}

const AssetFile *project_file(Project *project, Asset *asset) {
    const char *path = asset && asset->file ? NULL : begin_trial(project, asset);
    if (path) {
        asset->file = read_file(project, path, false);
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
    const char *path = arena_printf(&project->arena, "%s.meta", asset->path);
    const char *text = project_optional_text(project, path);
    const AssetFile *file = new_file(project, existing_path(project, path));
    Field root = no_settings;
    if (text && file &&
        !yaml_read(text, strlen(text), file, 1, &project->arena, &project->trial_faults, &root)) {
        omit(&project->omissions, end_trial(project), path_name(path));
    }
    FIELD_EACH (section, &root) {
        if (strstr(section->key, "Importer")) {
            asset->importer = section;
        }
    }
    return asset->importer;
}

typedef enum Use { USE_DATA, USE_COLORS, USE_MODEL } Use;

static const void *request(Assets *assets, Use use, const char *path, Location from) {
    return use == USE_MODEL ? (const void *)assets_model(assets, path, from)
                            : assets_image(assets, path, use == USE_COLORS, from);
}

// Turns the faults of the scene's assets into a trial's, and returns where they went before.
static Diagnostics *mute(Project *project) {
    Diagnostics *report = project->assets->files.diagnostics;
    project->assets->files.diagnostics = &project->trial_faults;
    return report;
}

// Loads an image or model as the scene reader will, which then finds it in the cache.
static const void *try_load(Project *project, Asset *asset, Use use) {
    const Location from = {.file = begin_trial(project, asset)};
    if (!from.file) {
        return NULL;
    }
    const char *path =
        files_resolve(&project->trial, project->root, asset->path, from, &project->arena);
    // Alone at first, since a failed asset would spoil every later decoding of those it is among.
    Assets alone = {.cache = project->assets->cache, .files = project->trial};
    const bool loads = path && request(&alone, use, path, from) &&
                       (!project->decode_each_image || assets_finish(&alone));
    // The scene then takes it quietly, which spares its reader from repeating any warnings.
    Diagnostics *report = mute(project);
    const void *loaded = loads ? request(project->assets, use, path, from) : NULL;
    project->assets->files.diagnostics = report;
    asset->incomplete = project->trial_faults.list.count > 0;
    assets_release(&alone);
    judge_trial(project, asset, loaded != NULL);
    return loaded;
}

const Image *project_image(Project *project, Asset *asset, bool srgb) {
    if (asset && !asset->images[srgb]) {
        asset->images[srgb] = try_load(project, asset, srgb ? USE_COLORS : USE_DATA);
    }
    return asset ? asset->images[srgb] : NULL;
}

const Model *project_model(Project *project, Asset *asset) {
    return try_load(project, asset, USE_MODEL);
}

bool project_decode_images(Project *project) {
    Diagnostics *report = mute(project);
    const bool ok = assets_finish(project->assets);
    project->assets->files.diagnostics = report;
    end_trial(project);
    return ok;
}

const Record *project_record(Project *project, const Field *reference) {
    if (reference_id(reference) == 0) {
        return NULL;
    }
    const AssetFile *file = *reference_guid(reference)
                                ? project_file(project, project_asset(project, reference))
                                : reference->file;
    const Record *record = asset_file_find(file, reference_id(reference));
    if (file && !record) {
        omit(&project->omissions, OMIT_BROKEN_REFERENCE, NULL);
    }
    return record;
}

const Field *project_fields(Project *project, const Field *reference) {
    const Record *record = project_record(project, reference);
    return record ? &record->fields : NULL;
}
