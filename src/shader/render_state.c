#include "shader/render_state.h"

Blending blending_of(BlendMode mode) {
    const BlendEquation over = {FACTOR_ONE, FACTOR_ONE_MINUS_SRC_ALPHA, BLEND_OP_ADD};
    const BlendEquation keep = {FACTOR_ZERO, FACTOR_ONE, BLEND_OP_ADD};
    const Blending blendings[] = {
        [BLEND_OFF] = {.enabled = false},
        [BLEND_ALPHA] = {true, {FACTOR_SRC_ALPHA, FACTOR_ONE_MINUS_SRC_ALPHA, BLEND_OP_ADD}, over},
        [BLEND_PREMULTIPLY] = {true, over, over},
        [BLEND_ADDITIVE] = {true, {FACTOR_SRC_ALPHA, FACTOR_ONE, BLEND_OP_ADD}, keep},
        [BLEND_MULTIPLY] = {true, {FACTOR_DST_COLOR, FACTOR_ZERO, BLEND_OP_ADD}, keep},
    };
    return blendings[mode];
}

RenderState render_state_opaque(void) {
    return (RenderState){
        .cull = CULL_BACK,
        .z_write = true,
        .z_test = COMPARE_LESS_EQUAL,
        .color_mask = MASK_RGBA,
        .stencil = {.read_mask = 255, .write_mask = 255, .front.comp = COMPARE_ALWAYS},
    };
}

static bool passes_when_nearer(Comparison z_test) {
    return z_test == COMPARE_LESS_EQUAL || z_test == COMPARE_LESS;
}

static bool stencil_can_fail(const Stencil *stencil) {
    return stencil->enabled && (stencil->front.comp != COMPARE_ALWAYS ||
                                (stencil->two_sided && stencil->back.comp != COMPARE_ALWAYS));
}

bool keeps_nearest_surface(const RenderState *state) {
    return state->z_write && passes_when_nearer(state->z_test) &&
           !stencil_can_fail(&state->stencil);
}

bool replaces_color(const RenderState *state) {
    return !state->blend.enabled && state->color_mask == MASK_RGBA;
}

bool has_unusual_tests(const RenderState *state) {
    return state->stencil.enabled ||
           (!passes_when_nearer(state->z_test) && state->z_test != COMPARE_ALWAYS);
}
