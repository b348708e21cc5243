// What the reader of a model format works with.
#pragma once

#include "base/limits.h"
#include "load/assets/asset_store.h"

typedef struct ModelImport {
    const char *path;
    const char *folder; // what the model's own references start from
    Files files;        // its diagnostics stay with the model, to be repeated on each use
    Model *model;       // empty, for the reader to fill
    Arena *arena;       // lives as long as the model
    Arena scratch;      // lives until the reader is done

    size_t vertex_count;
    AssetStore *store;
    CachedAsset *asset;
} ModelImport;

// Reads a file that the model depends on.
bool import_read(ModelImport *import, const char *path, Location from, Arena *arena, Bytes *bytes);

// NULL after an error. The image gets its pixels later, with the rest of the scene's.
const Image *import_image_file(ModelImport *import, const char *path, bool srgb, Location from);
const Image *import_image_bytes(ModelImport *import, const ImageSource *source, bool srgb);

// Gives new geometry its id, and counts its vertices against the limit.
bool import_add_geometry(ModelImport *import, Mesh *mesh);

// After the reader: checks the nodes, and fills in parents_first, `rest` and `shown`.
bool import_finish(ModelImport *import);
