// Surface shaders: "#pragma surface", and the HLSL that makes passes of its functions.
#pragma once

#include "shader/hlsl/translate.h"
#include "shader/pass.h"
#include "shader/shaderlab/state.h"

typedef enum SurfaceBlend {
    SURFACE_BLEND_NONE,
    SURFACE_BLEND_FADE,
    SURFACE_BLEND_PREMULTIPLY,
    SURFACE_BLEND_ADD,
} SurfaceBlend;

typedef struct SurfaceShader {
    const Token *function;
    const char *lighting;                          // what follows "Lighting" in its name
    const char *vertex, *final_color, *alpha_test; // each may be NULL
    SurfaceBlend blend;
    bool is_decal;
    TokenSpan options; // the rest of the line
    Diagnostics *diagnostics;
} SurfaceShader;

// `line` is what follows "#pragma surface".
SurfaceShader surface_shader_read(TokenSpan line, Diagnostics *diagnostics);

bool surface_has_option(const SurfaceShader *surface, const char *option);

// Whether Unity makes such a pass of it.
bool surface_has_pass(const SurfaceShader *surface, LightMode mode);
// Adds what that pass sets to the SubShader's state.
void surface_set_state(const SurfaceShader *surface, LightMode mode, LabState *state);
// Appends the pragmas and includes that go before the user's code.
void surface_write_prologue(const SurfaceShader *surface, LightMode mode, Text *out);
// The source's context is the SurfaceShader.
Epilogue surface_write_epilogue;
