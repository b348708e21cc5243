#include "output/parts.h"

#include <string.h>

JsonWriter part_begin_record(Text *part, char kind) {
    text_append_bytes(part, &kind, 1);
    return (JsonWriter){.out = part};
}

void part_next_field(Text *part) {
    text_append(part, "\t");
}

void part_end_record(Text *part) {
    text_append(part, "\n");
}

// Moves *at past the record's line. False when it has none of the shapes.
static bool read_record(const char **at, const RecordShape *shape, PartRecord *record) {
    *record = (PartRecord){.kind = *(*at)++};
    while (shape->kind && shape->kind != record->kind) {
        shape++;
    }
    for (size_t i = 0; shape->kind && shape->openers[i]; i++) {
        const char *field = *at;
        const size_t length = strcspn(field, "\t\n");
        const size_t shortest = shape->openers[i] == '{' ? strlen("{\"\":0}") : strlen("\"\"");
        if (*field != shape->openers[i] || length < shortest ||
            field[length] != (shape->openers[i + 1] ? '\t' : '\n')) {
            return false;
        }
        record->fields[i] = (Text){.data = (char *)field, .length = length};
        *at += length + 1;
    }
    return shape->kind != 0;
}

bool parts_split(const char *const *parts, size_t count, const RecordShape *shapes,
                 PartRecords *records, Arena *arena, Diagnostics *diagnostics) {
    for (size_t i = 0; i < count; i++) {
        for (const char *at = parts[i]; *at;) {
            PartRecord record;
            if (!read_record(&at, shapes, &record)) {
                return diagnose(diagnostics, DIAG_USAGE, (Location){0},
                                "part %zu is not of this kind of file; pass each frame's part "
                                "unchanged",
                                i);
            }
            if (!LIST_ADD(arena, *records, record)) {
                return false;
            }
        }
    }
    return true;
}
