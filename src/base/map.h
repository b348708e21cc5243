// A hash table from byte strings to pointers, living in an arena.
#pragma once

#include "base/arena.h"

// A zeroed Map is empty.
typedef struct Map {
    struct MapSlot *slots;
    size_t count;
    size_t capacity;
} Map;

// The value stored under the key, or NULL.
void *map_get(const Map *map, const void *key, size_t key_size);
// Adds or replaces an entry, copying the key. False when memory runs out.
bool map_put(Map *map, Arena *arena, const void *key, size_t key_size, void *value);
// Makes room for `count` entries in all, which spares the table from growing in steps.
bool map_reserve(Map *map, Arena *arena, size_t count);

void *map_get_name(const Map *map, const char *name);
bool map_put_name(Map *map, Arena *arena, const char *name, void *value);
