#include "shader/hlsl/cache.h"

#include "io/files.h"
#include "shader/limits.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <xxhash.h>

// A key has one slot, which a later key may take over. That bounds the folder with no clean-up.
enum { SLOT_COUNT = 16384 };

MemoKey cache_key(const Text *content) {
    return memo_key("HLSL", text_string(content), content->length);
}

// Beside Mesa's cache. NULL when there is no place for one.
static char *slot_path(MemoKey key, Arena *arena) {
    static const char *const places[][2] = {
        {"MESA_SHADER_CACHE_DIR", ""}, {"XDG_CACHE_HOME", ""}, {"HOME", "/.cache"}};
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const char *folder = getenv(places[i][0]);
        if (folder && *folder) {
            return arena_printf(arena, "%s%s/urprender_hlsl/%04x", folder, places[i][1],
                                (unsigned)(key.low % SLOT_COUNT));
        }
    }
    return NULL;
}

// A file's first line. It holds the text's own hash, so a torn or damaged file is never used.
static const char *header(MemoKey key, const char *text, Arena *arena) {
    return arena_printf(arena, "%016" PRIx64 "%016" PRIx64 " %016" PRIx64 "\n", key.high, key.low,
                        (uint64_t)XXH3_64bits(text, strlen(text)));
}

static const char *read_slot(MemoKey key, Arena *arena) {
    Diagnostics ignored = {0};
    const char *path = slot_path(key, arena);
    Bytes bytes;
    const bool found = path && files_read(&(Files){.diagnostics = &ignored}, path,
                                          LIMIT_SHADER_OUTPUT_BYTES, (Location){0}, arena, &bytes);
    diagnostics_free(&ignored);
    const char *line_end = found ? strchr((const char *)bytes.data, '\n') : NULL;
    const char *expected = line_end ? header(key, line_end + 1, arena) : NULL;
    if (!expected || strncmp((const char *)bytes.data, expected, strlen(expected)) != 0) {
        return NULL;
    }
    return line_end + 1;
}

static void write_slot(MemoKey key, const char *text, Arena *arena) {
    char *path = slot_path(key, arena);
    const char *first_line = header(key, text, arena);
    if (!path || !first_line) {
        return;
    }
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0600);
    if (file >= 0) {
        dprintf(file, "%s%s", first_line, text);
        close(file);
    }
}

static const char *remember(TranslationCache *cache, MemoKey key, const char *text) {
    char *copy = arena_strdup(cache->arena, text);
    return copy && map_put(&cache->by_key, cache->arena, &key, sizeof key, copy) ? copy : NULL;
}

const char *cache_find(TranslationCache *cache, MemoKey key) {
    const char *text = map_get(&cache->by_key, &key, sizeof key);
    if (text) {
        return text;
    }
    Arena scratch = {0};
    text = read_slot(key, &scratch);
    text = text ? remember(cache, key, text) : NULL;
    arena_free(&scratch);
    return text;
}

const char *cache_add(TranslationCache *cache, MemoKey key, const char *text) {
    Arena scratch = {0};
    write_slot(key, text, &scratch);
    arena_free(&scratch);
    return remember(cache, key, text);
}
