// Diagnostics for people and for CI systems.
#pragma once

#include "base/diagnostics.h"
#include "base/json_writer.h"

typedef enum FindingsFormat {
    FINDINGS_TEXT,
    FINDINGS_JSON,
    FINDINGS_GITHUB,
    FINDINGS_SARIF,
} FindingsFormat;

// Appends one whole document, so merge the diagnostics of several inputs first.
void findings_write(Text *out, const Diagnostics *findings, FindingsFormat format);
// The array of the JSON format, as part of a larger document.
void findings_write_json(JsonWriter *json, const char *key, const Diagnostics *findings,
                         JsonLayout layout);

// Appends "file:line, path", for a list that people read. `escape` appends a string from the input.
void findings_append_place(Text *out, const Location *at, void (*escape)(Text *, const char *));
