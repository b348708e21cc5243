#include "load/assets/image_asset.h"

#include "base/limits.h"
#include "load/assets/saved_texture.h"

#include <string.h>

// A smaller image is decoded at once: to put that off would save next to nothing.
enum { MIN_DEFERRED_TEXELS = 256 * 256 };
// The bytes of a smaller file stay in memory until they are decoded.
enum { MIN_REREAD_BYTES = 256 << 10 };

static bool is_large(const Image *image) {
    return image->file_width * image->file_height >= MIN_DEFERRED_TEXELS;
}

static void drop_encoded(CachedAsset *asset) {
    arena_free(&asset->encoded_arena);
    kept_file_close(&asset->file);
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

// Keeping the file in their place must save much. Floats may come from a child process, which is
// best not started while GL's threads are drawing.
static bool is_worth_discarding(const CachedAsset *asset) {
    const size_t large = 1 << 20;
    const size_t bytes = asset->levels_arena.reserved;
    return asset->image.format != IMAGE_FLOAT && bytes >= large &&
           asset->encoded.bytes.size < bytes / 2;
}

// With its bytes, which are read again into `scratch` if they were let go.
static bool fetch_source(CachedAsset *asset, ImageSource *source, Arena *scratch) {
    *source = asset->encoded;
    return !asset->file.is_open ||
           kept_file_read(&asset->file, source->name, scratch, &source->bytes, &asset->diagnostics);
}

static bool restore_levels(void *owner) {
    CachedAsset *asset = owner;
    Image image = asset->image;
    Arena scratch = {0};
    ImageSource source;
    const bool decoded =
        fetch_source(asset, &source, &scratch) &&
        image_decode(&image, &source, true, &asset->levels_arena, &asset->diagnostics);
    arena_free(&scratch);
    if (!decoded) {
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
    } else if (is_large(&asset->image)) {
        asset->unchecked = !image_is_intact(&asset->encoded);
    }
}

// A scene's large files are never in memory all at once.
static void let_go_of_bytes(CachedAsset *asset, const char *path) {
    ImageSource *source = &asset->encoded;
    if (source->bytes.size >= MIN_REREAD_BYTES && source->options.file_id == 0 &&
        asset->image.format != IMAGE_FLOAT && kept_file_open(&asset->file, path, source->bytes)) {
        arena_free(&asset->encoded_arena);
        source->bytes = (Bytes){0};
        source->name = asset->image.name;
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
    const char *key = kind ? asset_key(kind, files, path, &scratch) : NULL;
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
            let_go_of_bytes(asset, path);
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

static bool check_large(CachedAsset *asset, ImageUse use) {
    if (use == IMAGE_WILL_BE_DRAWN) {
        return restore_levels(asset);
    }
    Arena scratch = {0};
    ImageSource source;
    const bool fetched = fetch_source(asset, &source, &scratch);
    const bool skimmed = fetched && image_skim(&source);
    const bool valid = skimmed || (fetched && use == IMAGE_NOT_DRAWN &&
                                   image_validate(&asset->image, &source, &asset->diagnostics));
    arena_free(&scratch);
    return valid || (fetched && use == IMAGE_MAY_BE_DRAWN && restore_levels(asset));
}

void image_asset_check(CachedAsset *asset, ImageUse use) {
    const bool valid = is_large(&asset->image) ? check_large(asset, use) : restore_levels(asset);
    asset->unchecked = false;
    if (!valid) {
        fail(asset);
    }
}
