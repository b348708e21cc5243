#include "cli/batch/canonical_path.h"

#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static void append_spelling(Text *out, const char *path) {
    const size_t length = strlen(path);
    char given[PATH_MAX];
    char resolved[PATH_MAX];
    size_t existing = length < PATH_MAX ? length : 0;
    for (;; existing--) {
        if (existing == length || existing == 0 || path[existing - 1] == '/') {
            memcpy(given, path, existing);
            given[existing] = '\0';
            if (realpath(existing > 0 ? given : ".", resolved)) {
                text_append(out, strcmp(resolved, "/") == 0 ? "" : resolved);
                break;
            }
        }
        if (existing == 0) {
            break;
        }
    }
    for (const char *part = path + existing; part < path + length; part += strcspn(part, "/") + 1) {
        const size_t size = strcspn(part, "/");
        if (size == 2 && strncmp(part, "..", size) == 0) {
            const char *slash = memrchr(text_string(out), '/', out->length);
            out->length = slash ? (size_t)(slash - out->data) : 0;
        } else if (size > 1 || (size == 1 && *part != '.')) {
            text_printf(out, "/%.*s", (int)size, part);
        }
    }
}

const char *canonical_path(const char *path, Arena *arena) {
    Text text = {0};
    append_spelling(&text, path);
    const char *kept = text.failed ? NULL : arena_strndup(arena, text_string(&text), text.length);
    text_free(&text);
    return kept;
}
