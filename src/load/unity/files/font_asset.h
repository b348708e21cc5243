// TextMeshPro's font assets: metrics, glyph tables, kerning pairs and distance-field atlases.
#pragma once

#include "load/assets/asset_cache.h"
#include "load/unity/files/asset_file.h"
#include "text/font.h"

// The fields of the font asset in the file; NULL when it holds none, or there is no file.
const Field *font_asset_fields(const AssetFile *file);

// What those fields describe, in TextMeshPro 1.4's layout or the one before. Glyphs whose texels
// the file lacks are left out. It lives in `memo` or in `arena`. NULL when memory runs out.
const FontAtlas *font_asset_atlas(const Field *fields, Memo *memo, Arena *arena);

// Both, for a file that a scene names. NULL after an error, which is reported at `from`.
const FontAtlas *font_asset_load(const Files *files, AssetCache *cache, const char *path,
                                 Location from, Arena *arena);
