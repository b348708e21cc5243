// The fileIDs that Unity gives the parts of a model.
//
// Before 2019 they are listed in the .meta file. From 2019.1 they are hashes of names, and from
// 2019.3 hashes of paths in the hierarchy. A project can hold references of each kind.
#pragma once

#include "load/unity/files/asset_file.h"

// Start with {.arena = ...}.
typedef struct ModelIds {
    Arena *arena;
    Map listed;  // "CLASS NAME" to the ID that the .meta file gives it
    Map repeats; // how often each name has been used
} ModelIds;

enum { MAX_PART_IDS = 4 };

// Every ID by which one part may be known, the likeliest first.
typedef struct PartIds {
    int64_t ids[MAX_PART_IDS];
    size_t count; // at least 1
} PartIds;

void model_ids_read(ModelIds *ids, const Field *importer);

// `name` the first time that it is asked for, and then with " 1", " 2" and so on, as Unity renames
// nodes. Names count separately in each `scope`.
const char *model_ids_unique_name(ModelIds *ids, const char *scope, const char *name);

// The IDs of the next part of this class and name. `path` is its place in the hierarchy, or NULL
// for a mesh or material.
PartIds model_ids_take(ModelIds *ids, ClassId class_id, const char *type, const char *name,
                       const char *path);
