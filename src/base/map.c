#include "base/map.h"

#include <stdint.h>
#include <string.h>

#include <xxhash.h>

typedef struct MapSlot {
    const void *key; // NULL in a free slot; for a word, only not NULL
    size_t key_size;
    uint64_t hash;
    void *value;
} MapSlot;

// Most keys are an address or an ID. No two such words share a hash, so the hash stands for them.
static bool is_word(size_t key_size) {
    return key_size == sizeof(uint64_t);
}

static uint64_t hash_key(const void *key, size_t key_size) {
    if (!is_word(key_size)) {
        return XXH3_64bits(key, key_size);
    }
    const uint64_t odd = 0x9E3779B97F4A7C15U;
    uint64_t word;
    memcpy(&word, key, sizeof word);
    for (int round = 0; round < 2; round++) { // each step can be undone
        word = (word ^ word >> 32) * odd;
    }
    return word ^ word >> 32;
}

// The slot that holds the key, or the free one where it belongs.
static MapSlot *find_slot(const Map *map, const void *key, size_t key_size, uint64_t hash) {
    for (uint64_t probe = hash;; probe++) {
        MapSlot *slot = &map->slots[probe & (map->capacity - 1)];
        if (!slot->key || (slot->hash == hash && slot->key_size == key_size &&
                           (is_word(key_size) || memcmp(slot->key, key, key_size) == 0))) {
            return slot;
        }
    }
}

static bool has_room(size_t capacity, size_t count) {
    return count * 4 <= capacity * 3;
}

bool map_reserve(Map *map, Arena *arena, size_t count) {
    if (has_room(map->capacity, count)) {
        return true;
    }
    Map grown = {.count = map->count, .capacity = 16};
    while (!has_room(grown.capacity, count)) {
        grown.capacity *= 2;
    }
    grown.slots = ARENA_ARRAY(arena, MapSlot, grown.capacity);
    if (!grown.slots) {
        return false;
    }
    for (size_t i = 0; i < map->capacity; i++) {
        const MapSlot *slot = &map->slots[i];
        if (slot->key) {
            *find_slot(&grown, slot->key, slot->key_size, slot->hash) = *slot;
        }
    }
    *map = grown;
    return true;
}

void *map_get(const Map *map, const void *key, size_t key_size) {
    return map->count ? find_slot(map, key, key_size, hash_key(key, key_size))->value : NULL;
}

bool map_put(Map *map, Arena *arena, const void *key, size_t key_size, void *value) {
    if (!map_reserve(map, arena, map->count + 1)) {
        return false;
    }
    const uint64_t hash = hash_key(key, key_size);
    MapSlot *slot = find_slot(map, key, key_size, hash);
    if (!slot->key) {
        const void *kept = is_word(key_size) ? "" : arena_copy(arena, key, key_size);
        *slot = (MapSlot){kept, key_size, hash, NULL};
        if (!slot->key) {
            return false;
        }
        map->count++;
    }
    slot->value = value;
    return true;
}

void *map_get_name(const Map *map, const char *name) {
    return map_get(map, name, strlen(name));
}

bool map_put_name(Map *map, Arena *arena, const char *name, void *value) {
    return map_put(map, arena, name, strlen(name), value);
}
