// The asset cache's entries: how they are found, when they go stale, and when they are dropped.
#pragma once

#include "io/file_stamp.h"
#include "io/kept_file.h"
#include "load/image/image.h"
#include "scene/model.h"

#include <pthread.h>

// A hold on an asset, and where to report what goes wrong with it.
typedef struct AssetUse {
    struct CachedAsset *asset;
    Location from;
} AssetUse;

typedef struct CachedAsset {
    struct CachedAsset *newer, *older;
    const char *key; // NULL for an image inside a model, which only that model can reach
    size_t holders;
    Arena arena;
    LIST(FileStamp) sources;
    // What loading reported. Those with no file belong wherever the asset was asked for.
    Diagnostics diagnostics;
    bool failed;

    Model model;
    LIST(AssetUse) images; // that the model holds

    Image image;
    bool unchecked;      // only its header has been read
    ImageSource encoded; // while the image has a keeper, this has its bytes, or `file` is open
    KeptFile file;
    Arena encoded_arena, levels_arena;
} CachedAsset;

typedef struct AssetStore {
    uint64_t last_id; // of the images, meshes, models and scenes that have been numbered
    CachedAsset *newest;
    Map by_key;
    Arena index_arena;
    pthread_mutex_t fork_gate;
} AssetStore;

// The asset under `key`, if it loaded and its files are unchanged and still allowed; else NULL.
CachedAsset *asset_store_find(const AssetStore *store, const char *key, const Files *files);
// An empty asset with no holders, which takes over `key`. NULL when memory runs out.
CachedAsset *asset_store_add(AssetStore *store, const char *key);
// Marks the asset as the most recently used.
void asset_store_touch(AssetStore *store, CachedAsset *asset);
// Drops the oldest assets that nothing holds until the rest are within the budget. The `spared`
// most recent stay whatever their size, so that the next scene of a batch finds them.
void asset_store_trim(AssetStore *store, size_t spared);
void asset_store_free(AssetStore *store);

// The key of the file at `path` when read as `kind`. NULL when memory runs out.
const char *asset_key(const char *kind, const Files *files, const char *path, Arena *arena);
// Call before reading the file, so that a change during the read is noticed later.
bool asset_note_source(CachedAsset *asset, const char *path);
// Repeats the asset's diagnostics for a use at `from`. False when the asset failed.
bool asset_report(const CachedAsset *asset, Location from, Diagnostics *diagnostics);
// A use whose location lives in `arena`. Adds a holder.
AssetUse asset_use(CachedAsset *asset, Location from, Arena *arena);
