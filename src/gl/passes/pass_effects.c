// Image effects. The opaque ones blend onto the camera's target, which keeps its samples apart.
// The others hand the picture on in half floats, so exposure is not clipped before tone mapping.
#include "gl/frame/blit.h"
#include "gl/frame/resources.h"
#include "gl/passes/effect.h"
#include "gl/passes/passes.h"

static bool ambient_occlusion(const Effect *effect) {
    static const char shader[] = "ambient_occlusion_fragment.glsl";
    const AmbientOcclusion *settings = &effect->settings->ambient_occlusion;
    Target noisy;
    if (!effect_scratch(effect, STORAGE_R8, 1, &noisy) ||
        !effect_begin(effect, shader, STAGE_GATHER, (EffectTargets){.dest = noisy})) {
        return false;
    }
    uniform_float(effect->device, "u_intensity", effect_bounded(settings->intensity));
    uniform_float(effect->device, "u_radius", effect_bounded(settings->radius));
    fullscreen_draw(effect->frame, BLEND_OFF);
    if (!effect_begin(effect, shader, STAGE_COMBINE,
                      (EffectTargets){noisy, .dest = effect->dest})) {
        return false;
    }
    uniform_vec4(effect->device, "u_color", settings->color);
    fullscreen_draw(effect->frame, BLEND_MULTIPLY);
    return true;
}

static bool depth_fog(const Effect *effect) {
    const DepthFog *settings = &effect->settings->depth_fog;
    if (!effect_begin(effect, "depth_fog_fragment.glsl", STAGE_ONLY,
                      (EffectTargets){.dest = effect->dest})) {
        return false;
    }
    uniform_vec4(effect->device, "u_fog", fog_coefficients(&settings->fog));
    uniform_vec4(effect->device, "u_color", settings->fog.color);
    uniform_float(effect->device, "u_exclude_skybox", settings->exclude_skybox);
    fullscreen_draw(effect->frame, BLEND_ALPHA);
    return true;
}

static bool motion_blur_pass(const Effect *effect, EffectStage stage, int32_t tile,
                             EffectTargets targets) {
    if (!effect_begin(effect, "motion_blur_fragment.glsl", stage, targets)) {
        return false;
    }
    uniform_float(effect->device, "u_intensity",
                  effect_bounded(effect->settings->motion_blur.intensity));
    uniform_float(effect->device, "u_tile", (float)tile);
    fullscreen_draw(effect->frame, BLEND_OFF);
    return true;
}

static bool motion_blur(const Effect *effect) {
    const int32_t tile = max_int(effect->dest.height / 16, 8);
    Target fastest;
    return effect_scratch(effect, STORAGE_RG16F, tile, &fastest) &&
           motion_blur_pass(effect, STAGE_PREPARE, tile, (EffectTargets){.dest = fastest}) &&
           motion_blur_pass(effect, STAGE_COMBINE, tile,
                            (EffectTargets){effect->source, fastest, effect->dest});
}

static bool panini_projection(const Effect *effect) {
    const PaniniProjection *settings = &effect->settings->panini_projection;
    const View *view = effect->frame->view;
    if (!effect_begin(effect, "panini_fragment.glsl", STAGE_ONLY,
                      (EffectTargets){effect->source, .dest = effect->dest})) {
        return false;
    }
    // As in Unity, an orthographic camera goes by the field of view that it does not use.
    const float half_height = view->eye.orthographic ? tanf(glm_rad(view->camera->fov) / 2)
                                                     : 1 / view->eye.projection.m11;
    const float half_width = half_height * (float)effect->dest.width / (float)effect->dest.height;
    // How much the projection shrinks the picture's left and right edges.
    const float shrinking =
        (1 + settings->distance) / (1 + settings->distance * hypotf(half_width, 1));
    uniform_vec3(effect->device, "u_extent", VEC3(half_width, half_height, 0));
    uniform_float(effect->device, "u_distance", settings->distance);
    uniform_float(effect->device, "u_crop", glm_lerp(1, shrinking, settings->crop_to_fit));
    fullscreen_draw(effect->frame, BLEND_OFF);
    return true;
}

