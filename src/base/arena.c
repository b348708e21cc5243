#include "base/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <sanitizer/asan_interface.h>

enum { SMALLEST_BLOCK = 16 << 10, MAX_SHARED_BLOCK_SIZE = 1 << 20, ALIGNMENT = 16 };

typedef struct ArenaBlock {
    struct ArenaBlock *older;
    size_t used;
    size_t size;
    bool is_zeroed;
    alignas(ALIGNMENT) unsigned char bytes[];
} ArenaBlock;

// A shared block is never zeroed as a whole, since most of it will be copied into.
static ArenaBlock *add_block(Arena *arena, size_t needed, bool wants_zeros) {
    size_t size = arena->reserved < MAX_SHARED_BLOCK_SIZE ? arena->reserved + SMALLEST_BLOCK
                                                          : MAX_SHARED_BLOCK_SIZE;
    const bool dedicated = needed > size / 2;
    if (dedicated) {
        size = needed;
    }
    const bool is_zeroed = dedicated && wants_zeros;
    ArenaBlock *block = is_zeroed ? calloc(1, sizeof *block + size) : malloc(sizeof *block + size);
    if (!block) {
        return NULL;
    }
    ASAN_POISON_MEMORY_REGION(block->bytes, size);
    arena->reserved += size;
    // A dedicated block goes second, so that the room left in the newest is still used.
    ArenaBlock **link = dedicated && arena->newest ? &arena->newest->older : &arena->newest;
    *block = (ArenaBlock){.older = *link, .size = size, .is_zeroed = is_zeroed};
    *link = block;
    return block;
}

static void *take(Arena *arena, size_t size, bool wants_zeros) {
    if (size > SIZE_MAX / 2) {
        arena->exhausted = true;
        return NULL;
    }
    // At least one spare byte, which stays poisoned so that ASan sees an overrun.
    const size_t padded = (size / ALIGNMENT + 1) * ALIGNMENT;
    ArenaBlock *block = arena->newest;
    if (!block || block->size - block->used < padded) {
        block = add_block(arena, padded, wants_zeros);
    }
    if (!block) {
        arena->exhausted = true;
        return NULL;
    }
    void *memory = block->bytes + block->used;
    block->used += padded;
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    return wants_zeros && !block->is_zeroed ? memset(memory, 0, size) : memory;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    size_t total;
    return take(arena, __builtin_mul_overflow(count, size, &total) ? SIZE_MAX : total, true);
}

void *arena_alloc_to_fill(Arena *arena, size_t size) {
    return take(arena, size, false);
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = take(arena, size, false);
    return copy && size > 0 ? memcpy(copy, bytes, size) : copy;
}

char *arena_strdup(Arena *arena, const char *text) {
    return arena_copy(arena, text, strlen(text) + 1);
}

char *arena_strndup(Arena *arena, const char *text, size_t length) {
    char *copy = take(arena, length + 1, false);
    if (copy) {
        copy[length] = '\0';
    }
    return copy && length > 0 ? memcpy(copy, text, length) : copy;
}

char *arena_vprintf(Arena *arena, const char *format, va_list arguments) {
    char line[256]; // most texts then need formatting only once
    va_list first;
    va_copy(first, arguments);
    const int length = vsnprintf(line, sizeof line, format, first);
    va_end(first);
    if (length < (int)sizeof line) {
        return length < 0 ? NULL : arena_strndup(arena, line, (size_t)length);
    }
    char *text = arena_alloc(arena, (size_t)length + 1, 1);
    if (text) {
        vsnprintf(text, (size_t)length + 1, format, arguments);
    }
    return text;
}

char *arena_printf(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

void *arena_reserve_one(Arena *arena, void *items, size_t count, size_t *capacity, size_t size) {
    if (count < *capacity) {
        memset((char *)items + count * size, 0, size);
        return items;
    }
    const size_t grown = count < 4 ? 4 : count * 2;
    void *moved = arena_alloc(arena, grown, size);
    if (!moved) {
        return items;
    }
    *capacity = grown;
    return count > 0 ? memcpy(moved, items, count * size) : moved;
}

void arena_free(Arena *arena) {
    while (arena->newest) {
        ArenaBlock *block = arena->newest;
        arena->newest = block->older;
        free(block);
    }
    *arena = (Arena){0};
}
