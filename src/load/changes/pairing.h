// Pairs the entries of one section of two scenes, such as their cameras, whatever their order.
#pragma once

#include "load/changes/value_changes.h"

typedef struct SectionEntry {
    Typed value;
    size_t index;
    const char *name;             // as written; "" for none
    const char *stable_name;      // without an importer's number
    uint64_t hash;                // of all but the name
    struct SectionEntry *partner; // on the other side; or NULL
} SectionEntry;

typedef struct Section {
    Comparer *comparer;
    const char *key;
    const char *noun; // the key's singular
    SectionEntry *entries[SIDES];
    size_t counts[SIDES];
    Arena arena;
} Section;

// Fills in the entries of a section that has its first three members. Entries pair when they have
// one name and content, else one name, else one content. False when memory runs out.
bool section_pair(Section *section, const Typed lists[SIDES], const Type *item_type);
