// What the parts of the translation of a graph share: the text being written, and typed values.
#pragma once

#include "shader/graph/document.h"
#include "shader/sources.h"

// A boolean is a float of 0 or 1.
typedef enum GraphType {
    TYPE_FLOAT1,
    TYPE_FLOAT2,
    TYPE_FLOAT3,
    TYPE_FLOAT4,
    TYPE_MATRIX2,
    TYPE_MATRIX3,
    TYPE_MATRIX4,
    TYPE_GRADIENT,
    TYPE_TEXTURE, // of any shape
    TYPE_SAMPLER,
    TYPE_COUNT
} GraphType;

typedef struct GraphValue {
    GraphType type;
    const char *code; // an expression; for a texture or a sampler, its name. NULL after an error
    bool tiled;       // a texture whose UVs take its tiling and offset
} GraphValue;

typedef struct GraphWriter {
    Sources *sources;
    Diagnostics *diagnostics;
    Arena arena;
    cJSON *keeper;
    Text properties; // the lines of ShaderLab's block
    Text pragmas, globals;
    Text *body;   // the statements of the stage being written
    Map declared; // globals, includes and functions
    Map graphs;   // by GUID
    uint32_t variables, evaluations;
    bool vertex_stage;
    LIST(const char *) interpolators; // the names of the custom ones
} GraphWriter;

// The HLSL name of a type before TYPE_TEXTURE.
const char *graph_type_name(GraphType type);

// By the class of a slot or a property, such as "Vector3MaterialSlot". One that is dynamic gives
// TYPE_FLOAT4 or TYPE_MATRIX4.
GraphType graph_type_of(const char *class_name);

// As an edge converts it: a scalar fills a vector, and a vector is cut short or padded.
GraphValue graph_convert(GraphWriter *writer, GraphValue value, GraphType type);

// Declares a new variable in the body. `value` may be NULL for zero.
GraphValue graph_variable(GraphWriter *writer, GraphType type, const char *value);

// A JSON number, boolean, vector, colour or matrix as an expression. NULL for anything else.
const char *graph_literal(GraphWriter *writer, const cJSON *json);

// Unity's serialized Gradient, or a Gradient node.
GraphValue graph_gradient(GraphWriter *writer, const cJSON *json);

// `text` with all but letters, digits and underscores replaced. NULL when memory runs out.
const char *graph_identifier(GraphWriter *writer, const char *text);

// True only the first time for each name.
bool graph_declares(GraphWriter *writer, const char *name);

// Reports at the object's line. The result has no code.
GraphValue graph_fail(GraphWriter *writer, DiagnosticId id, const Graph *graph,
                      const GraphObject *object, const char *format, ...) PRINTF_LIKE(5, 6);
