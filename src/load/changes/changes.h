// What differs between two scenes, in a reviewer's terms.
//
// It compares their documents by the format's tables, so every key takes part. The order of
// entries, the spelling of a value and a default that is written out are no change.
#pragma once

#include "load/load.h"

// A zeroed Changes is empty. Free its arena.
typedef struct Changes {
    Arena arena;
    LIST(const char *) lines; // with names as the scenes have them, so escape them
} Changes;

// Appends a line for each change, those of cameras first. False when memory runs out.
bool scene_changes(const LoadedScene *before, const LoadedScene *after, Changes *changes);
