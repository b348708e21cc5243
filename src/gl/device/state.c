#include "gl/device/state.h"

#include "gl/device/device.h"

static const GLenum comparisons[] = {GL_NEVER,   GL_LESS,     GL_EQUAL,  GL_LEQUAL,
                                     GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS};

RenderState state_plain(BlendMode blend) {
    return (RenderState){
        .cull = CULL_OFF, .z_test = COMPARE_ALWAYS, .blend = blend, .color_mask = MASK_RGBA};
}

static void set_enabled(const Gl *gl, GLenum capability, bool enabled) {
    (enabled ? gl->Enable : gl->Disable)(capability);
}

static void apply_blend(const Gl *gl, BlendMode blend) {
    // Source and destination factors for colour, then for alpha.
    static const GLenum factors[][4] = {
        [BLEND_OFF] = {GL_ONE, GL_ZERO, GL_ONE, GL_ZERO},
        [BLEND_ALPHA] = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
        [BLEND_PREMULTIPLY] = {GL_ONE, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
        [BLEND_ADDITIVE] = {GL_SRC_ALPHA, GL_ONE, GL_ZERO, GL_ONE},
        [BLEND_MULTIPLY] = {GL_DST_COLOR, GL_ZERO, GL_ZERO, GL_ONE},
    };
    set_enabled(gl, GL_BLEND, blend != BLEND_OFF);
    gl->BlendFuncSeparate(factors[blend][0], factors[blend][1], factors[blend][2],
                          factors[blend][3]);
}

static void apply_stencil(const Gl *gl, const Stencil *stencil) {
    static const GLenum operations[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                        GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    set_enabled(gl, GL_STENCIL_TEST, stencil->enabled);
    if (stencil->enabled) {
        gl->StencilFunc(comparisons[stencil->comp], stencil->ref, (GLuint)stencil->read_mask);
        gl->StencilMask((GLuint)stencil->write_mask);
        gl->StencilOp(operations[stencil->fail], operations[stencil->z_fail],
                      operations[stencil->pass]);
    }
}

void state_apply(Device *device, const RenderState *state, bool mirrored) {
    const Gl *gl = &device->gl;
    gl->FrontFace(mirrored ? GL_CCW : GL_CW);
    set_enabled(gl, GL_CULL_FACE, state->cull != CULL_OFF);
    gl->CullFace(state->cull == CULL_FRONT ? GL_FRONT : GL_BACK);
    set_enabled(gl, GL_DEPTH_TEST, state->z_write || state->z_test != COMPARE_ALWAYS);
    gl->DepthFunc(comparisons[state->z_test]);
    gl->DepthMask(state->z_write);
    const uint32_t mask = state->color_mask;
    gl->ColorMask((mask & MASK_RED) != 0, (mask & MASK_GREEN) != 0, (mask & MASK_BLUE) != 0,
                  (mask & MASK_ALPHA) != 0);
    apply_blend(gl, state->blend);
    apply_stencil(gl, &state->stencil);
}

void state_blend_color(Device *device, GLenum source, GLenum dest) {
    device->gl.Enable(GL_BLEND);
    device->gl.BlendFuncSeparate(source, dest, GL_ZERO, GL_ONE);
}
