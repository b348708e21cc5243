// The pixels of each id in an object_ids buffer.
#pragma once

#include "base/arena.h"
#include "base/maths.h"
#include "base/pixels.h"

// In the picture's pixels, from its top left.
typedef struct Mask {
    int32_t area;
    int32_t left, top, right, bottom; // the last two lie outside
    // COCO's run lengths: down each column in turn, starting with a run outside the mask.
    LIST(int32_t) runs;
    int32_t end; // of the last run
} Mask;

// Masks by id, from 0 to `id_count`; that of 0 is empty. `ids` fills `viewport` of `picture`, at
// any resolution. NULL when memory runs out.
const Mask *instance_masks(const Pixels *ids, uint32_t id_count, Rect viewport, Rect picture,
                           Arena *arena);
