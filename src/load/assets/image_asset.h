// Images as entries of the asset cache: measured when asked for, decoded later and in parallel.
#pragma once

#include "load/assets/asset_store.h"

// These return NULL only when memory runs out. A fault leaves an asset that is marked as failed.
CachedAsset *image_asset_from_file(AssetStore *store, const Files *files, const char *path,
                                   bool srgb);
// Copies the bytes.
CachedAsset *image_asset_from_bytes(AssetStore *store, Bytes bytes, const char *name, bool srgb);

bool image_asset_is_waiting(const CachedAsset *asset);
// Touches nothing but the asset, so it may run on any thread.
void image_asset_decode(CachedAsset *asset, bool mipmaps);
