#include "base/memo.h"

#include <string.h>
#include <xxhash.h>

enum { MAX_KEPT_BYTES = 128 << 20 };

MemoKey memo_key(const char *kind, const void *bytes, size_t size) {
    const XXH128_hash_t hash = XXH3_128bits_withSeed(bytes, size, XXH3_64bits(kind, strlen(kind)));
    return (MemoKey){hash.high64, hash.low64};
}

const void *memo_find(const Memo *memo, MemoKey key) {
    return map_get(&memo->by_key, &key, sizeof key);
}

const void *memo_make(Memo *memo, MemoKey key, MemoMaker *make, const void *input,
                      Arena *fallback) {
    if (memo->arena.reserved > MAX_KEPT_BYTES) {
        return make(input, fallback);
    }
    memo->arena.exhausted = false; // one scene's failure is not the next one's
    const void *result = make(input, &memo->arena);
    const bool kept = result && !memo->arena.exhausted &&
                      map_put(&memo->by_key, &memo->arena, &key, sizeof key, (void *)result);
    fallback->exhausted |= memo->arena.exhausted;
    return kept ? result : NULL;
}

const void *memo_get(Memo *memo, MemoKey key, MemoMaker *make, const void *input, Arena *fallback) {
    const void *result = memo_find(memo, key);
    return result ? result : memo_make(memo, key, make, input, fallback);
}

void memo_free(Memo *memo) {
    arena_free(&memo->arena);
    *memo = (Memo){0};
}
