// JSON written as a stream of values, with no tree between. The locale has no effect on it.
//
// Each value goes under `key` in an object; in an array, and at the top, `key` is NULL. Running
// out of memory sets out->failed, so a run of calls needs no checks between them.
#pragma once

#include "base/maths.h"
#include "base/text.h"

typedef enum JsonLayout {
    JSON_COMPACT,  // {"a":1,"b":2}
    JSON_SPACED,   // {"a": 1, "b": 2}
    JSON_ROWS,     // a line for each item, not indented
    JSON_INDENTED, // a line for each item, two spaces further in than the brackets' lines
} JsonLayout;

enum { MAX_JSON_WRITER_DEPTH = 16 };

typedef struct JsonScope {
    char closer;
    JsonLayout layout;
    bool has_items;
} JsonScope;

// Start with {.out = &text}. While `out` is NULL the writer keeps its place and writes nothing,
// which lets one part of a document be written apart from those before it.
typedef struct JsonWriter {
    Text *out;
    int32_t depth;
    JsonScope scopes[MAX_JSON_WRITER_DEPTH];
} JsonWriter;

void json_open_object(JsonWriter *json, const char *key, JsonLayout layout);
void json_open_array(JsonWriter *json, const char *key, JsonLayout layout);
// Closes the innermost object or array.
void json_close(JsonWriter *json);

// A NULL `value` is null. Malformed UTF-8 becomes replacement characters.
void json_write_string(JsonWriter *json, const char *key, const char *value);
// A string whose failure carries over.
void json_write_text(JsonWriter *json, const char *key, const Text *value);
// A string, formatted as by printf.
void json_write_format(JsonWriter *json, const char *key, const char *format, ...)
    PRINTF_LIKE(3, 4);
void json_write_bool(JsonWriter *json, const char *key, bool value);
void json_write_int(JsonWriter *json, const char *key, int64_t value);
void json_write_count(JsonWriter *json, const char *key, uint64_t value);
void json_write_ints(JsonWriter *json, const char *key, const int32_t *values, size_t count,
                     JsonLayout layout);

// In these, a number that is not finite is null.

// The shortest decimal that reads back as the same float.
void json_write_float(JsonWriter *json, const char *key, float value);
void json_write_fixed(JsonWriter *json, const char *key, double value, int decimals);
void json_write_floats(JsonWriter *json, const char *key, const float *values, size_t count,
                       JsonLayout layout);
// As a list of rows.
void json_write_matrix(JsonWriter *json, const char *key, mat4s matrix, JsonLayout layout);

// A whole value that another writer made. Its failure carries over.
void json_write_value(JsonWriter *json, const char *key, const Text *value);
// Likewise the members of a whole object, which has some, into the object that is open.
void json_write_members(JsonWriter *json, const char *object, size_t length);
