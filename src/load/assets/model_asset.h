// Models as entries of the asset cache, and the choice of a reader for each.
#pragma once

#include "load/assets/asset_store.h"

// NULL only when memory runs out. A fault leaves an asset that is marked as failed.
CachedAsset *model_asset_from_file(AssetStore *store, const Files *files, const char *path);
