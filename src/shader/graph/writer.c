#include "shader/graph/writer.h"

#include <stdio.h>

enum { GRADIENT_KEYS = 8 };

const char *graph_type_name(GraphType type) {
    static const char *const names[TYPE_COUNT] = {"float",    "float2",   "float3",   "float4",
                                                  "float2x2", "float3x3", "float4x4", "Gradient",
                                                  "float",    "float"};
    return names[type];
}

GraphType graph_type_of(const char *class_name) {
    static const struct {
        const char *start;
        GraphType type;
    } classes[] = {
        {"Vector1", TYPE_FLOAT1},
        {"Boolean", TYPE_FLOAT1},
        {"PropertyConnection", TYPE_FLOAT1},
        {"Vector2", TYPE_FLOAT2},
        {"UV", TYPE_FLOAT2},
        {"Vector3", TYPE_FLOAT3},
        {"ColorRGBM", TYPE_FLOAT3},
        {"Position", TYPE_FLOAT3},
        {"Normal", TYPE_FLOAT3},
        {"Tangent", TYPE_FLOAT3},
        {"Bitangent", TYPE_FLOAT3},
        {"ViewDirection", TYPE_FLOAT3},
        {"Matrix2", TYPE_MATRIX2},
        {"Matrix3", TYPE_MATRIX3},
        {"Matrix4", TYPE_MATRIX4},
        {"DynamicMatrix", TYPE_MATRIX4},
        {"Gradient", TYPE_GRADIENT},
        {"Texture", TYPE_TEXTURE},
        {"Cubemap", TYPE_TEXTURE},
        {"SamplerState", TYPE_SAMPLER},
    };
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        if (strncmp(class_name, classes[i].start, strlen(classes[i].start)) == 0) {
            return classes[i].type;
        }
    }
    return TYPE_FLOAT4;
}

GraphValue graph_convert(GraphWriter *writer, GraphValue value, GraphType type) {
    if (!value.code || value.type == type) {
        return value;
    }
    const char *name = graph_type_name(type);
    const bool vectors = value.type <= TYPE_FLOAT4 && type <= TYPE_FLOAT4;
    const bool matrices = type >= TYPE_MATRIX2 && value.type > type && value.type <= TYPE_MATRIX4;
    if (vectors && value.type != TYPE_FLOAT1 && value.type < type) {
        value.code = arena_printf(&writer->arena, "((%s)urp_widen(%s))", name, value.code);
    } else {
        value.code = arena_printf(&writer->arena, "((%s)(%s))", name,
                                  vectors || matrices ? value.code : "0");
    }
    value.type = type;
    return value;
}

GraphValue graph_variable(GraphWriter *writer, GraphType type, const char *value) {
    const char *name = arena_printf(&writer->arena, "urpNode%u", writer->variables++);
    if (name) {
        text_printf(writer->body, "%s %s = (%s)(%s);\n", graph_type_name(type), name,
                    graph_type_name(type), value ? value : "0");
    }
    return (GraphValue){type, name, false};
}

static void append_number(Text *out, float number) {
    text_append(out, "float(");
    const size_t start = out->length;
    text_append_float(out, number);
    text_append(out, strpbrk(text_string(out) + (out->failed ? 0 : start), ".e") ? ")" : ".0)");
}

static void append_members(Text *out, const cJSON *json, const char *const *keys, size_t count) {
    for (size_t i = 0; i < count; i++) {
        text_append(out, i > 0 ? ", " : "");
        append_number(out, json_float(json, keys[i], 0));
    }
}

static const char *keep_text(GraphWriter *writer, Text *text) {
    const char *kept = arena_strdup(&writer->arena, text_string(text));
    writer->arena.exhausted |= text->failed;
    text_free(text);
    return kept;
}

