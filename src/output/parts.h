// How a frame's share of a JSON file travels until the file is put together: as lines, each a
// letter for its kind and then JSON values with tabs between them. JSON on one line has neither.
#pragma once

#include "base/diagnostics.h"
#include "base/json_writer.h"

// Gives the writer for the record's values.
JsonWriter part_begin_record(Text *part, char kind);
void part_next_field(Text *part);
void part_end_record(Text *part);

enum { MAX_RECORD_FIELDS = 2 };

typedef struct PartRecord {
    char kind;
    Text fields[MAX_RECORD_FIELDS]; // point into the part, and do not end with a NUL
} PartRecord;

typedef LIST(PartRecord) PartRecords;

typedef struct RecordShape {
    char kind;           // 0 ends a list
    const char *openers; // the first character of each field: '{' or '"'
} RecordShape;

// Fails with a usage error for a line that has none of the shapes.
bool parts_split(const char *const *parts, size_t count, const RecordShape *shapes,
                 PartRecords *records, Arena *arena, Diagnostics *diagnostics);
