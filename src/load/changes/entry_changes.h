// The changes to one section of a scene, such as its cameras.
#pragma once

#include "load/changes/value_changes.h"

// Adds a line for each entry that was added, removed or renamed, and for each change within the
// rest. References to a renamed entry are no change in the sections compared after this one.
void compare_entries(Comparer *comparer, const KeySpec *field, const Typed lists[SIDES]);
