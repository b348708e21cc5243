// The uniforms that a user's GLSL can name: its material's properties, globals and Unity's own.
#pragma once

#include "gl/frame/frame.h"

// What a custom shader is being run on.
typedef struct CustomInputs {
    const Material *material;
    const Renderable *renderable; // NULL in a blit
    const Sampled *main_texture;  // a blit's source; or NULL
} CustomInputs;

// Makes `variant` with the material's GLSL the current program, and sets every uniform it names.
bool custom_program_use(Frame *frame, ShaderVariant variant, const CustomInputs *inputs);
// Only compiles it, and reports its errors.
bool custom_program_compile(Frame *frame, ShaderVariant variant, const Material *material);
