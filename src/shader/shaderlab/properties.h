// ShaderLab's Properties block.
#pragma once

#include "shader/shaderlab/shaderlab.h"

// From the opening brace to the closing one.
bool lab_parse_properties(LabParser *parser, ShaderLab *shader);
