#include "load/unity/files/binary_reader.h"

#include "base/invariant.h"
#include "base/limits.h"
#include "load/unity/files/limits.h"
#include "load/unity/files/type_tree.h"

#include <inttypes.h>
#include <string.h>

typedef enum NumberKind { NUMBER_SIGNED, NUMBER_UNSIGNED, NUMBER_REAL } NumberKind;

typedef struct NumberType {
    const char *name;
    NumberKind kind;
    size_t size;
} NumberType;

static const NumberType number_types[] = {
    {"float", NUMBER_REAL, 4},        {"int", NUMBER_SIGNED, 4},
    {"bool", NUMBER_UNSIGNED, 1},     {"SInt64", NUMBER_SIGNED, 8},
    {"UInt8", NUMBER_UNSIGNED, 1},    {"unsigned int", NUMBER_UNSIGNED, 4},
    {"char", NUMBER_UNSIGNED, 1},     {"SInt8", NUMBER_SIGNED, 1},
    {"SInt16", NUMBER_SIGNED, 2},     {"short", NUMBER_SIGNED, 2},
    {"UInt16", NUMBER_UNSIGNED, 2},   {"unsigned short", NUMBER_UNSIGNED, 2},
    {"SInt32", NUMBER_SIGNED, 4},     {"UInt32", NUMBER_UNSIGNED, 4},
    {"Type*", NUMBER_SIGNED, 4},      {"long long", NUMBER_SIGNED, 8},
    {"UInt64", NUMBER_UNSIGNED, 8},   {"unsigned long long", NUMBER_UNSIGNED, 8},
    {"FileSize", NUMBER_UNSIGNED, 8}, {"double", NUMBER_REAL, 8},
};

typedef struct Decoder {
    const SerializedFile *tables;
    const AssetFile *file;
    Arena *arena;
    Diagnostics *diagnostics;
    ByteCursor cursor; // in the current object
    Map keys;          // copies that outlive the tables, by the address of the original
    Text number;       // scratch
    size_t most_bytes; // that the arena may reach
    unsigned depth;
} Decoder;

static bool has_type(const TypeNode *node, const char *type) {
    return strcmp(node->type, type) == 0;
}

static const NumberType *number_type(const TypeNode *node) {
    for (size_t i = 0; node->child_count == 0 && i < COUNT_OF(number_types); i++) {
        if (has_type(node, number_types[i].name)) {
            return &number_types[i];
        }
    }
    return NULL;
}

static const TypeNode *next_sibling(const TypeNode *node) {
    return node + node->span;
}

// Fields

// Whether `size` more bytes may be taken.
static bool may_take(const Decoder *decoder, size_t size) {
    const size_t total = decoder->arena->reserved + size;
    if (total > decoder->most_bytes) {
        return diagnose(decoder->diagnostics, DIAG_LIMIT, (Location){.file = decoder->file->path},
                        "this binary Unity file decodes to more than %d times its size; restore it",
                        LIMIT_UNITY_BINARY_EXPANSION);
    }
    return import_within_budget(total, decoder->file->path, decoder->diagnostics);
}

static const char *kept_key(Decoder *decoder, const char *name) {
    char *kept = map_get(&decoder->keys, &name, sizeof name);
    if (kept) {
        return kept;
    }
    kept = arena_strdup(decoder->arena, name);
    return map_put(&decoder->keys, decoder->arena, &name, sizeof name, kept) ? kept : NULL;
}

static bool make_room(Decoder *decoder, Field *field, FieldKind kind, size_t capacity) {
    field->kind = kind;
    field->items = may_take(decoder, capacity * sizeof(Field))
                       ? ARENA_ARRAY(decoder->arena, Field, capacity)
                       : NULL;
    return field->items != NULL;
}

// `parent` must have room.
static Field *add_item(Field *parent, const char *key) {
    Field *item = &parent->items[parent->count++];
    *item = (Field){.source = parent->source, .text = ""};
    field_set_key(item, key);
    return item;
}

static bool set_text(Field *field, const char *text) {
    field->text = text;
    return text != NULL;
}

static bool set_integer(Decoder *decoder, Field *field, int64_t value) {
    if (value == 0 || value == 1) {
        return set_text(field, value == 0 ? "0" : "1");
    }
    return set_text(field, arena_printf(decoder->arena, "%" PRId64, value));
}

static bool set_real(Decoder *decoder, Field *field, float value) {
    if (isnan(value)) {
        return set_text(field, "NaN");
    }
    if (isinf(value)) {
        return set_text(field, value < 0 ? "-Infinity" : "Infinity");
    }
    if (fabsf(value) < 1e6f && value == floorf(value)) {
        return set_integer(decoder, field, (int64_t)value);
    }
    decoder->number.length = 0;
    text_append_float(&decoder->number, value);
    return !decoder->number.failed &&
           set_text(field, arena_strdup(decoder->arena, text_string(&decoder->number)));
}

// Values

static bool read_value(Decoder *decoder, const TypeNode *node, Field *field);

