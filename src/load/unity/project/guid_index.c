#include "load/unity/project/guid_index.h"

#include "base/limits.h"
#include "io/file_stamp.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { GUID_LENGTH = 32, META_HEAD_BYTES = 255, MAX_RIVALS = 64 };

typedef struct Walk {
    GuidIndex *index;
    const Files *files;
    const char *root;
} Walk;

static bool ends_with(const char *text, const char *suffix) {
    const size_t length = strlen(text);
    return length >= strlen(suffix) && strcmp(text + length - strlen(suffix), suffix) == 0;
}

static bool read_guid(int folder, const char *name, char guid[GUID_LENGTH + 1]) {
    char head[META_HEAD_BYTES + 1] = "";
    const int file = openat(folder, name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        return false;
    }
    const ssize_t size = read(file, head, META_HEAD_BYTES);
    close(file);
    const char *key = size > 0 ? strstr(head, "guid:") : NULL;
    if (!key) {
        return false;
    }
    const char *digits = key + strlen("guid:");
    digits += strspn(digits, " \"'");
    if (strspn(digits, "0123456789abcdefABCDEF") != GUID_LENGTH) {
        return false;
    }
    memcpy(guid, digits, GUID_LENGTH);
    guid[GUID_LENGTH] = '\0';
    return true;
}

static bool keep_lowest_guid(GuidIndex *index, Map *names, const char *name, size_t length,
                             const char *guid) {
    const char *rival = map_get(names, name, length);
    return (rival && strcmp(rival, guid) < 0) ||
           map_put(names, &index->arena, name, length, arena_strdup(&index->arena, guid));
}

const char *resource_key(const char *path, size_t length, Arena *arena) {
    char *key = arena_strndup(arena, path, length);
    for (char *letter = key; letter && *letter; letter++) {
        *letter = (char)(*letter >= 'A' && *letter <= 'Z' ? *letter - 'A' + 'a' : *letter);
    }
    return key;
}

// Indexes the assets that are looked for by name.
static bool add_names(GuidIndex *index, const char *path, const char *guid) {
    static const char folder[] = "/Resources/";
    if (ends_with(path, ".mat")) {
        const char *name = strrchr(path, '/') + 1;
        return keep_lowest_guid(index, &index->materials, name, strlen(name) - strlen(".mat"),
                                guid);
    }
    const char *inner = ends_with(path, ".asset") ? strstr(path, folder) : NULL;
    if (!inner) {
        return true;
    }
    inner += strlen(folder);
    const char *key = resource_key(inner, strlen(inner) - strlen(".asset"), &index->arena);
    return key && keep_lowest_guid(index, &index->resources, key, strlen(key), guid);
}

static bool add_meta(GuidIndex *index, DIR *listing, const char *folder, const char *name) {
    char guid[GUID_LENGTH + 1];
    if (!read_guid(dirfd(listing), name, guid)) {
        return true;
    }
    IndexedAsset *asset = ARENA_NEW(&index->arena, IndexedAsset);
    const char *path =
        arena_printf(&index->arena, "%s/%.*s", folder, (int)(strlen(name) - strlen(".meta")), name);
    if (!asset || !path || !add_names(index, path, guid)) {
        return false;
    }
    index->has_scripts |= ends_with(path, ".cs");
    // Copied files share a GUID. Sorting them keeps the listing's order out of the picture.
    IndexedAsset *first = map_get_name(&index->assets, guid);
    IndexedAsset **link = &first;
    for (int rank = 0; rank < MAX_RIVALS && *link && strcmp((*link)->path, path) < 0; rank++) {
        link = &(*link)->rival;
    }
    *asset = (IndexedAsset){path, *link};
    *link = asset;
    return map_put_name(&index->assets, &index->arena, guid, first);
}

// The entry's type with links followed; DT_UNKNOWN for one that must not or cannot be opened.
static unsigned entry_type(const Walk *walk, const char *folder, const struct dirent *entry) {
    if (entry->d_type != DT_LNK && entry->d_type != DT_UNKNOWN) {
        return entry->d_type;
    }
    struct stat status;
    const char *path =
        arena_printf(&walk->index->arena, "%s/%s/%s", walk->root, folder, entry->d_name);
    if (!path || !files_allows(walk->files, path) || stat(path, &status) != 0) {
        return DT_UNKNOWN;
    }
    return IFTODT(status.st_mode);
}

// False too when the folder has been seen before.
static bool record_visit(GuidIndex *index, DIR *listing, const char *folder) {
    struct stat status;
    if (fstat(dirfd(listing), &status) != 0) {
        return false;
    }
    const uint64_t key[] = {status.st_dev, status.st_ino};
    const IndexedFolder visit = {arena_strdup(&index->arena, folder), status.st_mtim};
    if (map_get(&index->visited, key, sizeof key) || !visit.path) {
        return false;
    }
    index->is_unsettled |= !file_time_is_settled(status.st_mtim);
    return map_put(&index->visited, &index->arena, key, sizeof key, index) &&
           LIST_ADD(&index->arena, index->folders, visit);
}

static bool add_folder(const Walk *walk, const char *folder, unsigned depth);

static bool add_entry(const Walk *walk, DIR *listing, const char *folder,
                      const struct dirent *entry, unsigned depth) {
    GuidIndex *index = walk->index;
    const char *name = entry->d_name;
    if (++index->entry_count > LIMIT_UNITY_PROJECT_FILES) {
        return diagnose(walk->files->diagnostics, DIAG_LIMIT, (Location){.file = walk->root},
                        "the project has more than %d files", LIMIT_UNITY_PROJECT_FILES);
    }
    if (name[0] == '.' || ends_with(name, "~")) {
        return true;
    }
    const unsigned type = entry_type(walk, folder, entry);
    if (type == DT_DIR && depth < LIMIT_NESTING) {
        const char *inner = arena_printf(&index->arena, "%s/%s", folder, name);
        return inner && add_folder(walk, inner, depth + 1);
    }
    if (type == DT_REG && ends_with(name, ".unity")) {
        const char *scene = arena_printf(&index->arena, "%s/%s", folder, name);
        return scene && LIST_ADD(&index->arena, index->scenes, scene);
    }
    return type != DT_REG || !ends_with(name, ".meta") || add_meta(index, listing, folder, name);
}

static bool add_folder(const Walk *walk, const char *folder, unsigned depth) {
    const char *path = arena_printf(&walk->index->arena, "%s/%s", walk->root, folder);
    DIR *listing = path && files_allows(walk->files, path) ? opendir(path) : NULL;
    if (!listing) {
        return path != NULL;
    }
    bool ok = true;
    if (record_visit(walk->index, listing, folder)) {
        for (struct dirent *entry = readdir(listing); ok && entry; entry = readdir(listing)) {
            ok = add_entry(walk, listing, folder, entry, depth);
        }
    }
    closedir(listing);
    return ok;
}

bool guid_index_add(GuidIndex *index, const Files *files, const char *root, const char *folder) {
    return add_folder(&(Walk){index, files, root}, folder, 0) && !index->arena.exhausted;
}

bool guid_index_is_current(const GuidIndex *index, const char *root) {
    LIST_EACH (const IndexedFolder, folder, index->folders) {
        char path[PATH_MAX];
        struct stat status;
        snprintf(path, sizeof path, "%s/%s", root, folder->path);
        if (stat(path, &status) != 0 || status.st_mtim.tv_sec != folder->modified.tv_sec ||
            status.st_mtim.tv_nsec != folder->modified.tv_nsec) {
            return false;
        }
    }
    return !index->is_unsettled;
}
