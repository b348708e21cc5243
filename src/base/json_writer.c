#include "base/json_writer.h"

#include "base/invariant.h"

#include <inttypes.h>
#include <math.h>

enum { INDENT_WIDTH = 2 };

static void put(const JsonWriter *json, const char *characters) {
    if (json->out) {
        text_append(json->out, characters);
    }
}

static bool breaks_lines(JsonLayout layout) {
    return layout == JSON_ROWS || layout == JSON_INDENTED;
}

static void start_line(const JsonWriter *json) {
    int indent = 0;
    for (int32_t i = 0; i < json->depth; i++) {
        indent += json->scopes[i].layout == JSON_INDENTED ? INDENT_WIDTH : 0;
    }
    if (json->out) {
        text_printf(json->out, "\n%*s", indent, "");
    }
}

static void begin_item(const JsonWriter *json, JsonScope *scope) {
    if (scope->has_items) {
        put(json, scope->layout == JSON_SPACED ? ", " : ",");
    }
    scope->has_items = true;
    if (breaks_lines(scope->layout)) {
        start_line(json);
    }
}

// Writes all that comes before a value. False when the value is not to be written.
static bool begin_value(JsonWriter *json, const char *key) {
    JsonScope *scope = json->depth > 0 ? &json->scopes[json->depth - 1] : NULL;
    assert((key != NULL) == (scope && scope->closer == '}'));
    if (!scope) {
        return json->out != NULL;
    }
    begin_item(json, scope);
    if (key && json->out) {
        text_append_json(json->out, key);
        put(json, scope->layout == JSON_COMPACT ? ":" : ": ");
    }
    return json->out != NULL;
}

static void open_scope(JsonWriter *json, const char *key, const char *opener, JsonScope scope) {
    assert(json->depth < MAX_JSON_WRITER_DEPTH);
    begin_value(json, key);
    put(json, opener);
    json->scopes[json->depth++] = scope;
}

void json_open_object(JsonWriter *json, const char *key, JsonLayout layout) {
    open_scope(json, key, "{", (JsonScope){.closer = '}', .layout = layout});
}

void json_open_array(JsonWriter *json, const char *key, JsonLayout layout) {
    open_scope(json, key, "[", (JsonScope){.closer = ']', .layout = layout});
}

void json_close(JsonWriter *json) {
    assert(json->depth > 0);
    const JsonScope scope = json->scopes[--json->depth];
    if (breaks_lines(scope.layout)) {
        start_line(json);
    }
    put(json, (char[]){scope.closer, '\0'});
}

static void write_literal(JsonWriter *json, const char *key, const char *literal) {
    begin_value(json, key);
    put(json, literal);
}

void json_write_string(JsonWriter *json, const char *key, const char *value) {
    if (!value) {
        write_literal(json, key, "null");
    } else if (begin_value(json, key)) {
        text_append_json(json->out, value);
    }
}

void json_write_text(JsonWriter *json, const char *key, const Text *value) {
    if (begin_value(json, key)) {
        text_append_json(json->out, text_string(value));
        json->out->failed |= value->failed;
    }
}

void json_write_format(JsonWriter *json, const char *key, const char *format, ...) {
    Text value = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&value, format, arguments);
    va_end(arguments);
    json_write_text(json, key, &value);
    text_free(&value);
}

void json_write_bool(JsonWriter *json, const char *key, bool value) {
    write_literal(json, key, value ? "true" : "false");
}

void json_write_int(JsonWriter *json, const char *key, int64_t value) {
    if (begin_value(json, key)) {
        text_printf(json->out, "%" PRId64, value);
    }
}

void json_write_count(JsonWriter *json, const char *key, uint64_t value) {
    if (begin_value(json, key)) {
        text_printf(json->out, "%" PRIu64, value);
    }
}

void json_write_ints(JsonWriter *json, const char *key, const int32_t *values, size_t count,
                     JsonLayout layout) {
    json_open_array(json, key, layout);
    for (size_t i = 0; i < count; i++) {
        json_write_int(json, NULL, values[i]);
    }
    json_close(json);
}

void json_write_float(JsonWriter *json, const char *key, float value) {
    if (!isfinite(value)) {
        write_literal(json, key, "null");
    } else if (begin_value(json, key)) {
        text_append_float(json->out, value);
    }
}

void json_write_fixed(JsonWriter *json, const char *key, double value, int decimals) {
    if (!isfinite(value)) {
        write_literal(json, key, "null");
    } else if (begin_value(json, key)) {
        text_printf(json->out, "%.*f", decimals, value);
    }
}

void json_write_floats(JsonWriter *json, const char *key, const float *values, size_t count,
                       JsonLayout layout) {
    json_open_array(json, key, layout);
    for (size_t i = 0; i < count; i++) {
        json_write_float(json, NULL, values[i]);
    }
    json_close(json);
}

void json_write_matrix(JsonWriter *json, const char *key, mat4s matrix, JsonLayout layout) {
    json_open_array(json, key, layout);
    const mat4s rows = glms_mat4_transpose(matrix);
    for (size_t i = 0; i < 4; i++) {
        json_write_floats(json, NULL, rows.raw[i], 4, breaks_lines(layout) ? JSON_SPACED : layout);
    }
    json_close(json);
}

void json_write_value(JsonWriter *json, const char *key, const Text *value) {
    if (begin_value(json, key)) {
        text_append_text(json->out, value);
    }
}

void json_write_members(JsonWriter *json, const char *object, size_t length) {
    assert(json->depth > 0 && length > 2);
    begin_item(json, &json->scopes[json->depth - 1]);
    if (json->out) {
        text_append_bytes(json->out, object + 1, length - 2);
    }
}
