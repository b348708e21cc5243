// A model file given where a scene is expected.
#pragma once

#include "load/assets/asset_cache.h"
#include "load/json/document.h"

// Fills an empty document with a scene that frames and lights the model at `path`, for a picture
// whose width over height is `aspect`. The document's folder must be the model's.
bool bare_model_document(Document *document, const char *path, Assets *assets, float aspect);

// Whether the name ends as a glTF, GLB, FBX, OBJ, PLY or STL file's does, in any letter case.
bool is_model_path(const char *path);
