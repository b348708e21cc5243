// Unity scenes and prefabs, read from a project's text files with no Unity installed.
#pragma once

#include "load/assets/asset_cache.h"
#include "load/json/document.h"

// Whether the name ends in .unity or .prefab.
bool is_unity_path(const char *path);

// Fills an empty document with the scene at `path`, in the JSON scene format. A prefab is framed
// like a bare model, for a picture whose width over height is `aspect`. What cannot be reproduced
// gets a stand-in and one warning; faults go to assets->files.diagnostics.
bool unity_document(Document *document, const char *path, Assets *assets, float aspect);
