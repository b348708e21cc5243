#include "load/json/reader.h"

#include "base/limits.h"

#include <string.h>

enum { MAX_QUOTE_LENGTH = 60, MAX_COMPARISONS = 500000 };

Value value_member(const Value *record, const char *key) {
    const cJSON *json = cJSON_GetObjectItemCaseSensitive(record->json, key);
    return (Value){.reader = record->reader, .json = json, .parent = record, .key = key};
}

static void point_at(Value *item, const cJSON *json) {
    item->json = json;
    item->key = json && cJSON_IsObject(item->parent->json) ? json->string : NULL;
}

Value value_first(const Value *container) {
    Value item = {.reader = container->reader, .parent = container};
    point_at(&item, container->json ? container->json->child : NULL);
    return item;
}

void value_advance(Value *item) {
    point_at(item, item->json->next);
    item->index++;
}

const Value *value_root(const Value *value) {
    return value->parent ? value_root(value->parent) : value;
}

bool value_has(const Value *record, const char *key) {
    return cJSON_GetObjectItemCaseSensitive(record->json, key) != NULL;
}

Location value_position(const Value *value) {
    const Document *document = value->reader->document;
    const Location location = document_location(document, value->json);
    if (location.file) {
        return location;
    }
    return value->parent ? value_position(value->parent) : (Location){.file = document->file};
}

static void append_path(const Value *value, Text *path) {
    if (!value->parent) {
        return;
    }
    append_path(value->parent, path);
    if (value->key) {
        text_append(path, path->length > 0 ? "." : "");
        text_append(path, value->key);
    } else {
        text_printf(path, "[%zu]", value->index);
    }
}

Location value_locate(const Value *value, Arena *arena) {
    Text path = {0};
    append_path(value, &path);
    Location location = value_position(value);
    const char *kept = arena_strdup(arena, text_string(&path));
    location.path = kept ? kept : "";
    arena->exhausted |= path.failed;
    text_free(&path);
    return location;
}

static PRINTF_LIKE(3, 0) void report(const Value *value, DiagnosticId id, const char *format,
                                     va_list arguments) {
    Reader *reader = value->reader;
    if (reader->stopped) {
        return;
    }
    const char *message = arena_vprintf(&reader->scratch, format, arguments);
    if (message) {
        diagnose(reader->diagnostics, id, value_locate(value, &reader->scratch), "%s", message);
    }
}

bool fault(const Value *value, DiagnosticId id, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(value, id, format, arguments);
    va_end(arguments);
    return false;
}

bool fault_at(const Value *record, const char *key, DiagnosticId id, const char *format, ...) {
    const Value member = value_member(record, key);
    va_list arguments;
    va_start(arguments, format);
    report(&member, id, format, arguments);
    va_end(arguments);
    return false;
}

static void describe_found(const cJSON *json, Text *out) {
    if (cJSON_IsString(json)) {
        const char *end = json->valuestring;
        while (*end && end - json->valuestring < MAX_QUOTE_LENGTH) {
            utf8_next(&end);
        }
        text_printf(out, "\"%.*s%s\"", (int)(end - json->valuestring), json->valuestring,
                    *end ? "..." : "");
    } else if (cJSON_IsNumber(json)) {
        text_printf(out, "%.10g", json->valuedouble);
    } else if (cJSON_IsArray(json)) {
        text_printf(out, "a list of %d", cJSON_GetArraySize(json));
    } else if (cJSON_IsBool(json)) {
        text_append(out, cJSON_IsTrue(json) ? "true" : "false");
    } else {
        text_append(out, cJSON_IsNull(json) ? "null" : "an object");
    }
}

bool fault_expecting(const Value *value, DiagnosticId id, const Type *type) {
    Suggestion nearest = {.typed = cJSON_GetStringValue(value->json)};
    if (nearest.typed) {
        type_suggest_words(type, &nearest);
    }
    Text message = {0};
    if (nearest.best) {
        text_append(&message, "unknown value ");
    } else {
        text_append(&message, "expected ");
        type_describe(type, &message);
        text_append(&message, ", found ");
    }
    describe_found(value->json, &message);
    fault(value, id, "%s%s", text_string(&message), did_you_mean(value->reader, &nearest, ""));
    text_free(&message);
    return false;
}

bool forbid_both(const Value *record, const char *key, const char *other) {
    return !value_has(record, key) || !value_has(record, other) ||
           fault_at(record, other, DIAG_INVALID_VALUE, "cannot be given with \"%s\"; remove one",
                    key);
}

bool require_either(const Value *record, const char *key, const char *other) {
    if (value_has(record, key) || value_has(record, other)) {
        return forbid_both(record, key, other);
    }
    return key_in_doubt(record, key) || key_in_doubt(record, other) ||
           fault(record, DIAG_MISSING_KEY, "needs the key \"%s\" or \"%s\"", key, other);
}

const char *did_you_mean(Reader *reader, const Suggestion *suggestion, const char *otherwise) {
    const char *question =
        suggestion->best
            ? arena_printf(&reader->scratch, "; did you mean \"%s\"?", suggestion->best)
            : NULL;
    return question ? question : otherwise;
}

void reader_consider(Reader *reader, Suggestion *suggestion, const char *candidate) {
    if (candidate && reader->comparisons < MAX_COMPARISONS) {
        reader->comparisons++;
        suggest_consider(suggestion, candidate);
    }
}

// A map key: the record's address, then the key padded with zeros.
typedef struct Doubt {
    const cJSON *record;
    char key[32];
} Doubt;

static Doubt doubt_about(const Value *record, const char *key) {
    Doubt doubt = {.record = record->json};
    memcpy(doubt.key, key, strnlen(key, sizeof doubt.key));
    return doubt;
}

void doubt_key(const Value *record, const char *key) {
    Reader *reader = record->reader;
    const Doubt doubt = doubt_about(record, key);
    map_put(&reader->doubts, &reader->scratch, &doubt, sizeof doubt, reader);
}

bool key_in_doubt(const Value *record, const char *key) {
    const Doubt doubt = doubt_about(record, key);
    return map_get(&record->reader->doubts, &doubt, sizeof doubt) != NULL;
}

void *value_alloc(const Value *value, size_t count, size_t size) {
    Reader *reader = value->reader;
    if (reader->arena->reserved + count * size > LIMIT_SCENE_BYTES) {
        fault(value, DIAG_LIMIT, "the scene needs more than the limit of %zu MiB; split it",
              LIMIT_SCENE_BYTES >> 20);
        reader->stopped = true;
        return NULL;
    }
    return arena_alloc(reader->arena, count, size);
}

bool reader_goes_on(const Value *next) {
    Reader *reader = next->reader;
    if (reader->diagnostics->error_count >= LIMIT_REPORTED_FAULTS) {
        fault(next, DIAG_LIMIT, "stopped reading here after %d errors; fix those first",
              LIMIT_REPORTED_FAULTS);
        reader->stopped = true;
    }
    reader->stopped |= reader->arena->exhausted || reader->scratch.exhausted;
    return !reader->stopped;
}
