// The changes within one entry of a scene, key by key.
#pragma once

#include "load/changes/canonical.h"
#include "load/changes/changes.h"

enum { BEFORE, AFTER, SIDES };

typedef struct Comparer {
    Speller spellers[SIDES];
    Changes *changes;
    const char *subject; // starts each line, such as `camera "Main"`
} Comparer;

// Adds a line. When memory runs out, the arena of the changes says so.
void add_change(Comparer *comparer, const char *format, ...) PRINTF_LIKE(2, 3);

// `path` names the value within the subject, such as "post.bloom"; it is "" for a whole entry,
// whose name is then not compared.
void compare_values(Comparer *comparer, const char *path, const Typed values[SIDES]);
