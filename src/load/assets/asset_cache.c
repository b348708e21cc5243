#include "load/assets/asset_cache.h"

#include "base/thread_pool.h"
#include "load/assets/image_asset.h"
#include "load/assets/model_asset.h"
#include "load/unity/files/parsed_files.h"

#include <stdlib.h>

struct AssetCache {
    bool for_drawing;
    ThreadPool decoders;
    AssetStore store;
    ParsedFiles parsed_files;
    Memo memo;
    Arena arena;
    Mesh primitives[PRIMITIVE_COUNT]; // built on first use
};

typedef struct Request {
    const char *path;            // or a built-in image's name
    const ImageOptions *options; // NULL for a model
    const BuiltinImage *builtin; // or NULL
} Request;

AssetCache *asset_cache_create(bool for_drawing, unsigned threads) {
    AssetCache *cache = calloc(1, sizeof *cache);
    if (cache) {
        cache->for_drawing = for_drawing;
        cache->decoders.size = threads;
        pthread_mutex_init(&cache->store.fork_gate, NULL);
    }
    return cache;
}

void asset_cache_destroy(AssetCache *cache) {
    if (cache) {
        thread_pool_stop(&cache->decoders);
        pthread_mutex_destroy(&cache->store.fork_gate);
        asset_store_free(&cache->store);
        parsed_files_free(&cache->parsed_files);
        memo_free(&cache->memo);
        arena_free(&cache->arena);
        free(cache);
    }
}

ThreadPool *asset_cache_threads(AssetCache *cache) {
    return &cache->decoders;
}

pthread_mutex_t *asset_cache_fork_gate(AssetCache *cache) {
    return &cache->store.fork_gate;
}

ParsedFiles *asset_cache_parsed_files(AssetCache *cache) {
    return &cache->parsed_files;
}

Memo *asset_cache_memo(AssetCache *cache) {
    return &cache->memo;
}

uint64_t asset_cache_new_id(AssetCache *cache) {
    return ++cache->store.last_id;
}

// The scene's log lists its inputs, which include the files that its models name.
static bool log_sources(FileLog *log, const CachedAsset *asset) {
    LIST_EACH (const FileStamp, source, asset->sources) {
        const char *path = arena_strdup(&log->arena, source->path);
        if (!path || !LIST_ADD(&log->arena, log->paths, path)) {
            return false;
        }
    }
    return true;
}

// A model comes after its images, which makes it the newer: see asset_store_trim.
static bool hold(Assets *assets, CachedAsset *asset, Location from) {
    LIST_EACH (const AssetUse, image, asset->images) {
        if (!asset->failed && !hold(assets, image->asset, image->from)) {
            return false;
        }
    }
    AssetUse *use = LIST_PUSH(&assets->arena, assets->held);
    if (use) {
        *use = asset_use(asset, from, &assets->arena);
    }
    return use && (!assets->files.log || log_sources(assets->files.log, asset));
}

static CachedAsset *fetch(Assets *assets, Request request) {
    AssetStore *store = &assets->cache->store;
    if (request.builtin) {
        return image_asset_draw(store, request.builtin, request.options);
    }
    return request.options
               ? image_asset_import(store, &assets->files, request.path, request.options)
               : model_asset_from_file(store, &assets->files, request.path);
}

static const char *request_key(Request request, Arena *arena) {
    const char *kind = request.options ? image_options_key(request.options, arena) : "model";
    return kind ? arena_printf(arena, "%s %d:%s", kind, request.builtin != NULL, request.path)
                : NULL;
}

// Warnings are given once for a scene, errors wherever the asset is named.
static CachedAsset *request_asset(Assets *assets, Request request, Location from) {
    Arena scratch = {0};
    const char *key = request_key(request, &scratch);
    CachedAsset *asset = key ? map_get_name(&assets->by_request, key) : NULL;
    const bool first = !asset;
    if (first && key) {
        asset = fetch(assets, request);
        if (!asset || !hold(assets, asset, from) ||
            !map_put_name(&assets->by_request, &assets->arena, key, asset)) {
            asset = NULL;
        }
    }
    arena_free(&scratch);
    if (!asset) {
        diagnose(assets->files.diagnostics, DIAG_OUT_OF_MEMORY, from, "out of memory");
    } else if (first || asset->failed) {
        asset_report(asset, from, assets->files.diagnostics);
    }
    return asset && !asset->failed ? asset : NULL;
}

