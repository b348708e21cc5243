#include "load/unity/files/asset_file.h"

#include "base/limits.h"
#include "base/number.h"
#include "io/encoding.h"
#include "load/unity/files/binary_reader.h"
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

// In blocks whose counts fit a byte, which compilers vectorise well.
static uint32_t count_lines(const char *at, const char *end) {
    enum { BLOCK = 240 };
    uint32_t count = 0;
    while (at < end) {
        const ptrdiff_t size = end - at < BLOCK ? end - at : BLOCK;
        uint8_t in_block = 0;
        for (ptrdiff_t i = 0; i < size; i++) {
            in_block = (uint8_t)(in_block + (at[i] == '\n'));
        }
        count += in_block;
        at += size;
    }
    return count;
}

// The next document marker, or the end of the text.
static Cursor find_header(Cursor cursor) {
    if (strncmp(cursor.at, "---", 3) == 0) {
        return cursor;
    }
    const char *before = strstr(cursor.at, "\n---");
    const char *at = before ? before + 1 : strchr(cursor.at, '\0');
    return (Cursor){at, cursor.line + count_lines(cursor.at, at)};
}

// A particle system's modules, thousands of lines that nothing reads, are most of many scenes. A
// file's last object is read whole, so that a cut in it is found.
static size_t length_to_read(const Record *record, const char *body, const char *end) {
    static const char modules[] = "\n  InitialModule:";
    const size_t length = (size_t)(end - body);
    const char *first = record->class_id == CLASS_PARTICLE_SYSTEM && *end
                            ? memmem(body, length, modules, strlen(modules))
                            : NULL;
    return first ? (size_t)(first + 1 - body) : length;
}

// Reads "--- !u!CLASS &ID", which may end in " stripped".
static bool read_header(const char *text, Record *record) {
    if (strncmp(text, header_start, strlen(header_start)) != 0) {
        return false;
    }
    const char *end = NULL;
    record->class_id = parse_integer(text + strlen(header_start), &end);
    if (strncmp(end, " &", 2) != 0) {
        return false;
    }
    const char *id = end + 2;
    record->id = parse_integer(id, &end);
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
    if (!yaml_read(body.at, length_to_read(record, body.at, end.at), file, body.line, arena,
                   diagnostics, &root)) {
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

static bool read_text(AssetFile *file, const char *text, Arena *arena, Diagnostics *diagnostics) {
    if (!yaml_refuse_conflict(text, file, diagnostics)) {
        return false;
    }
    for (Cursor header = find_header((Cursor){text, 1}); *header.at;) {
        const Cursor end = find_header(next_line(header));
        if (!read_record(file, header, end, arena, diagnostics)) {
            return false;
        }
        header = end;
    }
    return true;
}

static bool index_record(AssetFile *file, Record *record, Arena *arena) {
    if (class_is_transform(record->class_id)) {
        const int64_t owner = reference_id(field_get(&record->fields, "m_GameObject"));
        if (owner != 0 && !map_put(&file->transforms, arena, &owner, sizeof owner, record)) {
            return false;
        }
    }
    return map_put(&file->by_id, arena, &record->id, sizeof record->id, record);
}

bool asset_file_parse(AssetFile *file, Bytes text, Arena *arena, Diagnostics *diagnostics) {
    const Location whole = {.file = file->path};
    // A binary file starts with a size, which is never as large as UTF-16's byte-order marks.
    if (has_wide_mark(text) && !decode_text(text, file->path, arena, diagnostics, &text)) {
        return false;
    }
    const bool binary = memchr(text.data, '\0', text.size) != NULL;
    if (!(binary ? binary_read(file, text, arena, diagnostics)
                 : read_text(file, (const char *)text.data, arena, diagnostics))) {
        return false;
    }
    map_reserve(&file->by_id, arena, file->records.count);
    LIST_EACH (Record, record, file->records) {
        if (!index_record(file, record, arena)) {
            return false;
        }
    }
    return file->records.count > 0 ||
           diagnose(diagnostics, DIAG_SYNTAX, whole,
                    "no Unity objects found; a scene saved as text has lines that start \"%s\"",
                    header_start);
}

bool asset_file_parse_meta(AssetFile *file, Bytes text, Arena *arena, Diagnostics *diagnostics) {
    const char *yaml = (const char *)text.data;
    Record record = {0};
    return yaml_refuse_conflict(yaml, file, diagnostics) &&
           yaml_read(yaml, strlen(yaml), file, 1, arena, diagnostics, &record.fields) &&
           LIST_ADD(arena, file->records, record);
}

const Record *asset_file_find(const AssetFile *file, int64_t id) {
    return file ? map_get(&file->by_id, &id, sizeof id) : NULL;
}

// The GameObject or prefab instance that a record is part of; else the record. Accepts NULL.
static const Record *owner_of(const AssetFile *file, const Record *record) {
    for (int step = 0; record && step < 2; step++) {
        const Field *owner =
            record->stripped ? field_either(&record->fields, "m_PrefabInstance", "m_PrefabInternal")
                             : field_get(&record->fields, "m_GameObject");
        const Record *found = asset_file_find(file, reference_id(owner));
        record = found ? found : record;
    }
    return record;
}

static const char *name_of(const Record *owner) {
    FIELD_EACH (change, field_get(&owner->fields, "m_Modification.m_Modifications")) {
        if (strcmp(field_text(change, "propertyPath", ""), "m_Name") == 0) {
            return field_text(change, "value", "");
        }
    }
    return field_text(&owner->fields, "m_Name", owner->fields.key);
}

static const Record *parent_of(const AssetFile *file, const Record *owner) {
    const Record *transform = map_get(&file->transforms, &owner->id, sizeof owner->id);
    const Field *father = transform ? field_get(&transform->fields, "m_Father")
                                    : field_get(&owner->fields, "m_Modification.m_TransformParent");
    return owner_of(file, asset_file_find(file, reference_id(father)));
}

Location field_place(const Field *field, Arena *arena) {
    const int most_ancestors = 16;
    Location place = field_location(field);
    if (!place.file || field->source->record == 0) {
        return place;
    }
    const AssetFile *file = field_file(field);
    const Record *owner = owner_of(file, &file->records.items[field->source->record - 1]);
    for (int depth = 0; owner && depth <= most_ancestors; depth++) {
        place.path =
            place.path ? arena_printf(arena, "%s/%s", name_of(owner), place.path) : name_of(owner);
        owner = parent_of(file, owner);
    }
    place.path = place.path && *place.path ? place.path : NULL;
    return place;
}

bool import_within_budget(size_t bytes, const char *path, Diagnostics *diagnostics) {
    return bytes <= LIMIT_UNITY_IMPORT_BYTES ||
           diagnose(diagnostics, DIAG_LIMIT, (Location){.file = path},
                    "the scene and its assets need more than %zu MiB to read; split the scene",
                    LIMIT_UNITY_IMPORT_BYTES >> 20);
}
