// Shader Graph, translated to ShaderLab over our shader library.
#pragma once

#include "shader/sources.h"

// `text` is that of the .shadergraph file at sources->shader. `urp` picks among its targets.
bool graph_to_shaderlab(Sources *sources, const char *text, bool urp, Text *out);
