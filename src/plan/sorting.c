#include "plan/sorting.h"

#include "base/invariant.h"
#include "plan/eye.h"

float sort_distance(const Sorter *sorter, vec3s point) {
    const Eye *eye = &sorter->view->eye;
    const Camera *camera = sorter->view->camera;
    const float depth = eye_depth(eye, point);
    const float distance = glms_vec3_distance(eye->position, point);
    const float by_projection = eye->orthographic ? depth : distance;
    if (sorter->range == QUEUES_OPAQUE) {
        return by_projection;
    }
    switch (camera->transparency_sort_mode) {
    case SORT_BY_PROJECTION:
        return -by_projection;
    case SORT_BY_DISTANCE:
        return -distance;
    case SORT_BY_EYE_DEPTH:
        return -depth;
    case SORT_BY_AXIS:
        return -glms_vec3_dot(camera->transparency_sort_axis, point);
    }
    UNREACHABLE();
}

static vec3s position_of(const Sorter *sorter, const Object *object) {
    return glms_vec3(sorter->pose->world[object->node.index].col[3]);
}

// Not-a-number would leave the order undefined.
static float comparable(float distance) {
    return isnan(distance) ? 0 : distance;
}

// A group takes the sequence of its first member.
static const SortKey *group_key(Sorter *sorter, const Object *group, uint32_t sequence) {
    if (!group) {
        return NULL;
    }
    const uintptr_t address = (uintptr_t)group;
    SortKey *key = map_get(&sorter->groups, &address, sizeof address);
    if (key) {
        return key;
    }
    key = ARENA_NEW(sorter->arena, SortKey);
    if (!key || !map_put(&sorter->groups, sorter->arena, &address, sizeof address, key)) {
        return NULL;
    }
    *key = (SortKey){group->sorting_order,
                     sorter->range == QUEUES_OPAQUE ? QUEUE_GEOMETRY : QUEUE_TRANSPARENT,
                     comparable(sort_distance(sorter, position_of(sorter, group))), sequence,
                     group_key(sorter, group->sorting_group, sequence)};
    return key;
}

SortKey sort_key_of_mesh(Sorter *sorter, const Renderable *renderable, int32_t queue,
                         uint32_t sequence) {
    const Object *object = renderable->object;
    const vec3s point = object->sort_point == SORT_POINT_PIVOT ? position_of(sorter, object)
                                                               : bounds_center(renderable->bounds);
    return (SortKey){object->sorting_order, queue, sort_distance(sorter, point), sequence,
                     group_key(sorter, object->sorting_group, sequence)};
}

void draw_list_add(DrawList *list, Draw draw, SortKey key, Arena *arena) {
    key.sequence = (uint32_t)list->count;
    key.distance = comparable(key.distance);
    LIST_ADD(arena, *list, (SortedDraw){draw, key});
}

static int nesting(const SortKey *key) {
    int depth = 0;
    for (; key->group; key = key->group) {
        depth++;
    }
    return depth;
}

static int compare_siblings(const SortKey *a, const SortKey *b) {
    if (a->sorting_order != b->sorting_order) {
        return a->sorting_order < b->sorting_order ? -1 : 1;
    }
    if (a->queue != b->queue) {
        return a->queue < b->queue ? -1 : 1;
    }
    if (a->distance != b->distance) {
        return a->distance < b->distance ? -1 : 1;
    }
    return (a->sequence > b->sequence) - (a->sequence < b->sequence);
}

// Each draw stands in for the outermost group that holds it and not the other.
static int compare_draws(const void *left, const void *right) {
    const SortKey *a = &((const SortedDraw *)left)->key;
    const SortKey *b = &((const SortedDraw *)right)->key;
    for (int deeper = nesting(a) - nesting(b); deeper != 0; deeper += deeper > 0 ? -1 : 1) {
        a = deeper > 0 ? a->group : a;
        b = deeper > 0 ? b : b->group;
    }
    while (a->group != b->group) {
        a = a->group;
        b = b->group;
    }
    return compare_siblings(a, b);
}

void draw_list_sort(DrawList *list) {
    if (list->count > 1) {
        qsort(list->items, list->count, sizeof *list->items, compare_draws);
    }
}
