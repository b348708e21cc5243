// The Custom Function node, whose HLSL is in a file or in the node itself.
#pragma once

#include "shader/graph/special_nodes.h"

SpecialNode graph_custom_function;
