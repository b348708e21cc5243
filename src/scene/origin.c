#include "scene/origin.h"

#include <string.h>

static const OriginKey *find_key(const Origin *origin, const char *key) {
    LIST_EACH (const OriginKey, given, origin->keys) {
        if (strcmp(given->key, key) == 0) {
            return given;
        }
    }
    return NULL;
}

bool origin_has_key(const Origin *origin, const char *key) {
    return find_key(origin, key) != NULL;
}

Location origin_locate(const Origin *origin, const char *key, Arena *arena) {
    const OriginKey *given = find_key(origin, key);
    if (!given) {
        return origin->location;
    }
    const char *parent = origin->location.path;
    return (Location){given->file ? given->file : origin->location.file, given->line, given->column,
                      parent && *parent ? arena_printf(arena, "%s.%s", parent, key) : given->key};
}
