// One spelling for each value of the scene format, so that equal values are equal strings.
#pragma once

#include "load/json/type.h"
#include "load/load.h"

// Spells the values of one scene. Zero it and set `scene`.
typedef struct Speller {
    const LoadedScene *scene;
    Arena arena;
    Map defaults;           // KeySpec address to its parsed fallback
    cJSON *parsed_defaults; // owns those
    Map file_hashes;        // by reference
    Map renames;            // "material/Old" to the name that references to it are spelled with
    bool rounds; // numbers get six digits, for people; equal strings may then hide a change
} Speller;

void speller_free(Speller *speller);

// A value with what is needed to read it. `json` is NULL for a key that is absent.
typedef struct Typed {
    const cJSON *json;
    const Type *type;
    const char *key; // of the nearest member around it
} Typed;

// The member of a record, or else its default.
Typed member_or_default(Speller *speller, const cJSON *record, const KeySpec *field);

// Appends the value. A file is spelled as its reference, then FILE_HASH_MARK and a hash of its
// contents. A record leaves out its defaults and, with `nameless`, its name.
void spell_value(Speller *speller, Typed value, bool nameless, Text *out);

#define FILE_HASH_MARK "\x1f"

// The length of `name` without the number that an importer gives namesakes, as in "Tree #2", which
// depends on their order.
size_t stable_name_length(const Speller *speller, const char *name);
