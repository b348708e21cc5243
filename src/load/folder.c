#include "load/folder.h"

#include "io/path.h"
#include "load/framing/bare_model.h"
#include "load/json/parse.h"
#include "load/unity/unity.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct Listing {
    const char *top;
    bool all_scenes;
    const Files *files;
    UnityProjects *projects;
    Arena *arena;
    ScenePaths *paths;
} Listing;

bool is_scene_path(const char *path) {
    return path_has_extension(path, ".json") || is_model_path(path) || is_unity_path(path);
}

static bool has_scene_key(const cJSON *root) {
    static const char *const keys[] = {"cameras",  "objects",     "lights",
                                       "canvases", "environment", "execute"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        if (cJSON_IsObject(root) && cJSON_GetObjectItemCaseSensitive(root, keys[i])) {
            return true;
        }
    }
    return false;
}

// A file that cannot be read or parsed counts as a scene, so that loading it says what is wrong.
static bool is_other_json(const Listing *listing, const char *path) {
    Diagnostics unheard = {0};
    const Files files = {.root = listing->files->root, .diagnostics = &unheard};
    Document document = {.file = path};
    Bytes text = {0};
    const bool parsed = files_read_text(&files, path, (Location){0}, &document.arena, &text) &&
                        json_parse(&document, (const char *)text.data, text.size, &unheard);
    const bool is_other = parsed && !has_scene_key(document.root);
    listing->arena->exhausted |= !parsed && unheard.fault != FAULT_INPUT;
    document_free(&document);
    diagnostics_free(&unheard);
    return is_other;
}

static bool is_input(const Listing *listing, const char *path) {
    if (path_has_extension(path, ".json")) {
        return !is_other_json(listing, path);
    }
    return is_model_path(path) || path_has_extension(path, ".unity");
}

static bool add_path(const Listing *listing, const char *path) {
    const char *below = strcmp(listing->top, ".") == 0 ? path : path + strlen(listing->top);
    return LIST_ADD(listing->arena, *listing->paths, below + strspn(below, "/"));
}

static bool list_project(const Listing *listing, const char *folder) {
    UnityScenes scenes = {0};
    bool ok = unity_list_scenes(&scenes, folder, listing->all_scenes, listing->files,
                                listing->projects, listing->arena);
    for (size_t i = 0; ok && i < scenes.count; i++) {
        ok = add_path(listing, scenes.items[i]);
    }
    return ok;
}

static int is_shown(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int compare_names(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

static bool list_folder(const Listing *listing, const char *folder);

static bool list_entry(const Listing *listing, const char *folder, const char *name) {
    const char *path = path_join(folder, name, listing->arena);
    if (!path) {
        return false;
    }
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        return list_folder(listing, path);
    }
    const bool is_special = stat(path, &status) == 0 && !S_ISREG(status.st_mode);
    return is_special || !is_input(listing, path) || add_path(listing, path);
}

static bool list_folder(const Listing *listing, const char *folder) {
    if (unity_is_project(folder)) {
        return list_project(listing, folder);
    }
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_shown, compare_names);
    if (count < 0) {
        return errno != ENOMEM &&
               diagnose(
                   listing->files->diagnostics, DIAG_UNREADABLE_FILE, (Location){.file = folder},
                   "cannot be listed: %s; check the path and its permissions", strerror(errno));
    }
    bool ok = true;
    for (int i = 0; i < count; i++) {
        ok = ok && list_entry(listing, folder, entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    return ok;
}

bool folder_list_scenes(const char *folder, bool all_scenes, const Files *files,
                        UnityProjects *projects, Arena *arena, ScenePaths *paths) {
    const Listing listing = {folder, all_scenes, files, projects, arena, paths};
    return list_folder(&listing, folder) && !arena->exhausted;
}
