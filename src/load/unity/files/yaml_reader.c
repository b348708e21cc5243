#include "load/unity/files/yaml_reader.h"

#include "base/limits.h"
#include "load/unity/files/asset_file.h"
#include "load/unity/files/plain_yaml.h"

#include <stdlib.h>
#include <string.h>

#include <yaml.h>

typedef struct Reader {
    yaml_parser_t parser;
    yaml_event_t event;
    const FieldSource *source;
    uint32_t first_line;
    Arena *arena;
    Diagnostics *diagnostics;
    Arena scratch;
    LIST(Field) pending; // the items of every collection that is still open
} Reader;

static Location locate(const Reader *reader, yaml_mark_t mark) {
    return (Location){reader->source->file->path, reader->first_line + (uint32_t)mark.line,
                      (uint32_t)mark.column + 1, NULL};
}

static bool advance(Reader *reader) {
    yaml_event_delete(&reader->event);
    if (!import_within_budget(reader->arena->reserved + reader->scratch.reserved,
                              reader->source->file->path, reader->diagnostics)) {
        return false;
    }
    if (yaml_parser_parse(&reader->parser, &reader->event)) {
        return true;
    }
    return reader->parser.error != YAML_MEMORY_ERROR &&
           diagnose(reader->diagnostics, DIAG_SYNTAX, locate(reader, reader->parser.problem_mark),
                    "malformed YAML: %s; look for a merge conflict or a file that was cut short",
                    reader->parser.problem);
}

static const char *scalar_text(const Reader *reader) {
    const yaml_event_t *event = &reader->event;
    return event->type == YAML_SCALAR_EVENT && event->data.scalar.length > 0
               ? arena_strdup(reader->arena, (const char *)event->data.scalar.value)
               : "";
}

static bool read_value(Reader *reader, unsigned depth, Field *field);

static bool read_item(Reader *reader, FieldKind parent, unsigned depth) {
    Field item = {0};
    Field key = {.text = ""};
    if (parent == FIELD_MAPPING && !(read_value(reader, depth, &key) && advance(reader))) {
        return false;
    }
    if (!read_value(reader, depth, &item)) {
        return false;
    }
    field_set_key(&item, field_text(&key, "", ""));
    if (parent == FIELD_MAPPING) {
        item.line = key.line;
        item.column = key.column;
    }
    return LIST_ADD(&reader->scratch, reader->pending, item);
}

static bool read_items(Reader *reader, unsigned depth, Field *field) {
    if (depth >= LIMIT_NESTING) {
        return diagnose(reader->diagnostics, DIAG_LIMIT, field_location(field),
                        "values nest more than %d deep", LIMIT_NESTING);
    }
    const size_t first = reader->pending.count;
    while (advance(reader)) {
        if (reader->event.type == YAML_SEQUENCE_END_EVENT ||
            reader->event.type == YAML_MAPPING_END_EVENT) {
            const size_t count = reader->pending.count - first;
            reader->pending.count = first;
            field->items = count > 0 ? arena_copy(reader->arena, &reader->pending.items[first],
                                                  count * sizeof(Field))
                                     : NULL;
            field->count = field->items ? (uint32_t)count : 0;
            return field->count == count;
        }
        if (!read_item(reader, field->kind, depth + 1)) {
            break;
        }
    }
    return false;
}

static FieldKind kind_started_by(yaml_event_type_t type) {
    if (type == YAML_MAPPING_START_EVENT) {
        return FIELD_MAPPING;
    }
    return type == YAML_SEQUENCE_START_EVENT ? FIELD_SEQUENCE : FIELD_SCALAR;
}

// Reads the value that starts at the current event. Unity writes no aliases, so one reads as empty.
static bool read_value(Reader *reader, unsigned depth, Field *field) {
    const yaml_event_type_t type = reader->event.type;
    const Location at = locate(reader, reader->event.start_mark);
    *field = (Field){.kind = kind_started_by(type),
                     .line = at.line,
                     .column = at.column,
                     .source = reader->source,
                     .key = "",
                     .text = scalar_text(reader)};
    return field->text && (field->kind == FIELD_SCALAR || read_items(reader, depth, field));
}