const Image *assets_imported_image(Assets *assets, const char *path, const ImageOptions *options,
                                   Location from) {
    const CachedAsset *asset = request_asset(assets, (Request){path, options, NULL}, from);
    return asset ? &asset->image : NULL;
}

const Image *assets_builtin_image(Assets *assets, const BuiltinImage *builtin,
                                  const ImageOptions *options, Location from) {
    const CachedAsset *asset =
        request_asset(assets, (Request){builtin->name, options, builtin}, from);
    return asset ? &asset->image : NULL;
}

const Image *assets_image(Assets *assets, const char *path, bool srgb, Location from) {
    return assets_imported_image(assets, path, &(ImageOptions){.srgb = srgb}, from);
}

const Model *assets_model(Assets *assets, const char *path, Location from) {
    const CachedAsset *asset = request_asset(assets, (Request){.path = path}, from);
    return asset ? &asset->model : NULL;
}

const Mesh *assets_primitive(Assets *assets, Primitive primitive) {
    AssetCache *cache = assets->cache;
    Mesh *mesh = &cache->primitives[primitive];
    if (mesh->id == 0) {
        if (!primitive_build(mesh, primitive, &cache->arena)) {
            return NULL;
        }
        mesh->id = asset_cache_new_id(cache);
    }
    return mesh;
}

typedef struct Decoding {
    CachedAsset **images;
    ImageUse use;
} Decoding;

static void check_one(void *context, size_t index) {
    const Decoding *decoding = context;
    image_asset_check(decoding->images[index], decoding->use);
}

static void decode_one(void *context, size_t index) {
    const Decoding *decoding = context;
    (void)image_restore_levels(&decoding->images[index]->image);
}

static size_t file_size(const CachedAsset *asset) {
    return asset->file.is_open ? asset->file.size : asset->encoded.bytes.size;
}

// The largest files go first, so that the threads finish together. Repeats end up side by side.
static int compare_effort(const void *left, const void *right) {
    const CachedAsset *a = *(CachedAsset *const *)left;
    const CachedAsset *b = *(CachedAsset *const *)right;
    if (file_size(a) != file_size(b)) {
        return file_size(a) > file_size(b) ? -1 : 1;
    }
    return (a->image.id > b->image.id) - (a->image.id < b->image.id);
}

// Runs the task once for each image, which may be listed more than once.
static void run_on_images(AssetCache *cache, Decoding decoding, size_t count, ThreadTask *task) {
    CachedAsset **images = decoding.images;
    qsort(images, count, sizeof *images, compare_effort);
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++) {
        if (distinct == 0 || images[distinct - 1] != images[i]) {
            images[distinct++] = images[i];
        }
    }
    thread_pool_run(&cache->decoders, distinct, task, &decoding);
}

void asset_cache_prefetch(AssetCache *cache, const Image *const *images, size_t count) {
    CachedAsset **waiting = count > 0 ? calloc(count, sizeof *waiting) : NULL;
    if (!waiting) {
        return;
    }
    size_t waiting_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (images[i]->keeper.owner && images[i]->level_count == 0) {
            waiting[waiting_count++] = images[i]->keeper.owner;
        }
    }
    run_on_images(cache, (Decoding){waiting, IMAGE_WILL_BE_DRAWN}, waiting_count, decode_one);
    free(waiting);
}

bool assets_finish(Assets *assets) {
    CachedAsset **images = ARENA_ARRAY(&assets->arena, CachedAsset *, assets->held.count);
    if (!images) {
        return false;
    }
    size_t count = 0;
    LIST_EACH (const AssetUse, use, assets->held) {
        if (use->asset->unchecked) {
            images[count++] = use->asset;
        }
    }
    const ImageUse drawn = assets->is_partly_seen ? IMAGE_MAY_BE_DRAWN : IMAGE_WILL_BE_DRAWN;
    run_on_images(assets->cache,
                  (Decoding){images, assets->cache->for_drawing ? drawn : IMAGE_NOT_DRAWN}, count,
                  check_one);

    bool finished = true;
    LIST_EACH (const AssetUse, use, assets->held) {
        if (use->asset->failed) {
            finished = asset_report(use->asset, use->from, assets->files.diagnostics);
        }
    }
    return finished;
}

void assets_release(Assets *assets) {
    LIST_EACH (const AssetUse, use, assets->held) {
        use->asset->holders--;
        asset_store_touch(&assets->cache->store, use->asset);
    }
    if (assets->held.count > 0) {
        asset_store_trim(&assets->cache->store, assets->held.count);
    }
    arena_free(&assets->arena);
    *assets = (Assets){.cache = assets->cache, .files = assets->files};
}
