#include "load/unity/files/plain_yaml.h"

#include "base/limits.h"
#include "base/number.h"
#include "load/unity/files/asset_file.h"

#include <string.h>

enum {
    MAX_DEPTH = 16,
    MAX_KEY_LENGTH = 256, // YAML's own bound is 1,024
    FIRST_PENDING = 128,  // most objects then need no scratch memory
};
_Static_assert((int)MAX_DEPTH < (int)LIMIT_NESTING, "the full reader reports the limit");

// Where a plain scalar stands, which decides what ends it.
typedef enum Context { IN_BLOCK, IN_FLOW } Context;

// Reads a copy of the text, of which the fields' keys and texts are parts.
typedef struct Reader {
    char *at;
    const char *line_start;
    char *text_end; // of the last text taken; it gets its NUL once the reader is past it
    uint32_t line;
    const FieldSource *source;
    Arena *arena;
    Arena scratch;
    LIST(Field) pending; // the items of every collection that is still open
} Reader;

// Where a value is located, which in a mapping is at its key.
typedef struct Slot {
    const char *key;
    uint32_t line, column;
    uint16_t key_tag;
} Slot;

static ptrdiff_t column(const Reader *reader) {
    return reader->at - reader->line_start;
}

static Slot slot_here(const Reader *reader) {
    return (Slot){"", reader->line, (uint32_t)column(reader) + 1, 0};
}

static bool is_blank(char c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\0';
}

static bool is_printable(char c) {
    return c >= ' ' && c <= '~';
}

// Moves to the next character that is neither a space nor a line's end.
static void skip_blanks(Reader *reader) {
    char *at = reader->at;
    for (; *at == ' ' || *at == '\n' || (*at == '\r' && at[1] == '\n'); at++) {
        if (*at == '\n') {
            reader->line++;
            reader->line_start = at + 1;
        }
    }
    reader->at = at;
}

// Scalars

// Letters, digits and _, of which most of a file is made.
static bool is_word_character(char c) {
    static const char marks[256] =
        "                                                ##########      "
        " ##########################    # ##########################";
    return marks[(uint8_t)c] == '#';
}

static bool starts_plain_scalar(const char *at) {
    if (*at == '-' || *at == '.') { // alone or repeated, these begin items and documents
        return !is_blank(at[1]) && at[1] != *at;
    }
    return is_word_character(*at) || *at == '<' || *at == '(' || *at == '/' || *at == '$' ||
           *at == '+';
}

static bool ends_plain_scalar(const char *at, Context context) {
    const char c = *at;
    const bool is_flow_mark = c == ',' || c == '?' || (c | ' ') == '{' || (c | ' ') == '}';
    return !is_printable(c) || c == '#' || (context == IN_FLOW && is_flow_mark) ||
           (c == ':' && (context == IN_FLOW || is_blank(at[1])));
}

// The length of the run that can only be a plain scalar, less its trailing spaces; or 0. Whatever
// stops the run is for the caller to accept.
static ptrdiff_t plain_length(const char *start, Context context) {
    if (!starts_plain_scalar(start)) {
        return 0;
    }
    const char *at = start;
    do {
        while (is_word_character(*++at)) {
        }
    } while (!ends_plain_scalar(at, context));
    while (at[-1] == ' ') {
        at--;
    }
    return at - start;
}

// 0 unless a key, its colon and a blank are here.
static ptrdiff_t key_length(const char *at, Context context) {
    const ptrdiff_t length = plain_length(at, context);
    return at[length] == ':' && is_blank(at[length + 1]) && length <= MAX_KEY_LENGTH ? length : 0;
}

static const char *take_text(Reader *reader, ptrdiff_t length) {
    const char *text = reader->at;
    *reader->text_end = '\0';
    reader->text_end = reader->at += length;
    return text;
}

// An escape, a doubled quote or a line's end leaves something here that no caller accepts.
static const char *take_quoted(Reader *reader) {
    const char quote = *reader->at++;
    ptrdiff_t length = 0;
    for (char c; (c = reader->at[length]) != quote; length++) {
        if (!is_printable(c) || c == '\\') {
            return NULL;
        }
    }
    const char *text = take_text(reader, length);
    reader->at++;
    return text;
}

