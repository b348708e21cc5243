// The fonts that have been opened, kept between texts and between scenes.
#pragma once

#include "text/font.h"

// A zeroed FontCache is empty, and has loaded no library. Not thread-safe.
typedef struct FontCache {
    Arena arena;
    struct FontEngine *engine; // text/face.h
} FontCache;

void font_cache_free(FontCache *cache);

FontFile font_file_of(const char *path, Bytes bytes);
// Opens the font in the cache. One that is corrupt is an `invalid-asset` error at `from`.
bool font_file_check(const FontFile *file, FontCache *cache, Location from,
                     Diagnostics *diagnostics);
