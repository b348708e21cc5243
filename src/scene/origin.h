// Where a part of the scene was written, so that later stages can point at it.
#pragma once

#include "base/diagnostics.h"

typedef struct OriginKey {
    const char *key;  // such as "clear" or "stack[1]"
    const char *file; // a prefab override lies in another file than its entry
    uint32_t line, column;
} OriginKey;

typedef struct Origin {
    Location location;
    LIST(OriginKey) keys; // those the input spelled out
} Origin;

bool origin_has_key(const Origin *origin, const char *key);
// The location of `key`, with its path built in `arena`; of the whole entry when it was not given.
Location origin_locate(const Origin *origin, const char *key, Arena *arena);
