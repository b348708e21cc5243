#include "load/unity/project/guid_index.h"

#include "base/limits.h"

#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { GUID_LENGTH = 32, META_HEAD_BYTES = 255 };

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

static bool add_meta(GuidIndex *index, DIR *listing, const char *folder, const char *name) {
    char guid[GUID_LENGTH + 1];
    if (!read_guid(dirfd(listing), name, guid)) {
        return true;
    }
    char *path =
        arena_printf(index->arena, "%s/%.*s", folder, (int)(strlen(name) - strlen(".meta")), name);
    // Copied files share a GUID. Choosing by name keeps the listing's order out of the picture.
    const char *rival = map_get_name(&index->paths, guid);
    return path && ((rival && strcmp(rival, path) < 0) ||
                    map_put_name(&index->paths, index->arena, guid, path));
}

// The entry's type with links followed; DT_UNKNOWN for one that must not or cannot be opened.
static unsigned entry_type(GuidIndex *index, const char *folder, const struct dirent *entry) {
    if (entry->d_type != DT_LNK && entry->d_type != DT_UNKNOWN) {
        return entry->d_type;
    }
    struct stat status;
    const char *path = arena_printf(index->arena, "%s/%s/%s", index->root, folder, entry->d_name);
    return path && files_allows(index->files, path) && stat(path, &status) == 0
               ? IFTODT(status.st_mode)
               : DT_UNKNOWN;
}

static bool is_first_visit(GuidIndex *index, DIR *listing) {
    struct stat status;
    if (fstat(dirfd(listing), &status) != 0) {
        return false;
    }
    const uint64_t key[] = {status.st_dev, status.st_ino};
    return !map_get(&index->visited, key, sizeof key) &&
           map_put(&index->visited, index->arena, key, sizeof key, index);
}

static bool add_folder(GuidIndex *index, const char *folder, unsigned depth);

static bool add_entry(GuidIndex *index, DIR *listing, const char *folder,
                      const struct dirent *entry, unsigned depth) {
    const char *name = entry->d_name;
    if (++index->entry_count > LIMIT_UNITY_PROJECT_FILES) {
        return diagnose(index->files->diagnostics, DIAG_LIMIT, (Location){.file = index->root},
                        "the project has more than %d files", LIMIT_UNITY_PROJECT_FILES);
    }
    // Scripts are never opened, and are a good part of any project.
    if (name[0] == '.' || ends_with(name, "~") || ends_with(name, ".cs.meta")) {
        return true;
    }
    const unsigned type = entry_type(index, folder, entry);
    if (type == DT_DIR && depth < LIMIT_NESTING) {
        const char *inner = arena_printf(index->arena, "%s/%s", folder, name);
        return inner && add_folder(index, inner, depth + 1);
    }
    return type != DT_REG || !ends_with(name, ".meta") || add_meta(index, listing, folder, name);
}

static bool add_folder(GuidIndex *index, const char *folder, unsigned depth) {
    const char *path = arena_printf(index->arena, "%s/%s", index->root, folder);
    DIR *listing = path && files_allows(index->files, path) ? opendir(path) : NULL;
    if (!listing) {
        return path != NULL;
    }
    bool ok = true;
    if (is_first_visit(index, listing)) {
        for (struct dirent *entry = readdir(listing); ok && entry; entry = readdir(listing)) {
            ok = add_entry(index, listing, folder, entry, depth);
        }
    }
    closedir(listing);
    return ok;
}

bool guid_index_add(GuidIndex *index, const char *folder) {
    return add_folder(index, folder, 0);
}
