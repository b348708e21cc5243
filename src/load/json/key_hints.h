// Keys that other engines and formats have, and what to write in their place.
#pragma once

#include "load/json/type.h"

typedef struct KeyHint {
    const char *typed;
    const char *key;    // the hint holds in the records that have this key
    const char *advice; // NULL when the key is only another name for the same value
} KeyHint;

// NULL when there is none. Letter case and underscores in `typed` do not matter.
const KeyHint *key_hint_find(const Type *record, const char *typed);
