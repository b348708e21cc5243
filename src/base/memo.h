// What has been worked out from files' contents, kept for later scenes by a hash of those contents.
#pragma once

#include "base/map.h"

#include <stdint.h>

typedef struct MemoKey {
    uint64_t high, low;
} MemoKey;

// A zeroed Memo is empty. It drops nothing, since scenes point into it. Not thread-safe.
typedef struct Memo {
    Arena arena;
    Map by_key;
} Memo;

// Makes a result from `input`, all of it in `arena`. NULL when it fails.
typedef const void *MemoMaker(const void *input, Arena *arena);

// `kind` keeps apart the results that differ for the same bytes.
MemoKey memo_key(const char *kind, const void *bytes, size_t size);

// NULL when there is no result for `key`.
const void *memo_find(const Memo *memo, MemoKey key);
// Makes the result for `key`, in place of any other. Once the memo is full, that is made in
// `fallback` and not kept. A lack of memory marks `fallback` as exhausted.
const void *memo_make(Memo *memo, MemoKey key, MemoMaker *make, const void *input, Arena *fallback);
// The result that is found, or else the one that is made.
const void *memo_get(Memo *memo, MemoKey key, MemoMaker *make, const void *input, Arena *fallback);
void memo_free(Memo *memo);
