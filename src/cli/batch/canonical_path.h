#pragma once

#include "base/arena.h"

// One absolute spelling for all the ways to name a file, whether or not it exists yet. The root is
// "". NULL when memory runs out.
const char *canonical_path(const char *path, Arena *arena);
