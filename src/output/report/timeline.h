// One texture over a frame's steps, stored as what each step changed. page/timeline.js reads it.
//
// A patch covers the rectangle around the changed pixels. It holds a byte for each pixel, 1 where
// that changed, then a plane for each byte of a pixel: the changed pixels' bytes less their
// prediction, left + above - above left. A texture starts as zeros. Patches are deflated in blocks,
// and a key block starts again from zeros, which bounds the work of seeking.
#pragma once

#include "base/json_writer.h"
#include "base/maths.h"
#include "base/pixels.h"
#include "base/text.h"

// The blocks of all timelines, a blob each.
typedef struct BlockStore {
    Text lines;
    size_t count;
    Arena arena; // holds the timelines' indexes
} BlockStore;

// The step, the rectangle's x, y, width and height, and the pixels that changed.
typedef struct PatchEntry {
    int32_t numbers[6];
} PatchEntry;

typedef struct BlockEntry {
    size_t line; // in the store
    bool is_key;
    LIST(PatchEntry) patches;
} BlockEntry;

// Zero it and set `stride`. The rest is this module's to write.
typedef struct Timeline {
    int32_t stride;         // keeps every nth row and column
    int32_t width, height;  // of the texture; 0 before the first update
    Pixels kept;            // the latest picture; its shape outlasts timeline_close
    Text block;             // the open block's bytes
    BlockEntry open;        // and its entry in the index
    LIST(BlockEntry) index; // of the closed blocks
    size_t bytes_since_key;
} Timeline;

// Records `part` as lying at `region` after `step`, and counts the kept pixels that changed. The
// first update is the whole texture. `part` is used up. False when memory runs out.
bool timeline_update(Timeline *timeline, BlockStore *store, size_t step, Pixels *part, Rect region,
                     size_t *changed);

// Completes the index and frees the picture. No update may follow.
void timeline_close(Timeline *timeline, BlockStore *store);
void timeline_write_index(const Timeline *timeline, JsonWriter *json, const char *key);
void timeline_free(Timeline *timeline);
