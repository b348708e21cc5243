// A model's file in memory, and diagnostics that give the line or offset of a place in it.
#pragma once

#include "load/model/model_import.h"

typedef struct ModelFile {
    ModelImport *import;
    const char *path;
    const char *start, *end; // a NUL follows the end
    bool is_text;            // places are lines, not byte offsets
} ModelFile;

// Reads the file as bytes. It lives in the import's scratch arena.
bool model_file_read(ModelFile *file, ModelImport *import, const char *path);
// Marks the file as text: drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Other
// bytes stay as they are, since exporters write names in any code page.
bool model_file_to_text(ModelFile *file);

// `at` points into the file, or is NULL for the file as a whole. These always give false.
bool model_file_fault(const ModelFile *file, const char *at, const char *format, ...)
    PRINTF_LIKE(3, 4);
bool model_file_cut_short(const ModelFile *file, const char *missing);
// Counts the lines up to `at`, so call it once for each kind of thing. `format` gives the fix too.
bool model_file_report(const ModelFile *file, DiagnosticId id, const char *at, const char *format,
                       ...) PRINTF_LIKE(4, 5);
