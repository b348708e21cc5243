// A .shadergraph or .shadersubgraph file as nodes, slots and edges, whichever format it is in.
//
// Since Unity 2020.2 a file is a series of JSON objects that refer to each other by id. Before, it
// was one object that held the others as strings.
#pragma once

#include "base/diagnostics.h"

#include <cjson/cJSON.h>

typedef struct GraphObject {
    const cJSON *json;
    const char *type; // without its namespace
    uint32_t line;
} GraphObject;

typedef struct GraphSlot {
    GraphObject object;
    const char *name;
    int id;
    bool is_output;
    // Of an input that has an edge; else NULL.
    const struct GraphNode *source_node;
    const struct GraphSlot *source;
} GraphSlot;

typedef struct GraphNode {
    GraphObject object;
    LIST(GraphSlot) slots;
} GraphNode;

typedef LIST(const GraphObject *) GraphObjects;

typedef struct Graph {
    const char *path;
    LIST(GraphNode *) nodes;
    GraphObjects inputs; // properties, keywords and dropdowns
    GraphObjects targets;
    Map objects; // by id
} Graph;

// What is parsed is added to the array `keeper`, which must outlive the graph. NULL after an error.
const Graph *graph_read(const char *text, const char *path, cJSON *keeper, Arena *arena,
                        Diagnostics *diagnostics);

// These accept NULL, and members of the wrong type.
const cJSON *json_member(const cJSON *json, const char *key);
const char *json_text(const cJSON *json, const char *key);          // "" when absent
float json_float(const cJSON *json, const char *key, float absent); // a boolean is 0 or 1
int json_int(const cJSON *json, const char *key, int absent);

// The object that the member refers to, by either format's kind of id; or NULL.
const GraphObject *graph_referent(const Graph *graph, const cJSON *reference);

// The first GUID in the text of a serialized reference, in `guid`. False when there is none.
enum { GUID_LENGTH = 32 };
bool find_guid(const char *text, char guid[GUID_LENGTH + 1]);
