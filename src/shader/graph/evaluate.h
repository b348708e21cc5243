// Writes the statements that work out a slot's value, each node's once.
#pragma once

#include "shader/graph/writer.h"

// One use of a graph in one stage. Sub-graphs are written in place.
typedef struct GraphScope {
    GraphWriter *writer;
    const Graph *graph;
    struct GraphScope *outer; // NULL for the main graph
    const GraphNode *caller;  // the Sub Graph node, in `outer`
    int depth;                // of nodes being worked out
    Map results;
} GraphScope;

// What comes in by the slot's edge, else the slot's own value. Not converted to the slot's type.
GraphValue graph_input(GraphScope *scope, const GraphNode *node, const GraphSlot *slot);

// The same, converted.
GraphValue graph_typed_input(GraphScope *scope, const GraphNode *node, const GraphSlot *slot);

// By name, in any letter case and with only its letters and digits counting; or NULL.
const GraphSlot *graph_slot_named(const GraphNode *node, const char *name);

// Has errors in the text that follows reported at the node, or at the Sub Graph node that it is in.
void graph_mark_line(const GraphScope *scope, const GraphNode *node, Text *out);