static float read_real(ByteCursor *cursor, size_t size) {
    const uint64_t bits = cursor_unsigned(cursor, size);
    const uint32_t low_bits = (uint32_t)bits;
    float single = 0;
    double wide = 0;
    memcpy(&single, &low_bits, sizeof single);
    memcpy(&wide, &bits, sizeof wide);
    return size == sizeof single ? single : (float)fmax(fmin(wide, FLT_MAX), -FLT_MAX);
}

static bool read_number(Decoder *decoder, const NumberType *type, Field *field) {
    switch (type->kind) {
    case NUMBER_SIGNED:
        return set_integer(decoder, field, cursor_signed(&decoder->cursor, type->size));
    case NUMBER_UNSIGNED:
        return set_integer(decoder, field, (int64_t)cursor_unsigned(&decoder->cursor, type->size));
    case NUMBER_REAL:
        return set_real(decoder, field, read_real(&decoder->cursor, type->size));
    }
    UNREACHABLE();
}

static bool read_hex(Decoder *decoder, size_t size, Field *field) {
    const uint8_t *bytes = cursor_take(&decoder->cursor, size);
    char *hex =
        bytes && may_take(decoder, 2 * size) ? arena_alloc(decoder->arena, 2 * size + 1, 1) : NULL;
    for (size_t i = 0; hex && i < 2 * size; i++) {
        hex[i] = "0123456789abcdef"[bytes[i / 2] >> (i % 2 ? 0 : 4) & 0xF];
    }
    return set_text(field, hex);
}

// In text, a map with names for keys is a mapping, except in a material's properties.
static void flatten_map(Field *map) {
    static const char *const lists[] = {"m_TexEnvs", "m_Floats", "m_Ints", "m_Colors"};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        if (strcmp(map->key, lists[i]) == 0) {
            return;
        }
    }
    map->kind = FIELD_MAPPING;
    for (uint32_t i = 0; i < map->count; i++) {
        if (map->items[i].count > 0) {
            map->items[i] = map->items[i].items[0];
        }
    }
}

// Text files hold a list of integers as hex.
static bool read_array(Decoder *decoder, const TypeNode *owner, const TypeNode *array,
                       Field *field) {
    if (array->child_count != 2) {
        return false;
    }
    const TypeNode *item = next_sibling(array + 1);
    const NumberType *number = number_type(item);
    const size_t count = cursor_unsigned(&decoder->cursor, 4);
    if (count > decoder->cursor.size - decoder->cursor.offset) {
        return false;
    }
    if (has_type(owner, "string")) {
        const char *text = (const char *)cursor_take(&decoder->cursor, count);
        return text && may_take(decoder, count) &&
               set_text(field, arena_strndup(decoder->arena, text, strnlen(text, count)));
    }
    if (number && number->kind != NUMBER_REAL) {
        return read_hex(decoder, count * number->size, field);
    }
    if (!make_room(decoder, field, FIELD_SEQUENCE, count)) {
        return false;
    }
    while (field->count < count) {
        if (!read_value(decoder, item, add_item(field, ""))) {
            return false;
        }
    }
    if (has_type(owner, "map") && item->child_count == 2 && has_type(item + 1, "string")) {
        flatten_map(field);
    }
    return true;
}

static bool read_reference(Decoder *decoder, const TypeNode *node, Field *field) {
    const NumberType *id_type = number_type(next_sibling(node + 1));
    const size_t external = cursor_unsigned(&decoder->cursor, 4);
    const int64_t id = cursor_signed(&decoder->cursor, id_type ? id_type->size : 8);
    if (external > decoder->tables->externals.count ||
        !make_room(decoder, field, FIELD_MAPPING, external > 0 ? 2 : 1) ||
        !set_integer(decoder, add_item(field, "fileID"), id)) {
        return false;
    }
    return external == 0 ||
           set_text(add_item(field, "guid"),
                    kept_key(decoder, decoder->tables->externals.items[external - 1].guid));
}

static bool read_guid(Decoder *decoder, Field *field) {
    const uint8_t *bytes = cursor_take(&decoder->cursor, GUID_BYTES);
    char *text = bytes ? arena_alloc(decoder->arena, GUID_LENGTH + 1, 1) : NULL;
    if (text) {
        guid_spell(bytes, text);
    }
    return set_text(field, text);
}

// The layout of a [SerializeReference] value, by its `type`; NULL for a null one.
static const TypeNode *referenced_type(const Decoder *decoder, const Field *type) {
    LIST_EACH (const SerializedType, known, decoder->tables->reference_types) {
        // Format 20 does not name its types.
        if (*known->class_name && strcmp(known->class_name, field_text(type, "class", "")) == 0 &&
            strcmp(known->name_space, field_text(type, "ns", "")) == 0) {
            return known->root;
        }
    }
    return NULL;
}

