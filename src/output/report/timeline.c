#include "output/report/timeline.h"

#include "output/report/blob.h"

#include <stdlib.h>
#include <string.h>

enum {
    BLOCK_BYTES = 256 << 10,
    // A key is due after this many bytes of patches, or this many pictures' worth if that is more.
    KEY_BYTES = 16 << 20,
    KEY_PICTURES = 6,
};

// Pixels of the kept picture, from its top left; `right` and `bottom` lie outside.
typedef struct Box {
    int32_t left, top, right, bottom;
} Box;

typedef struct Patch {
    Box box;
    uint8_t *mask; // owned; by pixel of the box
    size_t changed;
} Patch;

static size_t pixel_bytes(const Pixels *pixels) {
    return pixels_row_bytes(pixels) / (size_t)pixels->width;
}

static uint8_t *pixel_at(const Pixels *pixels, size_t size, int32_t x, int32_t y) {
    return (uint8_t *)pixels->data + ((size_t)y * (size_t)pixels->width + (size_t)x) * size;
}

static size_t box_area(Box box) {
    return (size_t)(box.right - box.left) * (size_t)(box.bottom - box.top);
}

static int32_t divide_up(int32_t value, int32_t divisor) {
    return (value + divisor - 1) / divisor;
}

// Drops the rows and columns of `part` that are not kept, and gives the place of the rest.
static Box thin_out(const Timeline *timeline, Pixels *part, Rect region) {
    const int32_t stride = timeline->stride;
    const int32_t top = timeline->height - region.y - region.height;
    const Box box = {divide_up(region.x, stride), divide_up(top, stride),
                     divide_up(region.x + region.width, stride),
                     divide_up(top + region.height, stride)};
    const size_t size = pixel_bytes(part);
    uint8_t *next = part->data;
    for (int32_t y = box.top; stride > 1 && y < box.bottom; y++) {
        for (int32_t x = box.left; x < box.right; x++, next += size) {
            memmove(next, pixel_at(part, size, x * stride - region.x, y * stride - top), size);
        }
    }
    part->width = box.right - box.left;
    part->height = box.bottom - box.top;
    return box;
}

// The smallest box around the pixels of `part`, lying at `place`, that differ from the kept ones.
static Box changed_box(const Pixels *kept, const Pixels *part, Box place) {
    const size_t size = pixel_bytes(kept);
    const size_t length = pixels_row_bytes(part);
    Box box = {place.right, place.bottom, place.left, place.top};
    for (int32_t y = place.top; y < place.bottom; y++) {
        const uint8_t *before = pixel_at(kept, size, place.left, y);
        const uint8_t *after = pixels_row(part, y - place.top);
        if (memcmp(before, after, length) == 0) {
            continue;
        }
        size_t first = 0;
        size_t last = length - 1;
        while (before[first] == after[first]) {
            first++;
        }
        while (before[last] == after[last]) {
            last--;
        }
        box = (Box){min_int(box.left, place.left + (int32_t)(first / size)), min_int(box.top, y),
                    max_int(box.right, place.left + (int32_t)(last / size) + 1), y + 1};
    }
    return box.left < box.right ? box : (Box){0};
}

// Copies the patch's box from `part` to the kept picture, and fills in its mask.
static void take_changes(const Pixels *kept, const Pixels *part, Box place, Patch *patch) {
    const size_t size = pixel_bytes(kept);
    const Box box = patch->box;
    const size_t length = (size_t)(box.right - box.left) * size;
    uint8_t *mask = patch->mask;
    for (int32_t y = box.top; y < box.bottom; y++) {
        uint8_t *before = pixel_at(kept, size, box.left, y);
        const uint8_t *after = pixel_at(part, size, box.left - place.left, y - place.top);
        for (size_t at = 0; at < length; at += size) {
            *mask = memcmp(before + at, after + at, size) != 0;
            patch->changed += *mask++;
        }
        memcpy(before, after, length);
    }
}

// What lies outside the picture counts as zero.
static void predict(const Pixels *kept, const Patch *patch, uint8_t *planes) {
    static const uint8_t outside[4 * sizeof(float)] = {0};
    const size_t size = pixel_bytes(kept);
    const uint8_t *mask = patch->mask;
    for (int32_t y = patch->box.top; y < patch->box.bottom; y++) {
        for (int32_t x = patch->box.left; x < patch->box.right; x++) {
            if (!*mask++) {
                continue;
            }
            const uint8_t *pixel = pixel_at(kept, size, x, y);
            const uint8_t *left = x > 0 ? pixel - size : outside;
            const uint8_t *above = y > 0 ? pixel_at(kept, size, x, y - 1) : outside;
            const uint8_t *corner = x > 0 && y > 0 ? above - size : outside;
            for (size_t i = 0; i < size; i++) {
                planes[i * patch->changed] = (uint8_t)(pixel[i] - left[i] - above[i] + corner[i]);
            }
            planes++;
        }
    }
}

