// Memory with one lifetime and one free, and lists that grow inside it.
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

// A zeroed Arena is empty and ready. Not thread-safe.
typedef struct Arena {
    struct ArenaBlock *newest;
    size_t reserved; // bytes taken from the system
    bool exhausted;  // an allocation has failed; stays set
} Arena;

// Memory aligned for any type. These return NULL only when memory runs out.
void *arena_alloc(Arena *arena, size_t count, size_t size); // zeroed
void *arena_alloc_to_fill(Arena *arena, size_t size);       // not zeroed
void *arena_copy(Arena *arena, const void *bytes, size_t size);
char *arena_strdup(Arena *arena, const char *text);
char *arena_strndup(Arena *arena, const char *text, size_t length);
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

// Frees everything and leaves the arena ready for reuse.
void arena_free(Arena *arena);

#define ARENA_NEW(arena, Type) ((Type *)arena_alloc(arena, 1, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, count, sizeof(Type)))

// A zeroed list is empty. Growing moves the items, so keep no pointer into a list that may grow.
// NOLINTBEGIN(bugprone-macro-parentheses): Type and item are declarators
#define LIST(Type)                                                                                 \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

// Loops with `item` pointing at each entry in turn.
#define LIST_EACH(Type, item, list)                                                                \
    for (Type *item = (list).items; item && item < (list).items + (list).count; item++)
// NOLINTEND(bugprone-macro-parentheses)

// Appends a zeroed item and yields its address, or NULL when memory runs out.
#define LIST_PUSH(arena, list)                                                                     \
    ((list).items = arena_reserve_one(arena, (list).items, (list).count, &(list).capacity,         \
                                      sizeof *(list).items),                                       \
     (list).count < (list).capacity ? &(list).items[(list).count++] : NULL)

// Appends the value that follows `list`. False when memory runs out.
#define LIST_ADD(arena, list, ...)                                                                 \
    (LIST_PUSH(arena, list) ? ((list).items[(list).count - 1] = (__VA_ARGS__), true) : false)

// Behind LIST_PUSH: `items`, moved if need be to where a zeroed item follows the first `count`.
void *arena_reserve_one(Arena *arena, void *items, size_t count, size_t *capacity, size_t size);
