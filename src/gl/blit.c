#include "gl/blit.h"

#include "gl/custom_uniforms.h"

enum { CUSTOM_FRAGMENT = 1, CUTOUT = 2, TO_DEPTH = 4 };
static const char *const feature_names[] = {"CUSTOM_FRAGMENT", "CUTOUT", "TO_DEPTH"};

bool blit(Frame *frame, Sampled source, const Material *material) {
    Device *device = frame->device;
    const bool to_depth = !device->targets.bound.color[0].texture;
    const bool custom = material && material->shader == SHADER_CUSTOM;
    const bool cutout = material && material->surface == SURFACE_CUTOUT;
    const ShaderVariant variant = {.vertex = "fullscreen_vertex.glsl",
                                   .fragment = "blit_fragment.glsl",
                                   .features = (custom ? CUSTOM_FRAGMENT : 0U) |
                                               (cutout ? CUTOUT : 0U) | (to_depth ? TO_DEPTH : 0U),
                                   .feature_names = feature_names};
    if (custom ? !custom_program_use(frame, variant, &(CustomInputs){material, NULL, &source})
               : !program_use(device, &variant)) {
        return false;
    }
    if (!custom) {
        uniform_texture(device, "u_source", source);
        uniform_vec4(device, "u_color", material ? material->color : glms_vec4_one());
    }
    RenderState state = state_plain(BLEND_OFF);
    state.z_write = to_depth;
    if (material) {
        uniform_float(device, "urp_cutoff", material->cutoff);
        state.blend = material->state.blend;
        state.color_mask = material->state.color_mask;
        state.stencil = material->state.stencil;
    }
    state_apply(device, &state, false);
    fullscreen_draw_as_set(frame);
    return true;
}