static bool append_patch(Timeline *timeline, BlockStore *store, size_t step, const Patch *patch) {
    const Box box = patch->box;
    const size_t plane_bytes = patch->changed * pixel_bytes(&timeline->kept);
    uint8_t *planes = malloc(plane_bytes + 1);
    if (!planes) {
        return false;
    }
    predict(&timeline->kept, patch, planes);
    text_append_bytes(&timeline->block, patch->mask, box_area(box));
    text_append_bytes(&timeline->block, planes, plane_bytes);
    free(planes);
    timeline->bytes_since_key += box_area(box) + plane_bytes;
    const PatchEntry entry = {{(int32_t)step, box.left, box.top, box.right - box.left,
                               box.bottom - box.top, (int32_t)patch->changed}};
    return !timeline->block.failed && LIST_ADD(&store->arena, timeline->open.patches, entry);
}

static void close_block(Timeline *timeline, BlockStore *store, bool is_key) {
    if (timeline->open.patches.count == 0) {
        return;
    }
    blob_append(&store->lines, &timeline->block);
    timeline->open.line = store->count++;
    timeline->open.is_key = is_key;
    if (!LIST_ADD(&store->arena, timeline->index, timeline->open)) {
        store->lines.failed = true;
    }
    timeline->open = (BlockEntry){0};
    text_free(&timeline->block);
}

static bool append_key(Timeline *timeline, BlockStore *store, size_t step) {
    const Box whole = {0, 0, timeline->kept.width, timeline->kept.height};
    const Patch patch = {whole, malloc(box_area(whole)), box_area(whole)};
    if (!patch.mask) {
        return false;
    }
    memset(patch.mask, 1, patch.changed);
    close_block(timeline, store, false);
    const bool appended = append_patch(timeline, store, step, &patch);
    close_block(timeline, store, true);
    timeline->bytes_since_key = 0;
    free(patch.mask);
    return appended;
}

static size_t picture_bytes(const Pixels *pixels) {
    return pixels_row_bytes(pixels) * (size_t)pixels->height;
}

static bool start(Timeline *timeline, const Pixels *whole) {
    Pixels *kept = &timeline->kept;
    if (!pixels_reshape(kept, divide_up(whole->width, timeline->stride),
                        divide_up(whole->height, timeline->stride), whole->channels, whole->type)) {
        return false;
    }
    memset(kept->data, 0, picture_bytes(kept));
    timeline->width = whole->width;
    timeline->height = whole->height;
    return true;
}

bool timeline_update(Timeline *timeline, BlockStore *store, size_t step, Pixels *part, Rect region,
                     size_t *changed) {
    *changed = 0;
    if (timeline->width == 0 && !start(timeline, part)) {
        return false;
    }
    const Box place = thin_out(timeline, part, region);
    Patch patch = {.box = changed_box(&timeline->kept, part, place)};
    if (box_area(patch.box) == 0) {
        return true;
    }
    patch.mask = calloc(box_area(patch.box), 1);
    if (!patch.mask) {
        return false;
    }
    take_changes(&timeline->kept, part, place, &patch);
    *changed = patch.changed;
    const bool appended = append_patch(timeline, store, step, &patch);
    free(patch.mask);
    if (timeline->block.length >= BLOCK_BYTES) {
        close_block(timeline, store, false);
    }
    const bool key_due = timeline->bytes_since_key > KEY_BYTES &&
                         timeline->bytes_since_key > KEY_PICTURES * picture_bytes(&timeline->kept);
    return appended && (!key_due || append_key(timeline, store, step)) && !store->lines.failed;
}

void timeline_close(Timeline *timeline, BlockStore *store) {
    close_block(timeline, store, false);
    free(timeline->kept.data);
    timeline->kept.data = NULL;
}

void timeline_write_index(const Timeline *timeline, JsonWriter *json, const char *key) {
    json_open_array(json, key, JSON_COMPACT);
    LIST_EACH (const BlockEntry, block, timeline->index) {
        json_open_object(json, NULL, JSON_COMPACT);
        json_write_count(json, "line", block->line);
        json_write_int(json, "key", block->is_key);
        json_open_array(json, "patches", JSON_COMPACT);
        LIST_EACH (const PatchEntry, patch, block->patches) {
            json_write_ints(json, NULL, patch->numbers, COUNT_OF(patch->numbers), JSON_COMPACT);
        }
        json_close(json);
        json_close(json);
    }
    json_close(json);
}

void timeline_free(Timeline *timeline) {
    pixels_free(&timeline->kept);
    text_free(&timeline->block);
}
