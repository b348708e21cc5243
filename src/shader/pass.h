// One way to draw a surface: when the pipeline uses it, with what state, and with what program.
#pragma once

#include "shader/render_state.h"

// What a pass is for, as its LightMode tag says in the scene's pipeline.
typedef enum LightMode {
    LIGHT_MODE_UNLIT,       // no tag, Always or SRPDefaultUnlit
    LIGHT_MODE_FORWARD,     // ForwardBase or UniversalForward
    LIGHT_MODE_FORWARD_ADD, // Built-in: drawn again for each light but the main one
    LIGHT_MODE_GRAB,        // Built-in: copies the picture so far, for the passes after it
    LIGHT_MODE_2D,          // Universal2D
    LIGHT_MODE_DEFERRED,
    LIGHT_MODE_SHADOW_CASTER, // Built-in draws its depth texture with this too
    LIGHT_MODE_DEPTH_ONLY,    // URP's depth texture
    LIGHT_MODE_DEPTH_NORMALS,
    LIGHT_MODE_MOTION_VECTORS,
    LIGHT_MODE_OBJECT_ID, // only the shape; Unity has no such pass
    LIGHT_MODE_OTHER,     // drawn only when asked for by its tag or number
    LIGHT_MODE_COUNT
} LightMode;

// A pass's code, translated from a shader file.
typedef struct PassProgram PassProgram;

typedef struct ShaderPass {
    const char *name; // never NULL
    const char *tag;  // the LightMode tag as a shader file spells it; or NULL
    LightMode light_mode;
    RenderState state;
    const PassProgram *program; // NULL for the stock mesh program, with the material's own GLSL
} ShaderPass;

// As the trace spells it.
const char *light_mode_name(LightMode mode);