const char *graph_literal(GraphWriter *writer, const cJSON *json) {
    static const char *const vector[] = {"x", "y", "z", "w"};
    static const char *const color[] = {"r", "g", "b", "a"};
    static const char *const matrix[] = {"e00", "e01", "e02", "e03", "e10", "e11", "e12", "e13",
                                         "e20", "e21", "e22", "e23", "e30", "e31", "e32", "e33"};
    Text text = {0};
    if (cJSON_IsNumber(json) || cJSON_IsBool(json)) {
        const double number = cJSON_IsNumber(json) ? json->valuedouble : cJSON_IsTrue(json);
        append_number(&text, number > -1e38 && number < 1e38 ? (float)number : 0);
    } else if (json_member(json, "e00")) {
        text_append(&text, "float4x4(");
        append_members(&text, json, matrix, COUNT_OF(matrix));
        text_append(&text, ")");
    } else if (json_member(json, "x") || json_member(json, "r")) {
        text_append(&text, "float4(");
        append_members(&text, json, json_member(json, "x") ? vector : color, COUNT_OF(vector));
        text_append(&text, ")");
    } else {
        return NULL;
    }
    return keep_text(writer, &text);
}

static float numbered(const cJSON *json, const char *stem, int index) {
    char key[16];
    snprintf(key, sizeof key, "%s%d", stem, index);
    return json_float(json, key, 0);
}

// A Gradient keeps each colour with the alpha of the same number, and times in 16 bits.
static void append_key(Text *out, const cJSON *json, bool is_color, int index) {
    char key[16];
    snprintf(key, sizeof key, "key%d", index);
    const cJSON *listed =
        json_member(json, is_color ? "m_SerializableColorKeys" : "m_SerializableAlphaKeys");
    if (listed) {
        append_members(out, cJSON_GetArrayItem(listed, index), (const char *[]){"x", "y", "z", "w"},
                       is_color ? 4 : 2);
        return;
    }
    append_members(out, json_member(json, key),
                   is_color ? (const char *[]){"r", "g", "b"} : (const char *[]){"a"},
                   is_color ? 3 : 1);
    text_append(out, ", ");
    append_number(out, numbered(json, is_color ? "ctime" : "atime", index) / UINT16_MAX);
}

GraphValue graph_gradient(GraphWriter *writer, const cJSON *json) {
    const GraphValue gradient = graph_variable(writer, TYPE_GRADIENT, NULL);
    const int colors = json_int(json, "m_NumColorKeys",
                                cJSON_GetArraySize(json_member(json, "m_SerializableColorKeys")));
    const int alphas = json_int(json, "m_NumAlphaKeys",
                                cJSON_GetArraySize(json_member(json, "m_SerializableAlphaKeys")));
    const char *name = gradient.code ? gradient.code : "";
    text_printf(writer->body, "%s.type = %d; %s.colorsLength = %d; %s.alphasLength = %d;\n", name,
                json_int(json, "m_Mode", json_int(json, "m_SerializableMode", 0)), name, colors,
                name, alphas);
    for (int i = 0; i < GRADIENT_KEYS; i++) {
        text_printf(writer->body, "%s.colors[%d] = float4(", name, i);
        append_key(writer->body, json, true, i);
        text_printf(writer->body, "); %s.alphas[%d] = float2(", name, i);
        append_key(writer->body, json, false, i);
        text_append(writer->body, ");\n");
    }
    return gradient;
}

const char *graph_identifier(GraphWriter *writer, const char *text) {
    static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    const bool needs_start = !*text || (*text >= '0' && *text <= '9');
    char *name = arena_printf(&writer->arena, "%s%.200s", needs_start ? "_" : "", text);
    for (char *letter = name; letter && *letter; letter++) {
        if (!strchr(allowed, *letter)) {
            *letter = '_';
        }
    }
    return name;
}

bool graph_declares(GraphWriter *writer, const char *name) {
    return name && !map_get_name(&writer->declared, name) &&
           map_put_name(&writer->declared, &writer->arena, name, writer);
}

GraphValue graph_fail(GraphWriter *writer, DiagnosticId id, const Graph *graph,
                      const GraphObject *object, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(&writer->arena, format, arguments);
    va_end(arguments);
    if (message) {
        diagnose(writer->diagnostics, id,
                 (Location){.file = graph->path, .line = object ? object->line : 1}, "%s", message);
    }
    return (GraphValue){0};
}
