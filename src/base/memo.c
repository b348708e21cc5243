#include "base/memo.h"

#include <string.h>
#include <xxhash.h>

enum { MAX_KEPT_BYTES = 64 << 20 };

MemoKey memo_key(const char *kind, const void *bytes, size_t size) {
    const XXH128_hash_t hash = XXH3_128bits_withSeed(bytes, size, XXH3_64bits(kind, strlen(kind)));
    return (MemoKey){hash.high64, hash.low64};
}

const void *memo_get(Memo *memo, MemoKey key, MemoMaker *make, const void *input, Arena *fallback) {
    const void *result = map_get(&memo->by_key, &key, sizeof key);
    if (result) {
        return result;
    }
    if (memo->arena.reserved > MAX_KEPT_BYTES) {
        result = make(input, fallback);
    } else {
        memo->arena.exhausted = false; // one scene's failure is not the next one's
        result = make(input, &memo->arena);
        result = result && map_put(&memo->by_key, &memo->arena, &key, sizeof key, (void *)result)
                     ? result
                     : NULL;
    }
    fallback->exhausted |= !result;
    return result;
}

void memo_free(Memo *memo) {
    arena_free(&memo->arena);
    *memo = (Memo){0};
}
