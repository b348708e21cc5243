#include "load/unity/project/project_root.h"

#include "io/path.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cjson/cJSON.h>

static bool has_folder(const char *parent, const char *name, Arena *arena) {
    struct stat status;
    const char *path = path_join(parent, name, arena);
    return path && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static bool has_meta(const char *path, Arena *arena) {
    const char *meta = arena_printf(arena, "%s.meta", path);
    return meta && access(meta, F_OK) == 0;
}

static const char *find_absolute_root(const char *start, Arena *arena) {
    const char *nearest_with_assets = NULL;
    for (const char *folder = start; folder && strlen(folder) > 1;
         folder = path_folder(folder, arena)) {
        if (has_folder(folder, "Assets", arena)) {
            if (has_folder(folder, "ProjectSettings", arena)) {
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
    const char *relative =
        root && realpath(".", current) ? path_relative(current, root, arena) : NULL;
    return root ? arena_strdup(arena, relative && strncmp(relative, "..", 2) != 0 ? relative : root)
                : NULL;
}

static bool index_local_packages(GuidIndex *index, const char *manifest) {
    static const char scheme[] = "file:";
    cJSON *json = cJSON_Parse(manifest);
    const cJSON *dependencies = cJSON_GetObjectItemCaseSensitive(json, "dependencies");
    const cJSON *dependency = NULL;
    bool ok = true;
    cJSON_ArrayForEach (dependency, dependencies) {
        const char *source = cJSON_GetStringValue(dependency);
        if (ok && source && strncmp(source, scheme, strlen(scheme)) == 0) {
            const char *folder = arena_printf(index->arena, "Packages/%s", source + strlen(scheme));
            ok = folder && guid_index_add(index, folder);
        }
    }
    cJSON_Delete(json);
    return ok;
}

bool project_index_sources(GuidIndex *index, const char *scene, const char *manifest) {
    if (!has_folder(index->root, "Assets", index->arena)) {
        // A scene with no .meta file was copied out of its project, perhaps into a huge folder.
        return !has_meta(scene, index->arena) || guid_index_add(index, ".");
    }
    return guid_index_add(index, "Assets") && guid_index_add(index, "Packages") &&
           index_local_packages(index, manifest);
}
