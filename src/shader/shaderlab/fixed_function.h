// A pass with no program, as the HLSL that does what its Material, SetTexture and AlphaTest say.
#pragma once

#include "shader/shaderlab/shaderlab.h"

bool fixed_function_write(const LabPass *pass, Arena *arena, Diagnostics *diagnostics, Text *out);
