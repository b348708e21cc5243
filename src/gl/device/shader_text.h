// Puts GLSL together from the files in shaders/ and the user's own, and reports its errors.
#pragma once

#include "gl/device/user_glsl.h"

typedef uint64_t Features;

// Files are named as in shaders/. A line `#include "name"` is replaced by that file; the names
// "user_fragment" and "user_vertex" declare a custom material's function, and bring in its text.
typedef struct ShaderVariant {
    const char *vertex, *fragment;
    Features features; // bit n defines the macro feature_names[n]
    const char *const *feature_names;
    const Material *custom; // or NULL
    UserUniforms uniforms;  // those of `custom`
} ShaderVariant;

// The text of a file in shaders/, or NULL.
const char *shader_file(const char *name);

// Appends the whole source of the stage whose main file is `file`.
void shader_append_text(Text *out, const ShaderVariant *variant, const char *file);

// Turns a compiler's or linker's log into diagnostics, at the user's file and line where it can.
void shader_report_log(const ShaderVariant *variant, bool vertex_stage, const char *log,
                       Diagnostics *diagnostics);
