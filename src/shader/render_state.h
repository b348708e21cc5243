// The fixed-function state of a draw.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum CullMode { CULL_BACK, CULL_FRONT, CULL_OFF } CullMode;

typedef enum BlendFactor {
    FACTOR_ZERO,
    FACTOR_ONE,
    FACTOR_DST_COLOR,
    FACTOR_SRC_COLOR,
    FACTOR_ONE_MINUS_DST_COLOR,
    FACTOR_SRC_ALPHA,
    FACTOR_ONE_MINUS_SRC_COLOR,
    FACTOR_DST_ALPHA,
    FACTOR_ONE_MINUS_DST_ALPHA,
    FACTOR_SRC_ALPHA_SATURATE,
    FACTOR_ONE_MINUS_SRC_ALPHA,
} BlendFactor; // numbered as Unity's BlendMode, which materials store in _SrcBlend

typedef enum BlendOp {
    BLEND_OP_ADD,
    BLEND_OP_SUBTRACT,
    BLEND_OP_REVERSE_SUBTRACT,
    BLEND_OP_MIN,
    BLEND_OP_MAX,
} BlendOp;

// result = op(source * fragment, dest * stored)
typedef struct BlendEquation {
    BlendFactor source, dest;
    BlendOp op;
} BlendEquation;

// A zeroed Blending is off.
typedef struct Blending {
    bool enabled;
    BlendEquation color, alpha;
} Blending;

// The common blendings, by name.
typedef enum BlendMode {
    BLEND_OFF,
    BLEND_ALPHA,
    BLEND_PREMULTIPLY,
    BLEND_ADDITIVE,
    BLEND_MULTIPLY,
} BlendMode;

Blending blending_of(BlendMode mode);

typedef enum Comparison {
    COMPARE_NEVER,
    COMPARE_LESS,
    COMPARE_EQUAL,
    COMPARE_LESS_EQUAL,
    COMPARE_GREATER,
    COMPARE_NOT_EQUAL,
    COMPARE_GREATER_EQUAL,
    COMPARE_ALWAYS,
} Comparison;

typedef enum StencilOp {
    STENCIL_KEEP,
    STENCIL_ZERO,
    STENCIL_REPLACE,
    STENCIL_INCREMENT_SATURATE,
    STENCIL_DECREMENT_SATURATE,
    STENCIL_INVERT,
    STENCIL_INCREMENT_WRAP,
    STENCIL_DECREMENT_WRAP,
} StencilOp;

typedef struct StencilFace {
    Comparison comp;
    StencilOp pass, fail, z_fail;
} StencilFace;

typedef struct Stencil {
    bool enabled;
    int32_t ref, read_mask, write_mask;
    StencilFace front;
    bool two_sided; // back faces follow `back`; otherwise `front`
    StencilFace back;
} Stencil;

enum { MASK_RED = 1, MASK_GREEN = 2, MASK_BLUE = 4, MASK_ALPHA = 8, MASK_RGBA = 15 };

typedef struct RenderState {
    CullMode cull;
    bool z_write;
    Comparison z_test; // "less" is nearer
    // As ShaderLab's Offset: times the depth's slope, and in its smallest steps. Positive is
    // farther.
    float offset_factor, offset_units;
    bool clamp_depth; // ZClip Off
    Blending blend;
    bool alpha_to_coverage;
    uint32_t color_mask; // MASK_ bits
    Stencil stencil;
} RenderState;

// Back faces culled, the nearest surface kept, every channel replaced.
RenderState render_state_opaque(void);
// The nearest surface wins, in whatever order such draws are made.
bool keeps_nearest_surface(const RenderState *state);
// What was there leaves no trace in any channel that passes the tests.
bool replaces_color(const RenderState *state);
// Beyond the test that any nearer surface passes.
bool has_unusual_tests(const RenderState *state);
