#include "gl/frame/blit.h"

#include "gl/frame/custom_uniforms.h"
#include "gl/frame/resources.h"
#include "gl/frame/translated.h"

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

static void apply_state(Frame *frame, const ShaderPass *pass) {
    Device *device = frame->device;
    const Rect area = device->targets.bound.viewport;
    uniform_vec4(device, "urp_viewport",
                 VEC4((float)area.x, (float)area.y, (float)area.width, (float)area.height));
    RenderState state = state_plain(BLEND_OFF);
    state.z_write = !device->targets.bound.color[0].texture;
    if (pass) {
        state.blend = pass->state.blend;
        state.color_mask = pass->state.color_mask;
        state.stencil = pass->state.stencil;
    }
    state_apply(device, &state, false);
}

static bool blit_shader_file(Frame *frame, ShaderVariant variant, const CustomInputs *inputs,
                             int32_t only) {
    const Material *material = inputs->material;
    for (uint32_t i = 0; i < material->shader_pass_count; i++) {
        const ShaderPass *pass = &material->passes.items[i];
        const bool has_color = pass->light_mode == LIGHT_MODE_UNLIT ||
                               pass->light_mode == LIGHT_MODE_FORWARD ||
                               pass->light_mode == LIGHT_MODE_OTHER;
        if (!pass->program || !pass->program->variants[0] ||
            !(only < 0 ? has_color : i == (uint32_t)only)) {
            continue;
        }
        if (!translated_blit_use(frame, pass, variant, *inputs)) {
            return false;
        }
        apply_state(frame, pass);
        translated_blit_draw(frame, pass);
    }
    return true;
}

bool blit(Frame *frame, Sampled source, const Material *material) {
    return blit_material(frame, &source, material, -1);
}

bool blit_material(Frame *frame, const Sampled *source, const Material *material, int32_t pass) {
    const bool to_depth = !frame->device->targets.bound.color[0].texture;
    const bool custom = material && material->shader == SHADER_CUSTOM;
    const bool cutout = material && material->surface == SURFACE_CUTOUT;
    const ShaderVariant variant = {.vertex = "fullscreen_vertex.glsl",
                                   .fragment = "blit_fragment.glsl",
                                   .features = (custom ? CUSTOM_FRAGMENT : 0U) |
                                               (cutout ? CUTOUT : 0U) | (to_depth ? TO_DEPTH : 0U),
                                   .feature_names = feature_names};
    const CustomInputs inputs = {.material = material, .main_texture = source};
    if (custom && !material->fragment.text) {
        return blit_shader_file(frame, variant, &inputs, pass);
    }
    if (custom ? !custom_program_use(frame, variant, &inputs)
               : !use_plain(frame, &variant, source, material)) {
        return false;
    }
    if (material) {
        uniform_float(frame->device, "urp_cutoff", material->cutoff);
    }
    apply_state(frame, material ? &material->passes.items[0] : NULL);
    fullscreen_draw_as_set(frame);
    return true;
}
