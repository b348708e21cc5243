// Runs a material's own GLSL, with a uniform for each name in it that stands for something.
#pragma once

#include "gl/frame/bindings.h"

// Makes `variant` with the material's GLSL the current program, and sets every uniform it names.
bool custom_program_use(Frame *frame, ShaderVariant variant, const CustomInputs *inputs);
// Only compiles it, and reports its errors. Accepts a material that has no GLSL.
bool custom_program_compile(Frame *frame, ShaderVariant variant, const Material *material);
