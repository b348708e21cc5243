#include "plan/region.h"

enum { MAX_PIECES = 4096 };

void region_add(Region *region, Rect rect, Arena *arena) {
    if (!rect_is_empty(rect)) {
        LIST_ADD(arena, *region, rect);
    }
}

// Adds what is left of `whole` around `hole`, which lies inside it.
static void add_frame(Region *region, Rect whole, Rect hole, Arena *arena) {
    const int32_t right = hole.x + hole.width;
    const int32_t top = hole.y + hole.height;
    region_add(region, (Rect){whole.x, whole.y, whole.width, hole.y - whole.y}, arena);
    region_add(region, (Rect){whole.x, top, whole.width, whole.y + whole.height - top}, arena);
    region_add(region, (Rect){whole.x, hole.y, hole.x - whole.x, hole.height}, arena);
    region_add(region, (Rect){right, hole.y, whole.x + whole.width - right, hole.height}, arena);
}

void region_subtract(Region *region, Rect cut, Arena *arena) {
    for (size_t i = region->count; i-- > 0 && region->count < MAX_PIECES;) {
        const Rect piece = region->items[i];
        const Rect hole = rect_intersect(piece, cut);
        if (!rect_is_empty(hole)) {
            region->items[i] = region->items[--region->count];
            add_frame(region, piece, hole, arena);
        }
    }
}

bool region_meets(const Region *region, Rect rect) {
    LIST_EACH (const Rect, piece, *region) {
        if (!rect_is_empty(rect_intersect(*piece, rect))) {
            return true;
        }
    }
    return false;
}
