#include "load/json/parse.h"

#include "load/json/scan.h"

// Visits values in the order they are written, which is the order of the scanner's starts.
static void place_values(Document *document, const cJSON *value, const TextPosition **next) {
    const TextPosition start = *(*next)++;
    document_set_location(document, value,
                          (Location){document->file, start.line, start.column, NULL});
    for (const cJSON *child = value->child; child; child = child->next) {
        place_values(document, child, next);
    }
}

bool json_parse(Document *document, const char *text, size_t length, Diagnostics *diagnostics) {
    ScannedJson scanned = {0};
    if (json_scan(text, length, document->file, diagnostics, &scanned) &&
        document_reserve_locations(document, scanned.starts.count)) {
        // After the scan, only a lack of memory can make this fail.
        document->root = cJSON_ParseWithLength(scanned.strict.data, scanned.strict.length);
    }
    if (document->root) {
        const TextPosition *next = scanned.starts.items;
        place_values(document, document->root, &next);
    }
    scanned_json_free(&scanned);
    return document->root != NULL;
}
