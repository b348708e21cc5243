#include "shader/graph/graph.h"

#include "io/path.h"
#include "shader/graph/evaluate.h"
#include "shader/graph/inputs.h"
#include "shader/graph/target.h"
#include "shader/library.h"

enum { MAX_INTERPOLATORS = 4 }; // as graph_nodes.hlsl has

// A member of GraphVertex or GraphSurface, and the names of the slots that give it.
typedef struct Output {
    const char *member;
    GraphType type;
    bool per_vertex;
    const char *slots;
} Output;

static const Output outputs[] = {
    {"position", TYPE_FLOAT3, true, "Position VertexPosition"},
    {"normal", TYPE_FLOAT3, true, "Normal VertexNormal"},
    {"tangent", TYPE_FLOAT3, true, "Tangent VertexTangent"},
    {"color", TYPE_FLOAT3, false, "BaseColor Albedo Color"},
    {"normal", TYPE_FLOAT3, false, "Normal NormalTS NormalOS NormalWS"},
    {"emission", TYPE_FLOAT3, false, "Emission"},
    {"specular", TYPE_FLOAT3, false, "Specular"},
    {"metallic", TYPE_FLOAT1, false, "Metallic"},
    {"smoothness", TYPE_FLOAT1, false, "Smoothness"},
    {"occlusion", TYPE_FLOAT1, false, "Occlusion"},
    {"alpha", TYPE_FLOAT1, false, "Alpha"},
    {"cutoff", TYPE_FLOAT1, false, "AlphaClipThreshold"},
};

typedef struct StageWriter {
    GraphScope scope;
    const GraphTarget *target;
    bool has_edges; // the stage does more than keep its defaults
} StageWriter;

static const Output *output_of(const GraphSlot *slot, bool per_vertex, Arena *arena) {
    const char *space = strchr(slot->name, ' ');
    const char *name =
        space ? arena_printf(arena, "%.*s%s", (int)(space - slot->name), slot->name, space + 1)
              : slot->name;
    for (size_t i = 0; name && i < COUNT_OF(outputs); i++) {
        if (outputs[i].per_vertex == per_vertex && word_is_in(name, outputs[i].slots)) {
            return &outputs[i];
        }
    }
    return NULL;
}

// A graph keeps the blocks that its settings have switched off.
static bool is_active(const GraphTarget *target, const GraphSlot *slot, const Output *output) {
    static const char *const normals[] = {"NormalTS", "NormalOS", "NormalWS"};
    if (!target->master && word_is_in(slot->name, "NormalTS NormalOS NormalWS")) {
        return target->material == GRAPH_LIT &&
               strcmp(slot->name, normals[(size_t)target->normal_space % 3]) == 0;
    }
    return target->material == GRAPH_LIT || output->per_vertex ||
           word_is_in(output->member, "color alpha cutoff");
}

static bool write_slot(StageWriter *stage, const GraphNode *node, const GraphSlot *slot,
                       bool per_vertex) {
    GraphWriter *writer = stage->scope.writer;
    const Output *output = output_of(slot, per_vertex, &writer->arena);
    const bool keeps_default =
        !slot->source && output && (per_vertex || strcmp(output->member, "normal") == 0);
    if (per_vertex != writer->vertex_stage || !output || keeps_default ||
        !is_active(stage->target, slot, output)) {
        return true;
    }
    const GraphValue given = graph_typed_input(&stage->scope, node, slot);
    const GraphValue value = graph_convert(writer, given, output->type);
    if (!value.code) {
        return false;
    }
    text_printf(writer->body, "OUT.%s = %s;\n", output->member, value.code);
    if (given.type == TYPE_FLOAT4 && strcmp(output->member, "color") == 0) { // an old sprite's
        text_printf(writer->body, "OUT.alpha = %s.a;\n", given.code);
    }
    stage->has_edges |= slot->source != NULL;
    return true;
}

