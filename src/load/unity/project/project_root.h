// Where a project starts, and which of its folders hold assets.
#pragma once

#include "load/unity/project/guid_index.h"

// The nearest folder above the scene at `path` that holds Assets and ProjectSettings; failing that
// the nearest that holds Assets, or the top of the package around it. Relative when it is under the
// current folder.
const char *project_find_root(const char *path, Arena *arena);

// Indexes Assets, Packages, and the local packages that the text of Packages/manifest.json names.
// `manifest` may be NULL. A root with no Assets folder is a package, and is indexed whole.
bool project_index_sources(GuidIndex *index, const char *scene, const char *manifest);
