#include "load/unity/files/asset_file.h"

#include "base/limits.h"
#include "load/unity/files/yaml_reader.h"

#include <stdlib.h>
#include <string.h>

static const char header_start[] = "--- !u!";

// The start of a line in a NUL-terminated text.
typedef struct Cursor {
    const char *at;
    uint32_t line;
} Cursor;

static Cursor next_line(Cursor cursor) {
    const char *end = strchrnul(cursor.at, '\n');
    return (Cursor){end + (*end == '\n'), cursor.line + 1};
}

// The next document marker, or the end of the text.
static Cursor find_header(Cursor cursor) {
    while (*cursor.at && strncmp(cursor.at, "---", 3) != 0) {
        cursor = next_line(cursor);
    }
    return cursor;
}

// Reads "--- !u!CLASS &ID", which may end in " stripped".
static bool read_header(const char *text, Record *record) {
    if (strncmp(text, header_start, strlen(header_start)) != 0) {
        return false;
    }
    char *end = NULL;
    record->class_id = strtoll(text + strlen(header_start), &end, 10);
    if (strncmp(end, " &", 2) != 0) {
        return false;
    }
    const char *id = end + 2;
    record->id = strtoll(id, &end, 10);
    record->stripped = strncmp(end, " stripped", strlen(" stripped")) == 0;
    return end != id;
}

static bool read_record(AssetFile *file, Cursor header, Cursor end, Arena *arena,
                        Diagnostics *diagnostics) {
    const Location at = {file->path, header.line, 1, NULL};
    Record *record = LIST_PUSH(arena, file->records);
    if (!record) {
        return false;
    }
    if (!read_header(header.at, record)) {
        return diagnose(diagnostics, DIAG_SYNTAX, at,
                        "malformed object header; it should read \"%sCLASS &ID\"", header_start);
    }
    const Cursor body = next_line(header);
    Field root;
    if (!yaml_read(body.at, (size_t)(end.at - body.at), file, body.line, arena, diagnostics,
                   &root)) {
        return false;
    }
    if (root.kind != FIELD_MAPPING || root.count == 0) {
        return diagnose(diagnostics, DIAG_SYNTAX, at,
                        "an object has no contents; the file may have been cut short");
    }
    record->fields = root.items[0];
    record->fields.line = header.line;
    return true;
}

bool asset_file_parse(AssetFile *file, Bytes text, Arena *arena, Diagnostics *diagnostics) {
    const Location whole = {.file = file->path};
    if (memchr(text.data, '\0', text.size)) {
        return diagnose(diagnostics, DIAG_UNSUPPORTED, whole,
                        "this is a binary Unity file; set Project Settings > Editor > Asset "
                        "Serialization to Force Text, and save it again");
    }
    for (Cursor header = find_header((Cursor){(const char *)text.data, 1}); *header.at;) {
        const Cursor end = find_header(next_line(header));
        if (!read_record(file, header, end, arena, diagnostics)) {
            return false;
        }
        header = end;
    }
    LIST_EACH (Record, record, file->records) {
        if (!map_put(&file->by_id, arena, &record->id, sizeof record->id, record)) {
            return false;
        }
    }
    return file->records.count > 0 ||
           diagnose(diagnostics, DIAG_SYNTAX, whole,
                    "no Unity objects found; a scene saved as text has lines that start \"%s\"",
                    header_start);
}

const Record *asset_file_find(const AssetFile *file, int64_t id) {
    return file ? map_get(&file->by_id, &id, sizeof id) : NULL;
}

bool import_within_budget(size_t bytes, const char *path, Diagnostics *diagnostics) {
    return bytes <= LIMIT_UNITY_IMPORT_BYTES ||
           diagnose(diagnostics, DIAG_LIMIT, (Location){.file = path},
                    "the scene and its assets need more than %zu MiB to read; split the scene",
                    LIMIT_UNITY_IMPORT_BYTES >> 20);
}
