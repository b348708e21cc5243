// Which file each GUID of a project names, from the .meta file beside it.
#pragma once

#include "io/files.h"

// Start with {.files = ..., .arena = ..., .root = ...}.
typedef struct GuidIndex {
    const Files *files;
    Arena *arena;
    const char *root;
    Map paths;   // GUID to a path from the root
    Map visited; // folders, so that symbolic links cannot loop
    size_t entry_count;
} GuidIndex;

// Adds the assets under `folder`, a path from the root that need not exist. Like Unity, it passes
// over hidden names and those that end in a tilde. Nothing outside --asset-root is opened.
bool guid_index_add(GuidIndex *index, const char *folder);
