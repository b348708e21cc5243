#include "load/unity/project/project.h"

#include "base/limits.h"
#include "io/path.h"
#include "load/unity/files/yaml_reader.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

bool project_open(Project *project, const char *path, Assets *assets, UnityProjects *projects) {
    project->files = &assets->files;
    project->assets = assets;
    project->omissions.arena = &project->arena;
    project->audit = (FieldAudit){.arena = &project->arena, .omissions = &project->omissions};
    project->trial = assets->files;
    project->trial.diagnostics = &project->trial_faults;
    project->root = project_find_root(path, &project->arena);
    if (!project->root) {
        return false;
    }
    const char *manifest = project_optional_text(project, "Packages/manifest.json");
    project->absent = project_absent_packages(project->root, manifest, &project->arena);
    project->index =
        project_index(projects, project->files, project->root, path, manifest, &project->arena);
    return project->index != NULL;
}

void project_close(Project *project) {
    diagnostics_free(&project->findings);
    diagnostics_free(&project->trial_faults);
    arena_free(&project->arena);
}

bool project_has_failed(const Project *project) {
    return project->failed || project->arena.exhausted || project->findings.arena.exhausted;
}

void project_audit(Project *project, const FieldTable *table, const Field *fields,
                   const char *subject) {
    field_audit(&project->audit, table, fields, subject);
}

void project_gap(Project *project, const Field *at, const char *subject, const char *what,
                 const char *instead) {
    omissions_add(&project->omissions,
                  (Gap){.what = what, .instead = instead, .subject = subject, .at = at});
}

// Faults

void project_fault(Project *project, DiagnosticId id, const Field *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(&project->arena, format, arguments);
    va_end(arguments);
    if (message) {
        diagnose(&project->findings, id, field_place(at, &project->arena), "%s", message);
    }
}

void project_reject(Project *project, Asset *asset, Omission why) {
    if (!asset->unusable) {
        asset->unusable = true;
        omit_at(&project->omissions, why, asset->path ? path_name(asset->path) : asset->guid,
                &asset->referrer);
    }
}

// A fault with a line is shown there, and any other at the reference to its file.
static void report_broken(Project *project, const Asset *asset, const char *path,
                          const Diagnostic *fault) {
    Location place = field_place(&asset->referrer, &project->arena);
    const char *user = place.file ? path_name(place.file) : "the project";
    if (fault->location.line > 0 || !place.file) {
        place = (Location){fault->location.file, fault->location.line, fault->location.column,
                           place.path};
    }
    diagnose(&project->findings, DIAG_BROKEN_ASSET, place, "%s, used by %s, cannot be read: %s",
             path, user, fault->message);
}

// Ends a trial read, and passes on the faults that no stand-in may hide. Unless `broken` is NULL,
// the first other error is reported as damage to that asset's file at `path`. Returns whether it
// was.
static bool end_trial_of(Project *project, const Asset *broken, const char *path) {
    bool reported = false;
    LIST_EACH (const Diagnostic, fault, project->trial_faults.list) {
        const DiagnosticKind *kind = diagnostic_kind(fault->id);
        if (fault->id == DIAG_LIMIT || fault->id == DIAG_OUTSIDE_ASSET_ROOT ||
            kind->fault == FAULT_SYSTEM) {
            project->failed = true;
            diagnose(project->files->diagnostics, fault->id, fault->location, "%s", fault->message);
        } else if (broken && !reported && kind->severity == SEVERITY_ERROR &&
                   fault->id != DIAG_UNSUPPORTED) {
            report_broken(project, broken, path, fault);
            reported = true;
        }
    }
    project->failed |= project->trial_faults.arena.exhausted;
    diagnostics_free(&project->trial_faults);
    return reported;
}

static void end_trial(Project *project) {
    end_trial_of(project, NULL, NULL);
}

// Files

void project_log_use(Project *project, const char *path) {
    FileLog *log = project->files->log;
    if (log) {
        const char *kept = arena_strdup(&log->arena, path);
        project->failed |= !kept || !LIST_ADD(&log->arena, log->paths, kept);
    }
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
    project_log_use(project, path);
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
    project_log_use(project, path);
    return read_file(project, path, true);
}

AssetFile *project_generate(Project *project, const char *path, const char *text) {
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

// Assets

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
static const char *mend_case(Project *project, const char *path, const Field *reference) {
    if (existing_path(project, path)) {
        return path;
    }
    const char *found = files_resolve(&project->trial, project->root, path,
                                      field_location(reference), &project->arena);
    end_trial(project);
    if (!found || strlen(found) < strlen(path)) {
        return path;
    }
    const char *actual = found + strlen(found) - strlen(path);
    project_fault(project, DIAG_PATH_CASE, reference,
                  "%s.meta belongs to %s; give both the same letter case", path, actual);
    return actual;
}

// Takes the first of the files with the asset's GUID that is there.
static void choose_file(Project *project, Asset *asset, const IndexedAsset *indexed) {
    const char *chosen = NULL;
    for (const IndexedAsset *at = indexed; at; at = at->rival) {
        if (!existing_path(project, at->path)) {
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
    asset->path = chosen ? chosen : mend_case(project, indexed->path, &asset->referrer);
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
    const char *path = existing_path(project, asset->path);
    if (path) {
        return path;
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
    const char *path = existing_path(project, asset->meta);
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
    asset->unusable |= end_trial_of(project, judged ? asset : NULL, asset->path);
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
    const char *path = asset->meta;
    const char *text = project_optional_text(project, path);
    const AssetFile *file = new_file(project, existing_path(project, path));
    Field root = no_settings;
    if (text && file &&
        (!yaml_refuse_conflict(text, file, &project->trial_faults) ||
         !yaml_read(text, strlen(text), file, 1, &project->arena, &project->trial_faults, &root))) {
        end_trial_of(project, asset, path);
    }
    FIELD_EACH (section, &root) {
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

const Image *project_image(Project *project, Asset *asset, bool srgb) {
    return project_texture(project, asset, &(ImageOptions){.srgb = srgb});
}

const Model *project_model(Project *project, Asset *asset) {
    return try_load(project, asset, NULL);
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
