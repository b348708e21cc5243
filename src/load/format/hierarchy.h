// Orders the nodes that have been read, parents first.
#pragma once

#include "load/json/reader.h"

// Fills Scene.nodes and each node's index, and switches off the descendants of inactive nodes.
// Reports each loop of parents once.
bool link_hierarchy(Reader *reader);
