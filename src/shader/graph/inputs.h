// A graph's properties and keywords, and the textures and samplers that its nodes hold.
#pragma once

#include "shader/graph/writer.h"

// The name that shaders and materials know it by.
const char *graph_reference_name(GraphWriter *writer, const GraphObject *input);

// Declares the keywords of any graph, and the properties too of one that is no sub-graph.
void graph_declare_inputs(GraphWriter *writer, const Graph *graph, bool is_subgraph);

// For a property of the main graph.
GraphValue graph_property_value(GraphWriter *writer, const GraphObject *property);

// Declares a texture that `holder`, a slot or a node, refers to. `class_name` says its shape.
GraphValue graph_own_texture(GraphWriter *writer, const char *name, const char *class_name,
                             const cJSON *holder);

// `json` has m_filter and m_wrap.
GraphValue graph_sampler(GraphWriter *writer, const cJSON *json);

// The name of a keyword's option, or of a boolean keyword itself when `entry` is NULL.
const char *graph_keyword_option(GraphWriter *writer, const GraphObject *keyword,
                                 const cJSON *entry);

// The HLSL type of a texture by the class of its slot or property, such as "Texture2DArray".
const char *graph_texture_type(const char *class_name);