static bool write_interpolator(StageWriter *stage, const GraphNode *block, const char *descriptor) {
    GraphWriter *writer = stage->scope.writer;
    const char *name = strchr(descriptor, '.') + 1;
    if (writer->interpolators.count == MAX_INTERPOLATORS) {
        return graph_fail(writer, DIAG_UNSUPPORTED, stage->scope.graph, &block->object,
                          "more than %d custom interpolators are not supported", MAX_INTERPOLATORS)
            .code;
    }
    const GraphValue value = graph_convert(
        writer, graph_typed_input(&stage->scope, block, block->slots.items), TYPE_FLOAT4);
    const char *kept = arena_strndup(&writer->arena, name, strcspn(name, "#"));
    if (!value.code || !kept) {
        return false;
    }
    text_printf(writer->body, "OUT.custom[%zu] = %s;\n", writer->interpolators.count, value.code);
    return LIST_ADD(&writer->arena, writer->interpolators, kept);
}

static bool write_outputs(StageWriter *stage, const GraphNode *node) {
    static const char vertex_prefix[] = "VertexDescription.";
    const char *descriptor = json_text(node->object.json, "m_SerializedDescriptor");
    const bool is_vertex_block = strncmp(descriptor, vertex_prefix, strlen(vertex_prefix)) == 0;
    if (is_vertex_block && strchr(descriptor, '#') && node->slots.count > 0) {
        return !stage->scope.writer->vertex_stage || write_interpolator(stage, node, descriptor);
    }
    LIST_EACH (const GraphSlot, slot, node->slots) {
        const bool per_vertex = node == stage->target->master
                                    ? strncmp(slot->name, "Vertex", strlen("Vertex")) == 0 ||
                                          strcmp(slot->name, "Position") == 0
                                    : is_vertex_block;
        if (!write_slot(stage, node, slot, per_vertex)) {
            return false;
        }
    }
    return true;
}

static bool write_stage(StageWriter *stage, bool vertex_stage, Text *out) {
    GraphWriter *writer = stage->scope.writer;
    const GraphNode *master = stage->target->master;
    writer->body = out;
    writer->vertex_stage = vertex_stage;
    text_append(out,
                vertex_stage
                    ? "void graph_describe_vertex(GraphInputs IN, inout GraphVertex OUT) {\n"
                    : "void graph_describe_surface(GraphInputs IN, inout GraphSurface OUT) {\n");
    LIST_EACH (GraphNode *const, node, stage->scope.graph->nodes) {
        const bool is_output =
            master ? *node == master : strcmp((*node)->object.type, "BlockNode") == 0;
        if (is_output && !write_outputs(stage, *node)) {
            return false;
        }
    }
    text_append(out, "}\n");
    return true;
}

static bool translate(GraphWriter *writer, const Graph *graph, bool urp, Text *stages, Text *out) {
    GraphTarget target;
    if (!graph_read_target(writer, graph, urp, &target)) {
        return false;
    }
    graph_declare_inputs(writer, graph, false);
    graph_write_settings(writer, &target);
    StageWriter vertex = {{writer, .graph = graph}, &target, false};
    StageWriter surface = vertex;
    const char *name = graph_identifier(writer, path_name(graph->path));
    if (!name || !write_stage(&vertex, true, stages) || !write_stage(&surface, false, stages)) {
        return false;
    }
    text_printf(out, "Shader \"Shader Graphs/%s\" {\nProperties {\n%s}\nHLSLINCLUDE\n%s", name,
                text_string(&writer->properties), text_string(&writer->pragmas));
    text_printf(out,
                "#include_with_pragmas \"" LIBRARY_FOLDER "graph_nodes.hlsl\"\n%s%s"
                "#include \"" LIBRARY_FOLDER "graph_passes.hlsl\"\nENDHLSL\n",
                text_string(&writer->globals), text_string(stages));
    graph_write_subshader(&target, !vertex.has_edges, out);
    text_append(out, "}\n");
    return !writer->arena.exhausted && !writer->properties.failed && !writer->pragmas.failed &&
           !writer->globals.failed && !stages->failed && !out->failed;
}

bool graph_to_shaderlab(Sources *sources, const char *text, bool urp, Text *out) {
    GraphWriter writer = {sources, sources->files->diagnostics, .keeper = cJSON_CreateArray()};
    Text stages = {0};
    const Graph *graph = writer.keeper ? graph_read(text, sources->shader, writer.keeper,
                                                    &writer.arena, writer.diagnostics)
                                       : NULL;
    const bool translated = graph && translate(&writer, graph, urp, &stages, out);
    text_free(&stages);
    text_free(&writer.properties);
    text_free(&writer.pragmas);
    text_free(&writer.globals);
    cJSON_Delete(writer.keeper);
    arena_free(&writer.arena);
    return translated;
}