static bool read_document(Reader *reader, Field *root) {
    do {
        if (!advance(reader)) {
            return false;
        }
    } while (reader->event.type == YAML_STREAM_START_EVENT ||
             reader->event.type == YAML_DOCUMENT_START_EVENT);
    if (!read_value(reader, 0, root)) {
        return false;
    }
    while (reader->event.type != YAML_STREAM_END_EVENT) {
        if (!advance(reader)) {
            return false;
        }
    }
    return true;
}

// The UTF-16 surrogate that `text` starts by escaping, or 0.
static uint32_t escaped_surrogate(const char *text, const char *end) {
    char digits[5] = "";
    if (end - text < 6 || text[0] != '\\' || text[1] != 'u') {
        return 0;
    }
    const uint32_t unit = (uint32_t)strtoul(memcpy(digits, text + 2, 4), NULL, 16);
    return unit >= 0xD800 && unit <= 0xDFFF ? unit : 0;
}

// The colon of the first line that has no key before it; or NULL.
static const char *find_empty_key(const char *text, const char *end) {
    for (const char *line = text; line && line < end;
         line = memchr(line, '\n', (size_t)(end - line))) {
        do {
            line++;
        } while (line < end && (*line == ' ' || *line == '-'));
        if (end - line < 2) {
            break;
        }
        if (line[0] == ':' && line[-1] != '-' && strchr(" \r\n", line[1])) {
            return line;
        }
    }
    return NULL;
}

// Unity writes two things that libyaml refuses: empty keys, and C# strings as escaped surrogates.
static void repair(const char *text, const char *end, Text *out) {
    const char *empty_key = find_empty_key(text, end);
    while (text < end) {
        if (text == empty_key) {
            text_append(out, "''");
            empty_key = find_empty_key(text, end);
        }
        const uint32_t high = escaped_surrogate(text, end);
        if (high == 0) {
            const size_t length = text[0] == '\\' && end - text > 1 ? 2 : 1;
            text_append_bytes(out, text, length);
            text += length;
            continue;
        }
        const uint32_t low = escaped_surrogate(text + 6, end);
        const bool paired = high < 0xDC00 && low >= 0xDC00;
        text_printf(out, "\\U%08X",
                    paired ? 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00) : 0xFFFD);
        text += paired ? 12 : 6;
    }
}

bool yaml_read(const char *text, size_t length, const AssetFile *file, uint32_t first_line,
               Arena *arena, Diagnostics *diagnostics, Field *root) {
    if (plain_yaml_read(text, length, file, first_line, arena, root)) {
        return true;
    }
    Text repaired = {0};
    if (memmem(text, length, "\\uD", 3) || find_empty_key(text, text + length)) {
        repair(text, text + length, &repaired);
        text = text_string(&repaired);
        length = repaired.length;
    }
    Reader reader = {.source = field_source_new(file, arena),
                     .first_line = first_line,
                     .arena = arena,
                     .diagnostics = diagnostics};
    bool ok = reader.source && !repaired.failed && yaml_parser_initialize(&reader.parser);
    arena->exhausted |= !ok;
    if (ok) {
        yaml_parser_set_input_string(&reader.parser, (const unsigned char *)text, length);
        ok = read_document(&reader, root);
        arena->exhausted |= reader.parser.error == YAML_MEMORY_ERROR;
        yaml_event_delete(&reader.event);
        yaml_parser_delete(&reader.parser);
    }
    arena->exhausted |= reader.scratch.exhausted;
    arena_free(&reader.scratch);
    text_free(&repaired);
    return ok;
}

bool yaml_refuse_conflict(const char *text, const AssetFile *file, Diagnostics *diagnostics) {
    const char *marker = strstr(text, "\n<<<<<<< ");
    if (!marker) {
        return true;
    }
    uint32_t line = 2;
    for (const char *at = text; at < marker; at++) {
        line += *at == '\n';
    }
    return diagnose(diagnostics, DIAG_SYNTAX, (Location){file->path, line, 1, NULL},
                    "a merge conflict is unresolved; choose one side, and remove the markers");
}
