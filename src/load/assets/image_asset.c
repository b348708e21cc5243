#include "load/assets/image_asset.h"

#include "base/limits.h"
#include "load/assets/saved_texture.h"

#include <string.h>

// A smaller image is decoded at once: to put that off would save next to nothing.
enum { MIN_DEFERRED_TEXELS = 256 * 256 };

static void drop_encoded(CachedAsset *asset) {
    arena_free(&asset->encoded_arena);
    asset->encoded = (ImageSource){0};
    asset->image.keeper = (ImageKeeper){0};
}

static void fail(CachedAsset *asset) {
    asset->failed = true;
    asset->unchecked = false;
    diagnostics_explain_failure(&asset->diagnostics);
    drop_encoded(asset);
}

static void discard_levels(void *owner) {
    CachedAsset *asset = owner;
    arena_free(&asset->levels_arena);
    memset(asset->image.levels, 0, sizeof asset->image.levels);
}

// Keeping the file's bytes must save much. Floats may come from a child process, which is best not
// started while GL's threads are drawing.
static bool is_worth_discarding(const CachedAsset *asset) {
    const size_t large = 4 << 20;
    const size_t bytes = asset->levels_arena.reserved;
    return asset->image.format != IMAGE_FLOAT && bytes >= large &&
           asset->encoded.bytes.size < bytes / 2;
}

static bool restore_levels(void *owner) {
    CachedAsset *asset = owner;
    Image image = asset->image;
    if (!image_decode(&image, &asset->encoded, true, &asset->levels_arena, &asset->diagnostics)) {
        discard_levels(asset);
        return false;
    }
    asset->image = image;
    asset->unchecked = false;
    if (!is_worth_discarding(asset)) {
        drop_encoded(asset);
    }
    return true;
}

static void measure(AssetStore *store, CachedAsset *asset) {
    asset->image.id = ++store->last_id;
    asset->image.keeper = (ImageKeeper){asset, discard_levels, restore_levels, &asset->diagnostics};
    asset->image.name =
        asset->encoded.name ? arena_strdup(&asset->arena, asset->encoded.name) : NULL;
    asset->unchecked = true;
    asset->encoded.fork_gate = &store->fork_gate;
    if (!asset->image.name || asset->encoded_arena.exhausted ||
        !image_measure(&asset->image, &asset->encoded, asset->encoded.options.srgb,
                       &asset->diagnostics)) {
        fail(asset);
    }
}

static bool read_file(CachedAsset *asset, const char *root, const char *path) {
    const Files files = {.root = root, .diagnostics = &asset->diagnostics};
    ImageSource *source = &asset->encoded;
    // Of a Unity asset file only one texture is kept.
    const bool saved = source->options.file_id != 0;
    Arena whole = {0};
    source->name = arena_strdup(&asset->encoded_arena, path);
    const bool read =
        source->name && asset_note_source(asset, path) &&
        files_read(&files, path, LIMIT_ASSET_FILE_BYTES, (Location){0},
                   saved ? &whole : &asset->encoded_arena, &source->bytes) &&
        (!saved || saved_texture_extract(source, &asset->encoded_arena, &asset->diagnostics));
    arena_free(&whole);
    return read;
}

CachedAsset *image_asset_import(AssetStore *store, const Files *files, const char *path,
                                const ImageOptions *options) {
    Arena scratch = {0};
    const char *kind = image_options_key(options, &scratch);
    const char *key = kind ? asset_key(kind, path, &scratch) : NULL;
    CachedAsset *asset = key ? asset_store_find(store, key, files) : NULL;
    const bool is_new = key && !asset;
    if (is_new) {
        asset = asset_store_add(store, key);
    }
    arena_free(&scratch);
    if (is_new && asset) {
        asset->encoded.options = *options;
        if (read_file(asset, files->root, path)) {
            measure(store, asset);
        } else {
            fail(asset);
        }
    }
    return asset;
}

CachedAsset *image_asset_draw(AssetStore *store, const BuiltinImage *builtin,
                              const ImageOptions *options) {
    Arena scratch = {0};
    const char *kind = image_options_key(options, &scratch);
    const char *key = kind ? arena_printf(&scratch, "builtin %s:%s", builtin->name, kind) : NULL;
    CachedAsset *asset = key ? asset_store_find(store, key, &(Files){0}) : NULL;
    const bool is_new = key && !asset;
    if (is_new) {
        asset = asset_store_add(store, key);
    }
    arena_free(&scratch);
    if (is_new && asset) {
        asset->encoded =
            (ImageSource){.name = builtin->name, .builtin = builtin, .options = *options};
        measure(store, asset);
    }
    return asset;
}

CachedAsset *image_asset_from_file(AssetStore *store, const Files *files, const char *path,
                                   bool srgb) {
    return image_asset_import(store, files, path, &(ImageOptions){.srgb = srgb});
}

CachedAsset *image_asset_from_bytes(AssetStore *store, Bytes bytes, const char *name, bool srgb) {
    CachedAsset *asset = asset_store_add(store, NULL);
    if (asset) {
        Arena *arena = &asset->encoded_arena;
        asset->encoded =
            (ImageSource){.bytes = {arena_copy(arena, bytes.data, bytes.size), bytes.size},
                          .name = arena_strdup(arena, name),
                          .options.srgb = srgb};
        measure(store, asset);
    }
    return asset;
}

void image_asset_check(CachedAsset *asset, bool for_drawing) {
    const Image *image = &asset->image;
    const bool large = image->file_width * image->file_height >= MIN_DEFERRED_TEXELS;
    bool valid = true;
    if (large && !for_drawing) {
        valid = image_validate(image, &asset->encoded, &asset->diagnostics);
    } else if (!large || !image_is_intact(&asset->encoded)) {
        // Any other check would repeat much of the work of decoding.
        valid = restore_levels(asset);
    }
    asset->unchecked = false;
    if (!valid) {
        fail(asset);
    }
}
