// Which file each GUID of a project names, from the .meta file beside it.
#pragma once

#include "io/files.h"

#include <time.h>

typedef struct IndexedAsset {
    const char *path;           // from the root
    struct IndexedAsset *rival; // the next with the same GUID, in order of path; or NULL
} IndexedAsset;

typedef struct IndexedFolder {
    const char *path; // from the root
    struct timespec modified;
} IndexedFolder;

// A zeroed GuidIndex is empty.
typedef struct GuidIndex {
    Arena arena;
    Map assets;    // by GUID
    Map materials; // the name of a .mat file to the lowest GUID among those so named
    Map resources; // likewise for .asset files, by their resource_key
    Map visited;   // folders, so that symbolic links cannot loop
    LIST(IndexedFolder) folders;
    LIST(const char *) scenes; // from the root, in no order
    size_t entry_count;
    bool has_scripts;
    bool is_unsettled; // a folder was so new that another change could leave its time the same
} GuidIndex;

// Adds the assets under `folder`, a path from `root` that need not exist. Like Unity, it passes
// over hidden names and those that end in a tilde. Nothing outside --asset-root is opened.
bool guid_index_add(GuidIndex *index, const Files *files, const char *root, const char *folder);

// The key in `resources` of an asset that a script loads by this path, from a Resources folder and
// without its extension. NULL when memory runs out.
const char *resource_key(const char *path, size_t length, Arena *arena);

// Whether no file has been added, removed or renamed in the folders since they were indexed.
bool guid_index_is_current(const GuidIndex *index, const char *root);
