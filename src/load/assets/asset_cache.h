// Images and models, decoded once and shared by the scenes that use them.
#pragma once

#include "base/memo.h"
#include "base/thread_pool.h"
#include "io/files.h"
#include "load/image/builtin_images.h"
#include "load/image/image_options.h"
#include "scene/object.h"
#include "scene/primitives.h"

#include <pthread.h>

typedef struct AssetCache AssetCache;

// Without `for_drawing`, large images are checked but not decoded. Decodes on up to `threads`.
AssetCache *asset_cache_create(bool for_drawing, unsigned threads);
// Accepts NULL. Every Assets of the cache must have been released.
void asset_cache_destroy(AssetCache *cache);
// Those that decode its images, which are idle between its calls.
ThreadPool *asset_cache_threads(AssetCache *cache);
// Some files are read in a forked child, which would inherit any lock of the C library that
// another thread held, and hang on it. A thread that loads libraries meanwhile must hold this.
pthread_mutex_t *asset_cache_fork_gate(AssetCache *cache);
// The Unity files that its scenes have parsed.
struct ParsedFiles *asset_cache_parsed_files(AssetCache *cache);
// What else they have worked out: translated programs, fonts' atlases, what scripts do, and the
// prefabs of models.
Memo *asset_cache_memo(AssetCache *cache);
// A fresh id for a scene, or for a mesh that the cache does not own.
uint64_t asset_cache_new_id(AssetCache *cache);

// One scene's hold on the cache. Start with {.cache = ..., .files = ...}.
typedef struct Assets {
    AssetCache *cache;
    Files files;
    bool is_partly_seen; // as a game's level is, so that many of its textures are never drawn
    Arena arena;
    LIST(struct AssetUse) held;
    Map by_request; // spares the file system when many objects name one file
} Assets;

// Paths come from files_resolve. Each returns NULL after an error, which is reported at `from`.
// An image knows its size at once; see image_restore_levels for its pixels.
const Image *assets_imported_image(Assets *assets, const char *path, const ImageOptions *options,
                                   Location from);
const Image *assets_builtin_image(Assets *assets, const BuiltinImage *builtin,
                                  const ImageOptions *options, Location from);
// With its pixels as they are in the file.
const Image *assets_image(Assets *assets, const char *path, bool srgb, Location from);
const Model *assets_model(Assets *assets, const char *path, Location from);
const Mesh *assets_primitive(Assets *assets, Primitive primitive);

// Checks, in parallel, the images of which only the header has been read.
bool assets_finish(Assets *assets);
// Decodes in parallel those of the images that have never had their pixels. They may repeat, and
// must be held. A failure is left for image_restore_levels to meet again, and report.
void asset_cache_prefetch(AssetCache *cache, const Image *const *images, size_t count);
// Lets the cache drop what no other scene holds, once it is over its budget.
void assets_release(Assets *assets);
