// Where a project starts, and its index, which all of its scenes share.
#pragma once

#include "load/unity/project/guid_index.h"
#include "load/unity/project/packages.h"

typedef struct ProjectIndex {
    struct ProjectIndex *next;
    const char *key;   // the root, --asset-root and the manifest
    GuidIndex sources; // Assets and the project's own packages
    GuidIndex cache;   // Library/PackageCache, once `cache_indexed`
    bool cache_indexed;
    Map spellings; // of the indexed paths that were sought on disk; "" for a missing file
} ProjectIndex;

// The indexes of the projects read so far. A zeroed UnityProjects is empty. Not thread-safe.
typedef struct UnityProjects {
    ProjectIndex *first;
} UnityProjects;

void unity_projects_free(UnityProjects *projects);

// The nearest folder above the scene at `path` that holds Assets and ProjectSettings; failing that
// the nearest that holds Assets, or the top of the package around it. Relative when it is under the
// current folder.
const char *project_find_root(const char *path, Arena *arena);
bool project_has_folder(const char *root, const char *name);

// The index of Assets, Packages, and the local packages that the text of Packages/manifest.json
// names, made anew if files have come or gone. `manifest` may be NULL. A root with no Assets folder
// is a package, and is indexed whole if `scene` has a .meta file. NULL after an error.
ProjectIndex *project_index(UnityProjects *projects, const Files *files, const char *root,
                            const char *scene, const char *manifest, Arena *arena);

// The text of a manifest or a lock file as a tree, which the caller deletes. NULL for no text, for
// a malformed one, and when memory runs out, which shows in the arena.
struct cJSON *parse_package_list(const char *text, Arena *arena);

AbsentPackages project_absent_packages(const char *root, const char *manifest, Arena *arena);
