// The fixed-function state of a draw.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum CullMode { CULL_BACK, CULL_FRONT, CULL_OFF } CullMode;
typedef enum BlendMode {
    BLEND_OFF,
    BLEND_ALPHA,
    BLEND_PREMULTIPLY,
    BLEND_ADDITIVE,
    BLEND_MULTIPLY,
} BlendMode;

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

typedef struct Stencil {
    bool enabled;
    int32_t ref, read_mask, write_mask;
    Comparison comp;
    StencilOp pass, fail, z_fail;
} Stencil;

enum { MASK_RED = 1, MASK_GREEN = 2, MASK_BLUE = 4, MASK_ALPHA = 8, MASK_RGBA = 15 };

typedef struct RenderState {
    CullMode cull;
    bool z_write;
    Comparison z_test;
    BlendMode blend;
    uint32_t color_mask; // MASK_ bits
    Stencil stencil;
} RenderState;
