// A JSON tree that remembers where each value came from.
#pragma once

#include "base/diagnostics.h"
#include "io/files.h"
#include "scene/script_statements.h"

#include <cjson/cJSON.h>

// A zeroed Document is empty.
typedef struct Document {
    cJSON *root;                        // owned
    const char *file;                   // the input, as messages name it
    const char *folder;                 // what relative asset paths start from
    bool imported;                      // made from a Unity project
    ScriptStatements script_statements; // of such a project
    Arena arena;
    struct Place *places; // a hash table by address: a Map would outweigh the tree
    size_t place_count, place_capacity;
    Map attachments; // Bytes by reference
} Document;

// Records where `value` was written; location.path is not used. Importers point it at their own
// files, and a value without a location is reported at the nearest one around it that has. The file
// name must live as long as the document. Accepts a NULL value.
bool document_set_location(Document *document, const cJSON *value, Location location);
// Makes room for `count` locations in all, which spares the table from growing in steps.
bool document_reserve_locations(Document *document, size_t count);
// All zero for a value that has none.
Location document_location(const Document *document, const cJSON *value);
// Bulk data that an importer has made, such as a mesh, is attached as a file that exists only in
// memory. Gives the reference to write wherever a key takes that kind of file; equal bytes get the
// same one. Copies the bytes. `extension` includes the dot. NULL when memory runs out.
const char *document_attach(Document *document, const void *bytes, size_t size,
                            const char *extension);
// NULL for a reference to anything else. The bytes are aligned for any type.
const Bytes *document_attachment(const Document *document, const char *reference);
// What the attachment is called as a file: its reference without the prefix.
const char *attachment_file_name(const char *reference);

void document_free(Document *document);
