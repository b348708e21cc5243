// Translations by the hash of their input: in memory, and on disk from run to run.
#pragma once

#include "base/memo.h"
#include "base/text.h"

// Start with the arena set and the rest zeroed. Not thread-safe, but processes may share the
// folder.
typedef struct TranslationCache {
    Arena *arena;
    Map by_key;
} TranslationCache;

MemoKey cache_key(const Text *content);

// Both return text that lives as long as the cache, or NULL. A folder that cannot be read or
// written only makes runs slower.
const char *cache_find(TranslationCache *cache, MemoKey key);
const char *cache_add(TranslationCache *cache, MemoKey key, const char *text);
