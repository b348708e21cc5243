// Finds the textures and material libraries that an FBX, OBJ or PLY file names.
#pragma once

#include "load/model/model_import.h"

// `reference` is often a path on the author's machine, in the author's code page. It is tried from
// `folder`, then from the model's own. Reports only a breach of the asset root and a match of the
// wrong case. NULL when the file is not found.
const char *find_companion(ModelImport *import, const char *folder, const char *reference);

// What follows the last slash or backslash.
const char *reference_name(const char *reference);