static bool fxaa(const Effect *effect) {
    if (!effect_begin(effect, "fxaa_fragment.glsl", STAGE_ONLY,
                      (EffectTargets){effect->source, .dest = effect->dest})) {
        return false;
    }
    uniform_float(effect->device, "u_gamma_space",
                  effect->frame->scene->color_space == COLOR_SPACE_GAMMA ? 1.0f : 0.0f);
    fullscreen_draw(effect->frame, BLEND_OFF);
    return true;
}

static bool run_custom(Frame *frame, const Material *material) {
    Sampled source;
    return frame_bind_camera(frame) &&
           sample_target(frame, frame->surface.color, FILTER_BILINEAR, &source) &&
           blit(frame, source, material);
}

// Whether another of the effects that work in half floats follows.
static bool hands_on(const Effects *settings, EffectKind kind) {
    bool follows = false;
    for (EffectKind later = kind + 1; later <= EFFECT_LAST_FUSED; later++) {
        follows |= settings->enabled[later];
    }
    return follows && kind >= EFFECT_DEPTH_OF_FIELD;
}

// The texture goes back to the pool when this step ends.
static bool retire(Frame *frame, ViewTexture which) {
    Target *kept = &frame->textures[which];
    if (kept->texture && !LIST_ADD(&frame->arena, frame->scratch, *kept)) {
        return false;
    }
    *kept = (Target){0};
    return true;
}

// Each of these effects does what it must do beforehand in its own step, and the last step draws
// them all. For an observer, every step also draws the picture so far, apart from the camera's.
static bool run_fused(Effect *effect, EffectKind kind) {
    Frame *frame = effect->frame;
    if ((kind == EFFECT_AUTO_EXPOSURE && !effect_measure_exposure(effect)) ||
        (kind == EFFECT_BLOOM && !effect_blur_bloom(effect))) {
        return false;
    }
    if (!hands_on(effect->settings, kind)) {
        return effect_uber(effect, kind) && retire(frame, VIEW_EFFECTS) &&
               retire(frame, VIEW_BLOOM);
    }
    if (!frame->observed) {
        return true;
    }
    Target preview;
    if (!effect_scratch(effect, STORAGE_RGBA16F, 1, &preview)) {
        return false;
    }
    effect->dest = frame->shown = preview;
    return effect_uber(effect, kind);
}

static bool run_alone(Effect *effect, EffectKind kind) {
    static bool (*const effects[EFFECT_COUNT])(const Effect *) = {
        [EFFECT_AMBIENT_OCCLUSION] = ambient_occlusion,  [EFFECT_DEPTH_FOG] = depth_fog,
        [EFFECT_DEPTH_OF_FIELD] = effect_depth_of_field, [EFFECT_MOTION_BLUR] = motion_blur,
        [EFFECT_PANINI_PROJECTION] = panini_projection,  [EFFECT_FXAA] = fxaa,
    };
    Frame *frame = effect->frame;
    if (!retire(frame, VIEW_EFFECTS)) {
        return false;
    }
    if (hands_on(effect->settings, kind)) {
        Target *handed = &frame->textures[VIEW_EFFECTS];
        *handed = target_shape(STORAGE_RGBA16F, effect->dest.width, effect->dest.height);
        if (!target_acquire(frame->device, handed)) {
            return false;
        }
        effect->dest = frame->shown = *handed;
    }
    return effects[kind](effect);
}

bool pass_effect(Frame *frame, const Pass *pass) {
    if (pass->material) {
        return run_custom(frame, pass->material);
    }
    const Target surface = frame->surface.color;
    const Target handed = frame->textures[VIEW_EFFECTS];
    Effect effect = {frame, frame->device, &frame->view->camera->post,
                     handed.texture ? handed : surface, surface};
    const bool fused = pass->effect >= EFFECT_FIRST_FUSED && pass->effect <= EFFECT_LAST_FUSED;
    return fused ? run_fused(&effect, pass->effect) : run_alone(&effect, pass->effect);
}
