// A material's `shader_file`: its passes, its queue, and the defaults of its properties.
#pragma once

#include "load/json/reader.h"
#include "shader/compiler.h"

extern const Type shader_path_type, keywords_type;

// Call once all the material's keys are read, in place of material_add_stock_passes.
bool material_apply_shader_file(const Value *value, Material *material);

ShaderTarget shader_target_of(Pipeline pipeline, ColorSpace color_space, FogMode fog);
