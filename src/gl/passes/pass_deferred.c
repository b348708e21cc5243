// The deferred path, from the G-buffer to the final pass.
#include "gl/frame/lights.h"
#include "gl/frame/mesh_features.h"
#include "gl/frame/resources.h"
#include "gl/frame/screen_occlusion.h"
#include "gl/passes/passes.h"

static Features light_encoding(const Frame *frame) {
    return frame->view->stack->hdr ? 0 : FEATURE(LOG_LIGHT);
}

bool use_on_gbuffer(Frame *frame, const char *fragment, Features features) {
    features |= screen_occlusion_features(frame);
    if (!fullscreen_use(frame, fragment, features, mesh_feature_names)) {
        return false;
    }
    uniform_view_texture(frame, "u_gbuffer0", VIEW_GBUFFER0);
    uniform_view_texture(frame, "u_gbuffer1", VIEW_GBUFFER1);
    uniform_view_texture(frame, "u_gbuffer2", VIEW_GBUFFER2);
    uniform_view_texture(frame, "u_depth", VIEW_DEPTH);
    screen_occlusion_apply(frame);
    return true;
}

// With the depth texture, for fullscreen_draw_on_surfaces.
static bool bind_view_texture(Frame *frame, ViewTexture which) {
    Attachments attachments = {0};
    if (!view_texture(frame, which, &attachments.color[0]) ||
        !view_texture(frame, VIEW_DEPTH, &attachments.depth)) {
        return false;
    }
    frame_bind(frame, &attachments);
    return true;
}

// What adds light to gbuffer3. Light stored as 2^-x adds by multiplying.
static BlendMode adding_light(const Frame *frame) {
    return frame->view->stack->hdr ? BLEND_ADDITIVE : BLEND_MULTIPLY;
}

bool pass_gbuffer(Frame *frame, const Pass *pass) {
    (void)pass;
    Attachments attachments;
    if (!gbuffer_attachments(frame, &attachments)) {
        return false;
    }
    frame_bind(frame, &attachments);
    frame->drawing = (Drawing){.output = OUTPUT_GBUFFER};
    return true;
}

bool pass_resolve_depth(Frame *frame, const Pass *pass) {
    (void)pass;
    if (!view_texture(frame, VIEW_DEPTH, &frame->shown)) {
        return false;
    }
    const Target depth = frame->surface.depth;
    return target_copy(frame->device, depth, target_rect(depth), frame->shown, 0, 0);
}

bool pass_resolve_depth_normals(Frame *frame, const Pass *pass) {
    (void)pass;
    Attachments attachments;
    if (!depth_normals_attachments(frame, &attachments)) {
        return false;
    }
    frame_bind(frame, &attachments);
    if (!use_on_gbuffer(frame, "resolve_normals_fragment.glsl", 0)) {
        return false;
    }
    fullscreen_draw(frame, BLEND_OFF);
    return true;
}

bool pass_default_reflections(Frame *frame, const Pass *pass) {
    (void)pass;
    if (!bind_view_texture(frame, VIEW_REFLECTIONS) ||
        !use_on_gbuffer(frame, "reflections_fragment.glsl", environment_features(frame->scene)) ||
        !environment_apply(frame, NULL)) {
        return false;
    }
    fullscreen_draw_on_surfaces(frame, BLEND_OFF);
    return true;
}

bool pass_probe_reflections(Frame *frame, const Pass *pass) {
    if (!bind_view_texture(frame, VIEW_REFLECTIONS) ||
        !use_on_gbuffer(frame, "reflections_fragment.glsl",
                        FEATURE(PROBE_0) | brdf_features(frame->scene))) {
        return false;
    }
    environment_apply_probe(frame, 0, pass->probe);
    fullscreen_draw_on_surfaces(frame, BLEND_ALPHA);
    return true;
}

bool pass_reflections_to_emission(Frame *frame, const Pass *pass) {
    (void)pass;
    if (!bind_view_texture(frame, VIEW_GBUFFER3) ||
        !use_on_gbuffer(frame, "add_reflections_fragment.glsl", light_encoding(frame))) {
        return false;
    }
    uniform_view_texture(frame, "u_reflections", VIEW_REFLECTIONS);
    fullscreen_draw(frame, adding_light(frame));
    return true;
}

static Features light_features(const VisibleLight *visible) {
    const Light *light = visible->light;
    Features features = light->cookie.image ? FEATURE(COOKIES) : 0;
    features |= light_skips_objects(light) ? FEATURE(CUTOUT) : 0;
    if (light->type == LIGHT_DIRECTIONAL) {
        return features | FEATURE(MAIN_LIGHT) | (visible->shadow ? FEATURE(MAIN_SHADOW_MASK) : 0);
    }
    return features |
           (visible->shadow ? FEATURE(MAIN_SHADOW_MAP) | shadow_filter_features(light) : 0);
}

bool pass_deferred_light(Frame *frame, const Pass *pass) {
    Device *device = frame->device;
    const LayerMask mask = pass->light->light->culling_mask;
    const Features features =
        light_encoding(frame) | light_features(pass->light) | brdf_features(frame->scene);
    if (!bind_view_texture(frame, VIEW_GBUFFER3) ||
        !use_on_gbuffer(frame, "deferred_light_fragment.glsl", features) ||
        !lights_apply(frame, &pass->light, 1)) {
        return false;
    }
    lights_apply_shadows(frame);
    uniform_view_texture(frame, "u_layers", VIEW_LAYERS);
    uniform_vec4(device, "u_layer_mask", VEC4((float)(mask & 0xFFFF), (float)(mask >> 16), 0, 0));
    uniform_float(device, "u_baked_into", (float)pass->light->light->baked_into);
    targets_scissor(device, pass->light->extent);
    fullscreen_draw_on_surfaces(frame, adding_light(frame));
    return true;
}

bool pass_final(Frame *frame, const Pass *pass) {
    (void)pass;
    // The Built-in pipeline leaves deferred surfaces without fog.
    const bool fog =
        frame->scene->environment.fog.mode != FOG_NONE && frame->scene->pipeline == PIPELINE_URP;
    if (!frame_bind_camera(frame) ||
        !use_on_gbuffer(frame, "final_pass_fragment.glsl",
                        light_encoding(frame) | (fog ? FEATURE(FOG) : 0))) {
        return false;
    }
    uniform_view_texture(frame, "u_gbuffer3", VIEW_GBUFFER3);
    fullscreen_draw(frame, BLEND_OFF);
    return true;
}
