// The shaders that ship with Unity and with URP.
#pragma once

#include "load/unity/convert/materials/shaders.h"

// The fileIDs of those that stock materials use.
enum { SHADER_ID_DIFFUSE = 7, SHADER_ID_STANDARD = 46 };

// NULL for any other shader.
const ShaderTraits *stock_shader(const Field *reference);
const ShaderTraits *builtin_shader(int64_t id);

// Whether only the Built-in pipeline can draw it, as it needs that pipeline's lighting passes.
bool needs_builtin_pipeline(const ShaderTraits *traits);
