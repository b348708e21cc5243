// Puts GLSL together from the files in shaders/ and the user's own, and reports its errors.
#pragma once

#include "gl/device/user_glsl.h"
#include "shader/pass_program.h"

typedef uint64_t Features;

// One variant of a shader file's pass. All zero for none.
typedef struct TranslatedVariant {
    const PassProgram *pass;
    const HlslProgram *code;
    bool at_far_plane; // whatever depth it gives its vertices, as a sky is drawn
    bool on_canvas;    // so masks cut it
    bool optional;     // if the driver refuses it, that is a warning and it draws nothing
} TranslatedVariant;

// Files are named as in shaders/. A line `#include "name"` is replaced by that file; the names
// "user_fragment" and "user_vertex" declare a custom material's function, and bring in its text.
// "user_translated" brings in the stage of `translated`.
typedef struct ShaderVariant {
    const char *vertex, *fragment;
    Features features; // bit n defines the macro feature_names[n]
    const char *const *feature_names;
    bool encodes_srgb;      // defines URP_ENCODE_SRGB; see srgb_output.glsl
    const Material *custom; // or NULL
    UserUniforms uniforms;  // those of `custom`
    bool is_only_checked;   // so nothing is spent on making it draw faster
    bool keeps_uniforms;    // as they are, and not as flat varyings; see flat_uniforms.h
    TranslatedVariant translated;
} ShaderVariant;

// The text of a file in shaders/, or NULL.
const char *shader_file(const char *name);

// Appends the whole source of the stage whose main file is `file`.
void shader_append_text(Text *out, const ShaderVariant *variant, const char *file);

// Turns a compiler's or linker's log into diagnostics, at the user's file and line where it can.
void shader_report_log(const ShaderVariant *variant, bool vertex_stage, const char *log,
                       Diagnostics *diagnostics);
