// Which of a project's scenes to read.
#include "io/path.h"
#include "load/unity/project/project.h"
#include "load/unity/unity.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool unity_is_project(const char *folder) {
    return project_has_folder(folder, "Assets") && project_has_folder(folder, "ProjectSettings");
}

static bool add_scene(UnityScenes *scenes, const char *folder, const char *path, Arena *arena) {
    const char *joined = path_join(folder, path, arena);
    return joined && LIST_ADD(arena, *scenes, joined);
}

// Unity follows the GUID when a scene has moved. NULL when it is gone.
static const char *find_listed(Project *project, const Field *entry) {
    const IndexedAsset *indexed =
        map_get_name(&project->index->sources.assets, field_text(entry, "guid", ""));
    const char *paths[] = {field_text(entry, "path", ""), indexed ? indexed->path : ""};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const char *full = path_join(project->root, paths[i], &project->arena);
        if (full && is_unity_path(paths[i]) && !strstr(paths[i], "../") && paths[i][0] != '/' &&
            access(full, F_OK) == 0) {
            return paths[i];
        }
    }
    if (strncmp(paths[0], "Packages/", strlen("Packages/")) == 0 &&
        project->absent.supply != SUPPLY_NOTHING) {
        omit_at(&project->omissions, OMIT_PACKAGE_ASSET, path_name(paths[0]), entry);
        return NULL;
    }
    project_fault(project, DIAG_MISSING_ASSET, entry,
                  "the scene \"%s\" is missing; restore it, or remove it from Build Settings",
                  paths[0]);
    return NULL;
}

static bool add_enabled(UnityScenes *scenes, Project *project, const char *folder, Arena *arena) {
    Map added = {0};
    FIELD_EACH (entry,
                field_get(project_settings(project, "EditorBuildSettings.asset"), "m_Scenes")) {
        const char *path = field_flag(entry, "enabled", false) ? find_listed(project, entry) : NULL;
        if (!path || map_get_name(&added, path)) {
            continue;
        }
        if (!map_put_name(&added, &project->arena, path, project) ||
            !add_scene(scenes, folder, path, arena)) {
            return false;
        }
    }
    return true;
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static bool add_all(UnityScenes *scenes, const Project *project, const char *folder, Arena *arena) {
    LIST_EACH (const char *, path, project->index->sources.scenes) {
        if (strncmp(*path, "Assets/", strlen("Assets/")) == 0 &&
            !add_scene(scenes, folder, *path, arena)) {
            return false;
        }
    }
    if (scenes->count > 1) {
        qsort(scenes->items, scenes->count, sizeof *scenes->items, by_name);
    }
    return true;
}

bool unity_list_scenes(UnityScenes *scenes, const char *folder, bool all, const Files *files,
                       UnityProjects *projects, Arena *arena) {
    *scenes = (UnityScenes){0};
    Assets assets = {.cache = asset_cache_create(false, 1), .files = *files};
    Project project = {0};
    const char *inside = path_join(folder, "Assets/.", arena);
    bool ok = assets.cache && inside && project_open(&project, inside, &assets, projects);
    ok = ok && (all || add_enabled(scenes, &project, folder, arena));
    ok = ok && (scenes->count > 0 || add_all(scenes, &project, folder, arena));
    diagnostics_merge(files->diagnostics, &project.findings);
    omissions_report(&project.omissions, folder, files->diagnostics);
    ok = ok && !project_has_failed(&project);
    project_close(&project);
    asset_cache_destroy(assets.cache);
    return ok;
}
