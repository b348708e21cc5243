#include "output/labels/instance_masks.h"

// The buffer's row or column under the centre of the viewport's.
static int32_t nearest(int32_t pixel, int32_t viewport_size, int32_t buffer_size) {
    return (int32_t)((2 * (int64_t)pixel + 1) * buffer_size / (2 * (int64_t)viewport_size));
}

// Pixels come in the order of the runs.
static bool add_pixel(Mask *mask, int32_t x, int32_t y, int32_t height, Arena *arena) {
    const int32_t position = x * height + y;
    if (mask->area == 0) {
        *mask = (Mask){.left = x, .top = y};
    }
    if (mask->area == 0 || position != mask->end) {
        if (!LIST_ADD(arena, mask->runs, position - mask->end) || !LIST_ADD(arena, mask->runs, 0)) {
            return false;
        }
    }
    mask->runs.items[mask->runs.count - 1]++;
    mask->end = position + 1;
    mask->area++;
    mask->top = min_int(mask->top, y);
    mask->bottom = max_int(mask->bottom, y + 1);
    mask->right = x + 1;
    return true;
}

const Mask *instance_masks(const Pixels *ids, uint32_t id_count, Rect viewport, Rect picture,
                           Arena *arena) {
    Mask *masks = ARENA_ARRAY(arena, Mask, (size_t)id_count + 1);
    const int32_t top = picture.height - viewport.y - viewport.height;
    for (int32_t x = 0; masks && x < viewport.width; x++) {
        const int32_t column = nearest(x, viewport.width, ids->width);
        for (int32_t y = 0; y < viewport.height; y++) {
            const float *row = pixels_row(ids, nearest(y, viewport.height, ids->height));
            const float id = row[column];
            if (id >= 1 && id <= (float)id_count &&
                !add_pixel(&masks[(uint32_t)id], viewport.x + x, top + y, picture.height, arena)) {
                return NULL;
            }
        }
    }
    const int32_t pixel_count = picture.width * picture.height;
    for (uint32_t id = 1; masks && id <= id_count; id++) {
        Mask *mask = &masks[id];
        if (mask->area > 0 && mask->end < pixel_count &&
            !LIST_ADD(arena, mask->runs, pixel_count - mask->end)) {
            return NULL;
        }
    }
    return masks;
}
