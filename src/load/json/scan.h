// Checks JSON text ahead of cJSON, which accepts too much, explains nothing and keeps no positions.
#pragma once

#include "base/diagnostics.h"

typedef struct TextPosition {
    uint32_t line, column;
} TextPosition;

// A zeroed ScannedJson is empty.
typedef struct ScannedJson {
    Text strict; // the same values with no comments, trailing commas or spaces
    Arena arena;
    LIST(TextPosition) starts; // of each value, or of its key, in the order they are written
} ScannedJson;

// `text` is UTF-8 with a NUL at text[length]. Stops at the first fault, which is reported in
// `file`.
bool json_scan(const char *text, size_t length, const char *file, Diagnostics *diagnostics,
               ScannedJson *scanned);
void scanned_json_free(ScannedJson *scanned);
