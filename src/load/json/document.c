#include "load/json/document.h"

#include <inttypes.h>
#include <stdlib.h>
#include <xxhash.h>

typedef struct Place {
    const cJSON *value; // NULL in a free slot
    const char *file;
    uint32_t line, column;
} Place;

// The slot that holds the value, or the free one where it belongs.
static Place *find_place(Place *places, size_t capacity, const cJSON *value) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15U;
    // Values that are neighbours in memory stay neighbours here, so a walk of the tree stays in
    // cache.
    const uint64_t block = (uintptr_t)value / 1024;
    const uint64_t within = (uintptr_t)value % 1024 / 32;
    size_t slot = (size_t)(((block * golden_ratio >> 32) + within) % capacity);
    while (places[slot].value && places[slot].value != value) {
        slot = slot + 1 < capacity ? slot + 1 : 0;
    }
    return &places[slot];
}

static bool has_room(const Document *document, size_t count) {
    return count * 4 < document->place_capacity * 3;
}

bool document_reserve_locations(Document *document, size_t count) {
    if (has_room(document, count)) {
        return true;
    }
    const size_t capacity = count + count / 2 + 64;
    Place *places = calloc(capacity, sizeof *places);
    if (!places) {
        document->arena.exhausted = true;
        return false;
    }
    for (size_t i = 0; i < document->place_capacity; i++) {
        if (document->places[i].value) {
            *find_place(places, capacity, document->places[i].value) = document->places[i];
        }
    }
    free(document->places);
    document->places = places;
    document->place_capacity = capacity;
    return true;
}

bool document_set_location(Document *document, const cJSON *value, Location location) {
    const size_t count = document->place_count + 1;
    if (!value || !(has_room(document, count) || document_reserve_locations(document, count * 2))) {
        return false;
    }
    Place *place = find_place(document->places, document->place_capacity, value);
    document->place_count += place->value == NULL;
    *place = (Place){value, location.file, location.line, location.column};
    return true;
}

Location document_location(const Document *document, const cJSON *value) {
    if (document->place_count == 0) {
        return (Location){0};
    }
    const Place *place = find_place(document->places, document->place_capacity, value);
    return (Location){place->file, place->line, place->column, NULL};
}

static const char attachment_prefix[] = "attachment:";

const char *document_attach(Document *document, const void *bytes, size_t size,
                            const char *extension) {
    Arena *arena = &document->arena;
    const XXH128_hash_t hash = XXH3_128bits(bytes, size);
    const char *reference =
        arena_printf(arena, "%s%016" PRIx64 "%08" PRIx32 "%s", attachment_prefix, hash.high64,
                     (uint32_t)hash.low64, extension);
    if (!reference || document_attachment(document, reference)) {
        return reference;
    }
    Bytes *kept = ARENA_NEW(arena, Bytes);
    const char *copy = arena_strndup(arena, bytes, size);
    if (!kept || !copy || !map_put_name(&document->attachments, arena, reference, kept)) {
        return NULL;
    }
    *kept = (Bytes){(const uint8_t *)copy, size};
    return reference;
}

const Bytes *document_attachment(const Document *document, const char *reference) {
    return map_get_name(&document->attachments, reference);
}

const char *attachment_file_name(const char *reference) {
    return reference + sizeof attachment_prefix - 1;
}

void document_free(Document *document) {
    cJSON_Delete(document->root);
    free(document->places);
    arena_free(&document->arena);
    *document = (Document){0};
}
