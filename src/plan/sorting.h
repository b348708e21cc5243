// The order of draws within a pass.
#pragma once

#include "plan/step.h"

// Compared in the order of its fields. Members of a sorting group go by the group's key first.
typedef struct SortKey {
    int32_t sorting_order, queue;
    float distance;              // negated where the far is drawn first
    uint32_t sequence;           // scene order, which settles ties
    const struct SortKey *group; // or NULL
} SortKey;

typedef struct SortedDraw {
    Draw draw;
    SortKey key;
} SortedDraw;

typedef LIST(SortedDraw) DrawList;

// Makes the keys of one of a view's lists. Start with all but `groups` set.
typedef struct Sorter {
    const View *view;
    const Pose *pose;
    QueueRange range;
    Arena *arena;
    Map groups; // SortKey by the address of the group's object
} Sorter;

// A failed allocation in these two shows in arena->exhausted.
SortKey sort_key_of_mesh(Sorter *sorter, const Renderable *renderable, int32_t queue,
                         uint32_t sequence);
void draw_list_add(DrawList *list, Draw draw, SortKey key, Arena *arena);

// What a key's `distance` is for something at this point.
float sort_distance(const Sorter *sorter, vec3s point);
void draw_list_sort(DrawList *list);
