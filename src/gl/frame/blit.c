#include "gl/frame/blit.h"

#include "gl/frame/custom_uniforms.h"
#include "gl/frame/resources.h"

enum { CUSTOM_FRAGMENT = 1, CUTOUT = 2, TO_DEPTH = 4 };
static const char *const feature_names[] = {"CUSTOM_FRAGMENT", "CUTOUT", "TO_DEPTH"};

static bool use_plain(Frame *frame, const ShaderVariant *variant, const Sampled *source,
                      const Material *material) {
    const Texture own = !source && material ? material->maps[MAP_BASE] : texture_default();
    Sampled sampled = source ? *source : (Sampled){0};
    if (!program_use(frame->device, variant) ||
        (!source && !sample_texture(frame, &own, &sampled))) {
        return false;
    }
    uniform_texture(frame->device, "u_source", sampled);
    uniform_vec4(frame->device, "u_color", material ? material->color : glms_vec4_one());
    uniform_vec3(frame->device, "u_to_u", own.to_u);
    uniform_vec3(frame->device, "u_to_v", own.to_v);
    return true;
}

bool blit(Frame *frame, Sampled source, const Material *material) {
    return blit_material(frame, &source, material);
}

bool blit_material(Frame *frame, const Sampled *source, const Material *material) {
    Device *device = frame->device;
    const bool to_depth = !device->targets.bound.color[0].texture;
    const bool custom = material && material->shader == SHADER_CUSTOM;
    const bool cutout = material && material->surface == SURFACE_CUTOUT;
    const ShaderVariant variant = {.vertex = "fullscreen_vertex.glsl",
                                   .fragment = "blit_fragment.glsl",
                                   .features = (custom ? CUSTOM_FRAGMENT : 0U) |
                                               (cutout ? CUTOUT : 0U) | (to_depth ? TO_DEPTH : 0U),
                                   .feature_names = feature_names};
    if (custom ? !custom_program_use(frame, variant, &(CustomInputs){material, NULL, source})
               : !use_plain(frame, &variant, source, material)) {
        return false;
    }
    const Rect area = device->targets.bound.viewport;
    uniform_vec4(device, "urp_viewport",
                 VEC4((float)area.x, (float)area.y, (float)area.width, (float)area.height));
    RenderState state = state_plain(BLEND_OFF);
    state.z_write = to_depth;
    if (material) {
        uniform_float(device, "urp_cutoff", material->cutoff);
        const RenderState *own = &material->passes.items[0].state;
        state.blend = own->blend;
        state.color_mask = own->color_mask;
        state.stencil = own->stencil;
    }
    state_apply(device, &state, false);
    fullscreen_draw_as_set(frame);
    return true;
}
