// A JSON tree that remembers where each value came from.
#pragma once

#include "base/diagnostics.h"

#include <cjson/cJSON.h>

// A zeroed Document is empty.
typedef struct Document {
    cJSON *root;        // owned
    const char *file;   // the input, as messages name it
    const char *folder; // what relative asset paths start from
    bool imported;      // made from a Unity project
    Arena arena;
    struct Place *places; // a hash table by address: a Map would outweigh the tree
    size_t place_count, place_capacity;
} Document;

// Records where `value` was written; location.path is not used. Importers point it at their own
// files, and a value without a location is reported at the nearest one around it that has. The file
// name must live as long as the document. Accepts a NULL value.
bool document_set_location(Document *document, const cJSON *value, Location location);
// Makes room for `count` locations in all, which spares the table from growing in steps.
bool document_reserve_locations(Document *document, size_t count);
// All zero for a value that has none.
Location document_location(const Document *document, const cJSON *value);
void document_free(Document *document);
