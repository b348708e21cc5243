#include "shader/graph/custom_function.h"

#include "shader/graph/inputs.h"

enum { SOURCE_FILE, SOURCE_STRING };

// Since Unity 2020.3 a texture comes in a struct with its sampler, unless the slot asks for it
// bare.
static bool is_wrapped(const GraphSlot *slot) {
    return json_int(slot->object.json, "m_BareResource", 1) == 0;
}

static void write_type(const GraphSlot *slot, Text *out) {
    const GraphType type = graph_type_of(slot->object.type);
    if (type >= TYPE_TEXTURE) {
        text_printf(out, "%s%s", is_wrapped(slot) ? "Unity" : "",
                    type == TYPE_SAMPLER ? "SamplerState" : graph_texture_type(slot->object.type));
    } else {
        text_append(out, strncmp(slot->object.type, "Boolean", strlen("Boolean")) == 0
                             ? "bool"
                             : graph_type_name(type));
    }
}

// Inputs come before outputs.
static void write_definition(GraphWriter *writer, const GraphNode *node, const char *name) {
    Text *out = &writer->globals;
    const char *separator = "";
    text_printf(out, "void %s(", name);
    for (int outputs = 0; outputs < 2; outputs++) {
        LIST_EACH (const GraphSlot, slot, node->slots) {
            const char *parameter = graph_identifier(writer, slot->name);
            if (slot->is_output == outputs && parameter) {
                text_printf(out, "%s%s", separator, outputs ? "out " : "");
                write_type(slot, out);
                text_printf(out, " %s", parameter);
                separator = ", ";
            }
        }
    }
    text_append(out, ") {\n");
    const char *body = json_text(node->object.json, "m_FunctionBody");
    for (const char *mark; (mark = strstr(body, "$precision"));
         body = mark + strlen("$precision")) {
        text_printf(out, "%.*sfloat", (int)(mark - body), body);
    }
    text_printf(out, "%s\n}\n", body);
}

static bool mentions(const SourceFile *file, const char *word) {
    for (const Token *token = file->tokens.at; token != file->tokens.end; token++) {
        if (token_is(token, word)) {
            return true;
        }
    }
    return false;
}

// The file may define the function for either precision, and both are float here.
static const char *include_file(GraphScope *scope, const GraphNode *node, const char *stem,
                                const char *name) {
    GraphWriter *writer = scope->writer;
    const char *source = json_text(node->object.json, "m_FunctionSource");
    const Token place = {.file = scope->graph->path, .line = node->object.line};
    char guid[GUID_LENGTH + 1];
    const char *path = source;
    if (find_guid(source, guid) && !sources_find_asset(writer->sources, guid, &path)) {
        return NULL;
    }
    if (!path) {
        return graph_fail(writer, DIAG_UNSUPPORTED, scope->graph, &node->object,
                          "the file of the Custom Function \"%s\" is not in the project", stem)
            .code;
    }
    const SourceFile *file = sources_include(writer->sources, path, &place);
    const char *half = arena_printf(&writer->arena, "%s_half", stem);
    if (!file || !half) {
        return NULL;
    }
    if (graph_declares(writer, path)) {
        text_printf(&writer->globals, "#include_with_pragmas \"%s\"\n", path);
    }
    return !mentions(file, name) && mentions(file, half) ? half : name;
}

// Declares a variable of the parameter's own type, and gives its name.
static const char *write_argument(GraphScope *scope, const GraphNode *node, const GraphSlot *slot) {
    GraphWriter *writer = scope->writer;
    const GraphValue value =
        slot->is_output ? (GraphValue){.code = ""} : graph_typed_input(scope, node, slot);
    const char *name = arena_printf(&writer->arena, "urpNode%u", writer->variables++);
    if (!value.code || !name) {
        return NULL;
    }
    const char *code =
        value.type == TYPE_SAMPLER && !*value.code ? "sampler_LinearRepeat" : value.code;
    if (value.type >= TYPE_TEXTURE && !is_wrapped(slot)) {
        return code;
    }
    write_type(slot, writer->body);
    if (value.type == TYPE_TEXTURE) {
        text_printf(writer->body, " %s; GRAPH_WRAP_TEXTURE(%s, %s, %d)\n", name, name, code,
                    value.tiled);
    } else if (value.type == TYPE_SAMPLER) {
        text_printf(writer->body, " %s; %s.samplerstate = %s;\n", name, name, code);
    } else {
        text_printf(writer->body, " %s%s%s;\n", name, *code ? " = " : "", code);
    }
    return name;
}

static void write_call(GraphWriter *writer, const GraphNode *node, const char *name,
                       const GraphValue *values) {
    const char *separator = "";
    text_printf(writer->body, "%s(", name);
    for (int outputs = 0; outputs < 2; outputs++) {
        for (size_t i = 0; i < node->slots.count; i++) {
            if (node->slots.items[i].is_output == outputs) {
                text_printf(writer->body, "%s%s", separator, values[i].code);
                separator = ", ";
            }
        }
    }
    text_append(writer->body, ");\n");
}

bool graph_custom_function(GraphScope *scope, const GraphNode *node, GraphValue *values) {
    GraphWriter *writer = scope->writer;
    const char *stem = graph_identifier(writer, json_text(node->object.json, "m_FunctionName"));
    const char *name = stem ? arena_printf(&writer->arena, "%s_float", stem) : NULL;
    if (name && json_int(node->object.json, "m_SourceType", SOURCE_FILE) == SOURCE_FILE) {
        name = include_file(scope, node, stem, name);
    } else if (graph_declares(writer, name)) {
        graph_mark_line(scope, node, &writer->globals);
        write_definition(writer, node, name);
    }
    for (size_t i = 0; name && i < node->slots.count; i++) {
        const GraphSlot *slot = &node->slots.items[i];
        values[i] = (GraphValue){graph_type_of(slot->object.type),
                                 write_argument(scope, node, slot), false};
        name = values[i].code ? name : NULL;
    }
    if (!name) {
        return false;
    }
    graph_mark_line(scope, node, writer->body);
    write_call(writer, node, name, values);
    for (size_t i = 0; i < node->slots.count; i++) {
        if (node->slots.items[i].is_output && values[i].type == TYPE_FLOAT1) {
            values[i] = graph_variable(writer, TYPE_FLOAT1, values[i].code);
        }
    }
    return true;
}