// Moves past the colon.
static bool read_key(Reader *reader, Context context, Slot *slot) {
    const ptrdiff_t length = key_length(reader->at, context);
    if (length == 0) {
        return false;
    }
    *slot = slot_here(reader);
    slot->key = take_text(reader, length);
    slot->key_tag = field_key_tag(slot->key, (size_t)length);
    reader->at++;
    return true;
}

// Values. Each function adds the one that it reads to those that are pending.

static bool make_room(Reader *reader) {
    if (reader->scratch.reserved > LIMIT_UNITY_IMPORT_BYTES / 4 ||
        !LIST_PUSH(&reader->scratch, reader->pending)) {
        return false;
    }
    reader->pending.count--;
    return true;
}

static inline Field *add_field(Reader *reader, const Slot *slot, FieldKind kind, const char *text) {
    if (reader->pending.count == reader->pending.capacity && !make_room(reader)) {
        return NULL;
    }
    Field *field = &reader->pending.items[reader->pending.count++];
    // Member by member, since a compound literal is built on the stack and stalls its copying.
    field->kind = kind;
    field->owns_items = false;
    field->key_tag = slot->key_tag;
    field->count = 0;
    field->line = slot->line;
    field->column = slot->column;
    field->source = reader->source;
    field->key = slot->key;
    field->text = text;
    return field;
}

// Its items are the pending ones from `first` on.
static bool add_collection(Reader *reader, const Slot *slot, FieldKind kind, size_t first) {
    const size_t count = reader->pending.count - first;
    Field *items =
        count > 0 ? arena_copy(reader->arena, &reader->pending.items[first], count * sizeof(Field))
                  : NULL;
    reader->pending.count = first;
    Field *field = count == 0 || items ? add_field(reader, slot, kind, "") : NULL;
    if (field) {
        field->items = items;
        field->count = (uint32_t)count;
    }
    return field && reader->arena->reserved + reader->scratch.reserved <= LIMIT_UNITY_IMPORT_BYTES;
}

static bool read_inline(Reader *reader, const Slot *slot, Context context, unsigned depth);

static bool read_flow_item(Reader *reader, FieldKind kind, unsigned depth) {
    Slot slot = slot_here(reader);
    if (kind == FIELD_MAPPING && !read_key(reader, IN_FLOW, &slot)) {
        return false;
    }
    skip_blanks(reader);
    return read_inline(reader, &slot, IN_FLOW, depth + 1);
}

// Moves past a reference to an object of the same file, if one is here.
static bool take_local_reference(Reader *reader, int64_t *id) {
    static const char start[] = "{fileID: ";
    const size_t length = sizeof start - 1;
    if (strncmp(reader->at, start, length) != 0 || reader->at[length] < '0' ||
        reader->at[length] > '9') {
        return false;
    }
    const char *end = NULL;
    *id = parse_integer(reader->at + length, &end);
    if (*end != '}') {
        return false;
    }
    reader->at += end + 1 - reader->at;
    return true;
}

static bool read_flow(Reader *reader, const Slot *slot, unsigned depth) {
    int64_t id = 0;
    if (take_local_reference(reader, &id)) {
        Field *reference = add_field(reader, slot, FIELD_LOCAL_REFERENCE, "");
        if (reference) {
            reference->id = id;
        }
        return reference != NULL;
    }
    const FieldKind kind = *reader->at++ == '{' ? FIELD_MAPPING : FIELD_SEQUENCE;
    const char closer = kind == FIELD_MAPPING ? '}' : ']';
    const size_t first = reader->pending.count;
    for (bool more = *reader->at != closer; more;) {
        skip_blanks(reader);
        if (!read_flow_item(reader, kind, depth)) {
            return false;
        }
        more = *reader->at == ',';
        reader->at += more;
    }
    if (*reader->at != closer) {
        return false;
    }
    reader->at++;
    return add_collection(reader, slot, kind, first);
}

