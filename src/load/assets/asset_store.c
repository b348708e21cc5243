#include "load/assets/asset_store.h"

#include <stdlib.h>

// What is kept of the assets that no scene holds. The count bounds a long run of small ones.
enum { IDLE_BYTES = 128 << 20, IDLE_COUNT = 64 };

const char *asset_key(const char *kind, const Files *files, const char *path, Arena *arena) {
    const char *real = files_real_path(files, path, arena);
    return real ? arena_printf(arena, "%s:%s", kind, real) : NULL;
}

bool asset_note_source(CachedAsset *asset, const char *path) {
    const char *kept = arena_strdup(&asset->arena, path);
    FileStamp *source = kept ? LIST_PUSH(&asset->arena, asset->sources) : NULL;
    if (source) {
        *source = file_stamp(kept);
    }
    return source != NULL;
}

static bool is_usable(const CachedAsset *asset, const Files *files) {
    LIST_EACH (const FileStamp, then, asset->sources) {
        if (!file_stamp_is_current(then) || !files_allows(files, then->path)) {
            return false;
        }
    }
    LIST_EACH (const AssetUse, image, asset->images) {
        if (!is_usable(image->asset, files)) {
            return false;
        }
    }
    return !asset->failed;
}

CachedAsset *asset_store_find(const AssetStore *store, const char *key, const Files *files) {
    CachedAsset *asset = map_get_name(&store->by_key, key);
    return asset && is_usable(asset, files) ? asset : NULL;
}

static void unlink_asset(AssetStore *store, CachedAsset *asset) {
    if (asset->older) {
        asset->older->newer = asset->newer;
    }
    if (asset->newer) {
        asset->newer->older = asset->older;
    }
    if (store->newest == asset) {
        store->newest = asset->older;
    }
}

void asset_store_touch(AssetStore *store, CachedAsset *asset) {
    unlink_asset(store, asset);
    asset->newer = NULL;
    asset->older = store->newest;
    if (store->newest) {
        store->newest->newer = asset;
    }
    store->newest = asset;
}

CachedAsset *asset_store_add(AssetStore *store, const char *key) {
    CachedAsset *asset = calloc(1, sizeof *asset);
    if (!asset) {
        return NULL;
    }
    asset_store_touch(store, asset);
    asset->key = key ? arena_strdup(&asset->arena, key) : NULL;
    asset->failed =
        key && !(asset->key && map_put_name(&store->by_key, &store->index_arena, key, asset));
    return asset->failed ? NULL : asset;
}

static void free_asset(CachedAsset *asset) {
    diagnostics_free(&asset->diagnostics);
    kept_file_close(&asset->file);
    arena_free(&asset->encoded_arena);
    arena_free(&asset->levels_arena);
    arena_free(&asset->arena);
    free(asset);
}

static size_t asset_bytes(const CachedAsset *asset) {
    size_t bytes =
        asset->arena.reserved + asset->encoded_arena.reserved + asset->levels_arena.reserved;
    LIST_EACH (const AssetUse, image, asset->images) {
        bytes += asset_bytes(image->asset);
    }
    return bytes;
}

// A Map cannot forget, so the index is made afresh. An entry lost to lack of memory is only a miss.
static void rebuild_index(AssetStore *store) {
    Map by_key = {0};
    Arena arena = {0};
    for (CachedAsset *asset = store->newest; asset; asset = asset->older) {
        if (asset->key && map_get_name(&store->by_key, asset->key) == asset) {
            map_put_name(&by_key, &arena, asset->key, asset);
        }
    }
    arena_free(&store->index_arena);
    store->by_key = by_key;
    store->index_arena = arena;
}

void asset_store_trim(AssetStore *store, size_t spared) {
    size_t position = 0;
    size_t idle_bytes = 0;
    size_t idle_count = 0;
    for (CachedAsset *asset = store->newest, *next = NULL; asset; asset = next, position++) {
        next = asset->older;
        if (asset->holders > 0) {
            continue;
        }
        const size_t bytes = asset_bytes(asset);
        const bool reachable =
            !asset->failed && asset->key && map_get_name(&store->by_key, asset->key) == asset;
        if (reachable &&
            (position < spared || (idle_count < IDLE_COUNT && idle_bytes + bytes <= IDLE_BYTES))) {
            idle_bytes += bytes;
            idle_count++;
            continue;
        }
        LIST_EACH (const AssetUse, image, asset->images) {
            image->asset->holders--;
        }
        unlink_asset(store, asset);
        free_asset(asset);
    }
    rebuild_index(store);
}

void asset_store_free(AssetStore *store) {
    for (CachedAsset *asset = store->newest, *next = NULL; asset; asset = next) {
        next = asset->older;
        free_asset(asset);
    }
    arena_free(&store->index_arena);
    *store = (AssetStore){0};
}

bool asset_report(const CachedAsset *asset, Location from, Diagnostics *diagnostics) {
    LIST_EACH (const Diagnostic, diagnostic, asset->diagnostics.list) {
        diagnose(diagnostics, diagnostic->id,
                 diagnostic->location.file ? diagnostic->location : from, "%s",
                 diagnostic->message);
    }
    return !asset->failed;
}

AssetUse asset_use(CachedAsset *asset, Location from, Arena *arena) {
    asset->holders++;
    from.file = from.file ? arena_strdup(arena, from.file) : NULL;
    from.path = from.path ? arena_strdup(arena, from.path) : NULL;
    return (AssetUse){asset, from};
}
