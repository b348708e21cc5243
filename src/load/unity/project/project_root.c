#include "load/unity/project/project_root.h"

#include "io/path.h"
#include "load/json/scan.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cjson/cJSON.h>

bool project_has_folder(const char *root, const char *name) {
    char path[PATH_MAX];
    struct stat status;
    return snprintf(path, sizeof path, "%s/%s", root, name) < (int)sizeof path &&
           stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool has_meta(const char *path, Arena *arena) {
    const char *meta = arena_printf(arena, "%s.meta", path);
    return meta && access(meta, F_OK) == 0;
}

static const char *find_absolute_root(const char *start, Arena *arena) {
    const char *nearest_with_assets = NULL;
    for (const char *folder = start; folder && strlen(folder) > 1;
         folder = path_folder(folder, arena)) {
        if (project_has_folder(folder, "Assets")) {
            if (project_has_folder(folder, "ProjectSettings")) {
                return folder;
            }
            nearest_with_assets = nearest_with_assets ? nearest_with_assets : folder;
        }
    }
    const char *package = start;
    while (package && strlen(package) > 1 && has_meta(package, arena)) {
        package = path_folder(package, arena);
    }
    return nearest_with_assets ? nearest_with_assets : package;
}

const char *project_find_root(const char *path, Arena *arena) {
    char start[PATH_MAX];
    char current[PATH_MAX];
    const char *folder = path_folder(path, arena);
    if (!folder || !realpath(folder, start)) {
        return folder;
    }
    const char *root = find_absolute_root(start, arena);
    if (!root) {
        return NULL;
    }
    const char *relative = NULL;
    if (realpath(".", current)) {
        relative = strcmp(current, root) == 0 ? "." : path_relative(current, root, arena);
    }
    return arena_strdup(arena, relative && strncmp(relative, "..", 2) != 0 ? relative : root);
}

// Packages

// The folder, from the root, of a package that the manifest has in place; else NULL.
static const char *local_folder(const cJSON *dependency, Arena *arena) {
    static const char scheme[] = "file:";
    const char *source = cJSON_GetStringValue(dependency);
    if (!source || strncmp(source, scheme, strlen(scheme)) != 0) {
        return NULL;
    }
    return arena_printf(arena, "Packages/%s", source + strlen(scheme));
}

// A package's folder is named NAME, or NAME@VERSION where the editor has unpacked it.
static void list_packages(Map *names, const char *root, const char *folder, Arena *arena) {
    const char *path = path_join(root, folder, arena);
    DIR *listing = path ? opendir(path) : NULL;
    if (!listing) {
        return;
    }
    for (struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        map_put(names, arena, entry->d_name, strcspn(entry->d_name, "@"), arena);
    }
    closedir(listing);
}

cJSON *parse_package_list(const char *text, Arena *arena) {
    if (!text) {
        return NULL;
    }
    Diagnostics faults = {0};
    ScannedJson scanned = {0};
    const bool valid = json_scan(text, strlen(text), "", &faults, &scanned);
    cJSON *json = valid ? cJSON_ParseWithLength(scanned.strict.data, scanned.strict.length) : NULL;
    arena->exhausted |= !json && faults.fault != FAULT_INPUT;
    scanned_json_free(&scanned);
    diagnostics_free(&faults);
    return json;
}

AbsentPackages project_absent_packages(const char *root, const char *manifest, Arena *arena) {
    if (!project_has_folder(root, "Assets")) {
        return (AbsentPackages){.supply = SUPPLY_ANYTHING}; // the rest of its project
    }
    AbsentPackages absent = {0};
    Map present = {0};
    list_packages(&present, root, "Packages", arena);
    list_packages(&present, root, "Library/PackageCache", arena);
    cJSON *json = parse_package_list(manifest, arena);
    const cJSON *dependency = NULL;
    cJSON_ArrayForEach (dependency, cJSON_GetObjectItemCaseSensitive(json, "dependencies")) {
        const char *name = dependency->string ? dependency->string : "";
        const char *local = local_folder(dependency, arena);
        if (!map_get_name(&present, name) && !(local && project_has_folder(root, local))) {
            absent_packages_add(&absent, name);
        }
    }
    cJSON_Delete(json);
    return absent;
}

// Indexes

static bool index_sources(GuidIndex *index, const Files *files, const char *root,
                          const char *manifest) {
    bool ok = guid_index_add(index, files, root, "Assets") &&
              guid_index_add(index, files, root, "Packages");
    cJSON *json = parse_package_list(manifest, &index->arena);
    const cJSON *dependency = NULL;
    cJSON_ArrayForEach (dependency, cJSON_GetObjectItemCaseSensitive(json, "dependencies")) {
        const char *folder = local_folder(dependency, &index->arena);
        ok = ok && (!folder || guid_index_add(index, files, root, folder));
    }
    cJSON_Delete(json);
    return ok && !index->arena.exhausted;
}

static void index_free(ProjectIndex *index) {
    arena_free(&index->sources.arena);
    arena_free(&index->cache.arena);
    free(index);
}

void unity_projects_free(UnityProjects *projects) {
    while (projects->first) {
        ProjectIndex *index = projects->first;
        projects->first = index->next;
        index_free(index);
    }
}

// Drops the index with this key if it is out of date.
static ProjectIndex *find_current(UnityProjects *projects, const char *key, const char *root) {
    ProjectIndex **link = &projects->first;
    while (*link && strcmp((*link)->key, key) != 0) {
        link = &(*link)->next;
    }
    ProjectIndex *index = *link;
    if (!index || (guid_index_is_current(&index->sources, root) &&
                   guid_index_is_current(&index->cache, root))) {
        return index;
    }
    *link = index->next;
    index_free(index);
    return NULL;
}

ProjectIndex *project_index(UnityProjects *projects, const Files *files, const char *root,
                            const char *scene, const char *manifest, Arena *arena) {
    const bool is_project = project_has_folder(root, "Assets");
    // A scene with no .meta file was copied out of its project, perhaps into a huge folder.
    const bool is_package = !is_project && has_meta(scene, arena);
    char real[PATH_MAX];
    const char *key = arena_printf(arena, "%s\n%s\n%d\n%s", realpath(root, real) ? real : root,
                                   files->root ? files->root : "", is_project || is_package,
                                   manifest ? manifest : "");
    ProjectIndex *index = key ? find_current(projects, key, root) : NULL;
    if (index || !key) {
        return index;
    }
    index = calloc(1, sizeof *index);
    if (!index) {
        return NULL;
    }
    index->key = arena_strdup(&index->sources.arena, key);
    if (!index->key || (is_project && !index_sources(&index->sources, files, root, manifest)) ||
        (is_package && !guid_index_add(&index->sources, files, root, "."))) {
        index_free(index);
        return NULL;
    }
    index->next = projects->first;
    projects->first = index;
    return index;
}