// A scalar or a flow collection.
static bool read_inline(Reader *reader, const Slot *slot, Context context, unsigned depth) {
    const char first = *reader->at;
    if (first == '{' || first == '[') {
        return depth < MAX_DEPTH && read_flow(reader, slot, depth);
    }
    const char *text = NULL;
    if (first == '\'' || first == '"') {
        text = take_quoted(reader);
    } else {
        const ptrdiff_t length = plain_length(reader->at, context);
        text = length > 0 ? take_text(reader, length) : NULL;
    }
    return text && add_field(reader, slot, FIELD_SCALAR, text);
}

// The value must end its line. Moves to the start of what follows.
static bool read_rest_of_line(Reader *reader, const Slot *slot, unsigned depth) {
    if (!read_inline(reader, slot, IN_BLOCK, depth)) {
        return false;
    }
    const uint32_t line = reader->line;
    skip_blanks(reader);
    return reader->line > line || !*reader->at;
}

static bool is_at_dash(const Reader *reader) {
    return *reader->at == '-' && is_blank(reader->at[1]);
}

static bool continues_at(const Reader *reader, ptrdiff_t indent) {
    return *reader->at && column(reader) == indent;
}

static bool read_mapping(Reader *reader, const Slot *slot, unsigned depth);

static bool read_sequence(Reader *reader, const Slot *slot, unsigned depth) {
    const ptrdiff_t indent = column(reader);
    const size_t first = reader->pending.count;
    while (continues_at(reader, indent) && is_at_dash(reader)) {
        if (reader->at[1] != ' ') {
            return false;
        }
        reader->at += 2;
        const Slot item = slot_here(reader);
        if (!(key_length(reader->at, IN_BLOCK) > 0 ? read_mapping(reader, &item, depth + 1)
                                                   : read_rest_of_line(reader, &item, depth + 1))) {
            return false;
        }
    }
    return add_collection(reader, slot, FIELD_SEQUENCE, first);
}

// What follows a key that is `indent` columns in. A sequence may be no further in than its key.
static bool read_value(Reader *reader, const Slot *slot, ptrdiff_t indent, unsigned depth) {
    skip_blanks(reader);
    if (*reader->at && reader->line == slot->line) {
        return read_rest_of_line(reader, slot, depth);
    }
    if (is_at_dash(reader) && column(reader) >= indent) {
        return read_sequence(reader, slot, depth);
    }
    if (*reader->at && column(reader) > indent) {
        return read_mapping(reader, slot, depth);
    }
    return add_field(reader, slot, FIELD_SCALAR, "");
}

// A line that is further in than the keys, as the second line of a scalar is, continues no
// collection. So all of them end there, short of the text's end.
static bool read_mapping(Reader *reader, const Slot *slot, unsigned depth) {
    const ptrdiff_t indent = column(reader);
    const size_t first = reader->pending.count;
    if (depth >= MAX_DEPTH) {
        return false;
    }
    while (continues_at(reader, indent)) {
        Slot item;
        if (!read_key(reader, IN_BLOCK, &item) || !read_value(reader, &item, indent, depth + 1)) {
            return false;
        }
    }
    return add_collection(reader, slot, FIELD_MAPPING, first);
}

bool plain_yaml_read(const char *text, size_t length, const AssetFile *file, uint32_t first_line,
                     Arena *arena, Field *root) {
    char *copy = length > 0 ? arena_strndup(arena, text, length) : NULL;
    const FieldSource *source = field_source_new(file, arena);
    if (!copy || !source) {
        return false;
    }
    Field first_pending[FIRST_PENDING];
    Reader reader = {.at = copy,
                     .line_start = copy,
                     .text_end = copy + length,
                     .line = first_line,
                     .source = source,
                     .arena = arena,
                     .pending = {.items = first_pending, .capacity = FIRST_PENDING}};
    const Slot whole = slot_here(&reader);
    const bool read = read_mapping(&reader, &whole, 0) && reader.at == copy + length;
    if (read) {
        *reader.text_end = '\0';
        *root = reader.pending.items[0];
    }
    arena->exhausted |= reader.scratch.exhausted;
    arena_free(&reader.scratch);
    return read;
}
