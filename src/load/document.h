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
    Map locations;
} Document;

// Records where `value` was written; location.path is not used. Importers point it at their own
// files. The file name must live as long as the document.
bool document_set_location(Document *document, const cJSON *value, Location location);
// All zero for a value that has none.
Location document_location(const Document *document, const cJSON *value);
void document_free(Document *document);
