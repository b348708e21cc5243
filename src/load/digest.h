// A hash of all that a scene was loaded from.
#pragma once

#include "load/load.h"

enum { DIGEST_BYTES = 16 };

// Covers the contents of the input, and the contents and places of the files that it reached.
// Places count from the document's folder, so copies of a project agree. False when memory runs
// out.
bool loaded_scene_digest(const LoadedScene *loaded, uint8_t digest[DIGEST_BYTES]);
