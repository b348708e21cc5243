// Light halos and lens flares.
#include "gl/passes.h"
#include "gl/resources.h"

static mat4s light_frame(const Frame *frame, const Light *light) {
    return pose_rigid(frame->plan->pose.world[light->node.index]);
}

static vec4s glow_color(const Glow *glow) {
    return glms_vec4_scale(glow->color, glow->intensity);
}

bool draw_halo(Frame *frame, const Light *light) {
    Device *device = frame->device;
    if (!program_use(device, &(ShaderVariant){.vertex = "quad_vertex.glsl",
                                              .fragment = "halo_fragment.glsl"})) {
        return false;
    }
    // A square that faces the camera.
    const Eye *eye = &frame->view->eye;
    const vec4s center = glms_mat4_mulv(eye->view, light_frame(frame, light).col[3]);
    const float radius = light->halo.size;
    const mat4s to_view = {{{2 * radius, 0, 0, 0},
                            {0, 2 * radius, 0, 0},
                            {0, 0, 1, 0},
                            {center.x - radius, center.y - radius, center.z, 1}}};
    uniform_mat4(device, "u_to_clip", glms_mat4_mul(eye->projection, to_view));
    uniform_vec4(device, "u_color", glow_color(&light->halo));
    RenderState state = state_plain(BLEND_OFF);
    state.z_test = COMPARE_LESS_EQUAL;
    state_apply(device, &state, false);
    // Unity's soft addition would darken what is brighter than white.
    state_blend_color(device, frame->view->stack->hdr ? GL_ONE : GL_ONE_MINUS_DST_COLOR, GL_ONE);
    quad_draw(frame);
    return true;
}

bool draw_flare(Frame *frame, const Light *light) {
    Device *device = frame->device;
    if (!program_use(device, &(ShaderVariant){.vertex = "flare_vertex.glsl",
                                              .fragment = "flare_fragment.glsl"})) {
        return false;
    }
    const Eye *eye = &frame->view->eye;
    const mat4s placed = light_frame(frame, light);
    const bool at_infinity = light->type == LIGHT_DIRECTIONAL;
    const vec4s seen =
        glms_mat4_mulv(eye->view, at_infinity ? glms_vec4_negate(placed.col[2]) : placed.col[3]);
    const vec4s clip = glms_mat4_mulv(eye->projection, seen);
    const float w = fmaxf(clip.w, 1e-6f);
    uniform_vec4(device, "u_light",
                 VEC4(0.5f + 0.5f * clip.x / w, 0.5f + 0.5f * clip.y / w,
                      at_infinity ? FLT_MAX : -seen.z, light->flare.size));
    uniform_vec4(device, "u_color", glow_color(&light->flare));
    uniform_view_texture(frame, "u_depth", VIEW_DEPTH);
    fullscreen_draw(frame, BLEND_ADDITIVE);
    return true;
}
