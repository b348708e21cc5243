#include "load/document.h"

bool document_set_location(Document *document, const cJSON *value, Location location) {
    const uintptr_t key = (uintptr_t)value;
    Location *kept = arena_copy(&document->arena, &location, sizeof location);
    return kept && map_put(&document->locations, &document->arena, &key, sizeof key, kept);
}

Location document_location(const Document *document, const cJSON *value) {
    const uintptr_t key = (uintptr_t)value;
    const Location *location = map_get(&document->locations, &key, sizeof key);
    return location ? *location : (Location){0};
}

void document_free(Document *document) {
    cJSON_Delete(document->root);
    arena_free(&document->arena);
    *document = (Document){0};
}
