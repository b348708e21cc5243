#include "load/unity/project/project.h"

#include "base/limits.h"
#include "io/encoding.h"
#include "io/path.h"
#include "load/unity/files/parsed_files.h"
#include "load/unity/project/trial.h"

#include <string.h>
#include <unistd.h>

bool project_open(Project *project, const char *path, Assets *assets, UnityProjects *projects) {
    project->files = &assets->files;
    project->assets = assets;
    assets->is_partly_seen = true;
    project->omissions.arena = &project->arena;
    project->audit = (FieldAudit){.arena = &project->arena,
                                  .omissions = &project->omissions,
                                  .memo = asset_cache_memo(assets->cache)};
    project->trial = assets->files;
    project->trial.diagnostics = &project->trial_faults;
    project->root = project_find_root(path, &project->arena);
    if (!project->root) {
        return false;
    }
    const char *manifest = project_optional_text(project, "Packages/manifest.json");
    project->absent = project_absent_packages(project->root, manifest, &project->arena);
    const bool linear =
        field_flag(project_settings(project, "ProjectSettings.asset"), "m_ActiveColorSpace", true);
    project->color_space = linear ? COLOR_SPACE_LINEAR : COLOR_SPACE_GAMMA;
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
    // The cause may start by quoting a path that depends on where the project is.
    const char *after_path = fault->message[0] == '"' ? strstr(fault->message, "\" ") : NULL;
    diagnose(&project->findings, DIAG_BROKEN_ASSET, place, "%s, used by %s, cannot be read: %s%s",
             path, user, after_path ? "it" : "", after_path ? after_path + 1 : fault->message);
}

bool trial_end_for(Project *project, const Asset *broken, const char *path) {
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

void trial_end(Project *project) {
    trial_end_for(project, NULL, NULL);
}

// Files

void project_log_use(Project *project, const char *path) {
    FileLog *log = project->files->log;
    if (log) {
        const char *kept = arena_strdup(&log->arena, path);
        project->failed |= !kept || !LIST_ADD(&log->arena, log->paths, kept);
    }
}

const char *project_existing_path(Project *project, const char *path) {
    const char *full = path ? path_join(project->root, path, &project->arena) : NULL;
    return full && !project_has_failed(project) && access(full, F_OK) == 0 ? full : NULL;
}

const AssetFile *project_read_file(Project *project, const char *path) {
    project_log_use(project, path);
    return parsed_files_read(asset_cache_parsed_files(project->assets->cache), &project->trial,
                             path, (Location){.file = path});
}

// An empty file that locations can name.
static AssetFile *new_file(Project *project, const char *path, Arena *arena) {
    const AssetFile file = {
        .path = parsed_files_keep_path(asset_cache_parsed_files(project->assets->cache), path)};
    project->failed |= !file.path;
    return file.path ? arena_copy(arena, &file, sizeof file) : NULL;
}

// No other scene reads it, so it is not kept.
const AssetFile *project_read_scene(Project *project, const char *path) {
    project_log_use(project, path);
    Arena scratch = {0};
    Bytes text;
    AssetFile *file = new_file(project, path, &project->arena);
    const bool ok = file && files_read_input(project->files, path, path, &scratch, &text) &&
                    asset_file_parse(file, without_byte_order_mark(text), &project->arena,
                                     project->files->diagnostics);
    project->failed |= scratch.exhausted;
    arena_free(&scratch);
    return ok ? file : NULL;
}

AssetFile *project_generate(Project *project, const char *path, const char *text, Arena *arena) {
    AssetFile *file = new_file(project, path, arena);
    const Bytes bytes = {(const uint8_t *)text, strlen(text)};
    if (!file) {
        return NULL;
    }
    file->generated = true;
    const bool ok = asset_file_parse(file, bytes, arena, &project->trial_faults);
    trial_end(project);
    return ok ? file : NULL;
}

const Field *project_settings(Project *project, const char *name) {
    Asset asset = {.path = path_join("ProjectSettings", name, &project->arena)};
    const AssetFile *file =
        project_existing_path(project, asset.path) ? project_file(project, &asset) : NULL;
    return file ? &file->records.items[0].fields : NULL;
}

const char *project_optional_text(Project *project, const char *path) {
    const char *full = project_existing_path(project, path);
    if (!full) {
        return NULL;
    }
    project_log_use(project, full);
    Bytes text;
    const bool ok = files_read(&project->trial, full, LIMIT_TEXT_FILE_BYTES,
                               (Location){.file = full}, &project->arena, &text);
    trial_end(project);
    return ok ? (const char *)without_byte_order_mark(text).data : NULL;
}
