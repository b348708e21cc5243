#include "io/path.h"

#include "base/text.h"

#include <string.h>
#include <strings.h>

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_folder(const char *path, Arena *arena) {
    const char *slash = strrchr(path, '/');
    if (!slash) {
        return ".";
    }
    return slash == path ? "/" : arena_strndup(arena, path, (size_t)(slash - path));
}

const char *path_join(const char *folder, const char *relative, Arena *arena) {
    if (relative[0] == '/' || folder[0] == '\0' || strcmp(folder, ".") == 0) {
        return arena_strdup(arena, relative);
    }
    return arena_printf(arena, "%s%s%s", folder, *path_name(folder) ? "/" : "", relative);
}

bool path_has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path_name(path), '.');
    return dot && strcasecmp(dot, extension) == 0;
}

static const char *skip_slashes(const char *path) {
    return path + strspn(path, "/");
}

const char *path_relative(const char *folder, const char *path, Arena *arena) {
    Text way = {0};
    path = skip_slashes(path);
    for (folder = skip_slashes(folder); *folder;) {
        const size_t length = strcspn(folder, "/");
        if (way.length == 0 && strncmp(folder, path, length) == 0 && path[length] == '/') {
            path = skip_slashes(path + length);
        } else {
            text_append(&way, "../");
        }
        folder = skip_slashes(folder + length);
    }
    text_append(&way, path);
    const char *kept = way.failed ? NULL : arena_strdup(arena, text_string(&way));
    arena->exhausted |= way.failed;
    text_free(&way);
    return kept;
}