static bool read_member(Decoder *decoder, const TypeNode *member, Field *parent) {
    const char *key = kept_key(decoder, member->name);
    if (!key) {
        return false;
    }
    // Each referenced type repeats the object's registry in its layout, but not in its data.
    if (has_type(member, "ManagedReferencesRegistry") && decoder->depth > 1) {
        return true;
    }
    Field *field = add_item(parent, key);
    if (has_type(member, "ReferencedObjectData")) {
        const TypeNode *layout = referenced_type(decoder, field_get(parent, "type"));
        return !layout || read_value(decoder, layout, field);
    }
    if (has_type(member, "TypelessData")) {
        Field *data = add_item(parent, "_typelessdata");
        return read_value(decoder, member, data) &&
               set_integer(decoder, field, (int64_t)strlen(field_text(data, "", "")) / 2);
    }
    return read_value(decoder, member, field);
}

static bool read_members(Decoder *decoder, const TypeNode *node, Field *field) {
    size_t capacity = node->version > 1;
    for (const TypeNode *member = node + 1; member < next_sibling(node);
         member = next_sibling(member)) {
        capacity += has_type(member, "TypelessData") ? 2 : 1;
    }
    if (!make_room(decoder, field, FIELD_MAPPING, capacity) ||
        (node->version > 1 &&
         !set_integer(decoder, add_item(field, "serializedVersion"), node->version))) {
        return false;
    }
    for (const TypeNode *member = node + 1; member < next_sibling(node);
         member = next_sibling(member)) {
        if (!read_member(decoder, member, field)) {
            return false;
        }
    }
    // In text, a pair with a plain first half is one key with its value.
    if (has_type(node, "pair") && field->count == 2 && field->items[0].kind == FIELD_SCALAR) {
        field_set_key(&field->items[1], field->items[0].text);
        field->items++;
        field->count = 1;
    }
    return true;
}

static bool read_unaligned(Decoder *decoder, const TypeNode *node, Field *field) {
    const NumberType *number = number_type(node);
    if (number) {
        return read_number(decoder, number, field);
    }
    if (node->is_array) {
        return read_array(decoder, node, node, field);
    }
    if (node->child_count == 1 && node[1].is_array && !has_type(node + 1, "TypelessData")) {
        const bool ok = read_array(decoder, node, node + 1, field);
        if (node[1].aligned) {
            cursor_align(&decoder->cursor);
        }
        return ok;
    }
    if (node->child_count == 2 && strncmp(node->type, "PPtr<", strlen("PPtr<")) == 0) {
        return read_reference(decoder, node, field);
    }
    if (node->child_count == 4 && has_type(node, "GUID")) {
        return read_guid(decoder, field);
    }
    if (node->child_count == GUID_BYTES && has_type(node, "Hash128")) {
        return make_room(decoder, field, FIELD_MAPPING, 1) &&
               read_hex(decoder, GUID_BYTES, add_item(field, "Hash"));
    }
    return read_members(decoder, node, field);
}

static bool read_value(Decoder *decoder, const TypeNode *node, Field *field) {
    if (decoder->depth >= LIMIT_NESTING) {
        return diagnose(decoder->diagnostics, DIAG_LIMIT, field_location(field),
                        "values nest more than %d deep", LIMIT_NESTING);
    }
    decoder->depth++;
    const bool ok = read_unaligned(decoder, node, field);
    decoder->depth--;
    if (node->aligned) {
        cursor_align(&decoder->cursor);
    }
    return ok && !decoder->cursor.overrun;
}

static bool read_record(Decoder *decoder, const SerializedObject *object, Record *record) {
    const size_t errors = decoder->diagnostics->error_count;
    const SerializedType *type = object->type;
    *record = (Record){.class_id = type->class_id < 0 ? CLASS_SCRIPT : type->class_id,
                       .id = object->id,
                       .stripped = object->stripped,
                       .fields = {.source = field_source_new(decoder->file, decoder->arena),
                                  .key = kept_key(decoder, type->root->type),
                                  .text = ""}};
    decoder->cursor = object->contents;
    if (record->fields.source && record->fields.key &&
        read_value(decoder, type->root, &record->fields)) {
        return true;
    }
    if (decoder->arena->exhausted || decoder->number.failed ||
        decoder->diagnostics->error_count > errors) {
        return false;
    }
    return diagnose(decoder->diagnostics, DIAG_SYNTAX, field_location(&record->fields),
                    "object %" PRId64 " of this binary Unity file is damaged; restore the file",
                    object->id);
}

bool binary_read(AssetFile *file, Bytes bytes, Arena *arena, Diagnostics *diagnostics) {
    Arena scratch = {0};
    SerializedFile tables = {0};
    Decoder decoder = {.tables = &tables,
                       .file = file,
                       .arena = arena,
                       .diagnostics = diagnostics,
                       .most_bytes = arena->reserved + LIMIT_UNITY_BINARY_BASE_BYTES +
                                     bytes.size * LIMIT_UNITY_BINARY_EXPANSION};
    bool ok = serialized_file_read(&tables, bytes, file->path, &scratch, diagnostics);
    for (size_t i = 0; ok && i < tables.objects.count; i++) {
        Record *record = LIST_PUSH(arena, file->records);
        ok = record && read_record(&decoder, &tables.objects.items[i], record);
    }
    arena->exhausted |= scratch.exhausted || decoder.number.failed;
    text_free(&decoder.number);
    arena_free(&scratch);
    return ok;
}
