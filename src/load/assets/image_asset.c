#include "load/assets/image_asset.h"

#include "base/limits.h"

#include <string.h>

static void drop_encoded(CachedAsset *asset) {
    arena_free(&asset->encoded_arena);
    asset->encoded = (ImageSource){0};
}

static void fail(CachedAsset *asset) {
    asset->failed = true;
    diagnostics_explain_failure(&asset->diagnostics);
    drop_encoded(asset);
}

static void measure(AssetStore *store, CachedAsset *asset, const char *name, bool srgb) {
    asset->image.id = ++store->last_id;
    asset->encoded.fork_gate = &store->fork_gate;
    asset->encoded.name = arena_strdup(&asset->encoded_arena, name);
    if (!asset->encoded.name || !asset->encoded.bytes.data ||
        !image_measure(&asset->image, &asset->encoded, srgb, &asset->diagnostics)) {
        fail(asset);
    }
}

static CachedAsset *read_file(AssetStore *store, const char *key, const char *root,
                              const char *path, bool srgb) {
    CachedAsset *asset = asset_store_add(store, key);
    if (!asset) {
        return NULL;
    }
    const Files files = {.root = root, .diagnostics = &asset->diagnostics};
    if (asset_note_source(asset, path) &&
        files_read(&files, path, LIMIT_ASSET_FILE_BYTES, (Location){0}, &asset->encoded_arena,
                   &asset->encoded.bytes)) {
        measure(store, asset, path, srgb);
    } else {
        fail(asset);
    }
    return asset;
}

CachedAsset *image_asset_from_file(AssetStore *store, const Files *files, const char *path,
                                   bool srgb) {
    Arena scratch = {0};
    const char *key = asset_key(srgb ? "color" : "data", path, &scratch);
    CachedAsset *asset = key ? asset_store_find(store, key, files) : NULL;
    if (key && !asset) {
        asset = read_file(store, key, files->root, path, srgb);
    }
    arena_free(&scratch);
    return asset;
}

CachedAsset *image_asset_from_bytes(AssetStore *store, Bytes bytes, const char *name, bool srgb) {
    CachedAsset *asset = asset_store_add(store, NULL);
    if (asset) {
        asset->encoded.bytes =
            (Bytes){arena_copy(&asset->encoded_arena, bytes.data, bytes.size), bytes.size};
        measure(store, asset, name, srgb);
    }
    return asset;
}

bool image_asset_is_waiting(const CachedAsset *asset) {
    return asset->encoded.bytes.data && asset->image.level_count == 0;
}

static void discard_levels(void *owner) {
    CachedAsset *asset = owner;
    arena_free(&asset->levels_arena);
    memset(asset->image.levels, 0, sizeof asset->image.levels);
}

// The same bytes were decoded before, so only memory can fail them.
static bool restore_levels(void *owner) {
    CachedAsset *asset = owner;
    Diagnostics repeated = {0};
    Image image = asset->image;
    const bool decoded =
        image_decode(&image, &asset->encoded, true, &asset->levels_arena, &repeated);
    diagnostics_free(&repeated);
    if (decoded) {
        asset->image = image;
    } else {
        discard_levels(asset);
    }
    return decoded;
}

// Keeping the file's bytes must save much. Floats may come from a child process, which is best not
// started while GL's threads are drawing.
static bool is_worth_discarding(const CachedAsset *asset) {
    const size_t large = 4 << 20;
    const size_t bytes = asset->levels_arena.reserved;
    return asset->image.format != IMAGE_FLOAT && bytes >= large &&
           asset->encoded.bytes.size < bytes / 2;
}

void image_asset_decode(CachedAsset *asset, bool mipmaps) {
    if (!image_decode(&asset->image, &asset->encoded, mipmaps, &asset->levels_arena,
                      &asset->diagnostics)) {
        fail(asset);
    } else if (mipmaps && is_worth_discarding(asset)) {
        asset->image.keeper = (ImageKeeper){asset, discard_levels, restore_levels};
    } else {
        drop_encoded(asset);
    }
}
