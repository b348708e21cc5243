// Image effects. The opaque ones blend onto the camera's target, which keeps its samples apart.
// The others hand the picture on in half floats, so exposure is not clipped before tone mapping.
#include "base/invariant.h"
#include "gl/frame/blit.h"
#include "gl/frame/resources.h"
#include "gl/frame/shedding.h"
#include "gl/frame/surface.h"
#include "gl/passes/effect.h"
#include "gl/passes/passes.h"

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
           motion_blur_pass(
               effect, STAGE_COMBINE, tile,
               (EffectTargets){effect->source, fastest, effect->dest, FILTER_BILINEAR});
}

static bool panini_projection(const Effect *effect) {
    const PaniniProjection *settings = &effect->settings->panini_projection;
    const View *view = effect->frame->view;
    if (!effect_begin(
            effect, "panini_fragment.glsl", STAGE_ONLY,
            (EffectTargets){effect->source, .dest = effect->dest, .filter = FILTER_BILINEAR})) {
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

static bool run_custom(Frame *frame, const Material *material) {
    Sampled source;
    return frame_bind_camera(frame) &&
           sample_target(frame, frame->surface.color, FILTER_BILINEAR, &source) &&
           blit(frame, source, material);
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

// Acquires the texture that the next effect will read, in place of any that this one reads.
static bool hand_on(Frame *frame, Storage storage, Target *target) {
    *target = target_shape(storage, frame->surface.color.width, frame->surface.color.height);
    if (!retire(frame, VIEW_EFFECTS) || !target_acquire(frame->device, target)) {
        return false;
    }
    frame->textures[VIEW_EFFECTS] = *target;
    return true;
}

// A multisampled surface is resolved once, for all the effects that read it.
static bool find_source(Frame *frame, Target *source) {
    const Target surface = frame->surface.color;
    const Target handed = frame->textures[VIEW_EFFECTS];
    *source = handed.texture ? handed : surface;
    if (!source->samples) {
        return true;
    }
    if (!hand_on(frame, surface.storage, source)) {
        return false;
    }
    return target_copy(frame->device, surface, target_rect(surface), *source, 0, 0);
}

static bool find_dest(Effect *effect, EffectOutput output) {
    Frame *frame = effect->frame;
    switch (output) {
    case EFFECT_TO_CAMERA:
        effect->dest = frame->surface.color;
        return retire(frame, VIEW_EFFECTS);
    case EFFECT_TO_HALF_FLOATS:
        return hand_on(frame, STORAGE_RGBA16F, &effect->dest);
    case EFFECT_TO_COPY:
        return hand_on(frame, frame->surface.color.storage, &effect->dest);
    case EFFECT_POSTPONED: // only for an observer to see
        return effect_scratch(effect, STORAGE_RGBA16F, 1, &effect->dest);
    case EFFECT_TO_TARGET:
        return retire(frame, VIEW_EFFECTS) && surface_bypass(frame, &effect->dest);
    case EFFECT_TO_LIGHTING:
        break;
    }
    UNREACHABLE();
}

static bool draw(const Effect *effect) {
    const Pass *pass = effect->pass;
    static bool (*const effects[EFFECT_COUNT])(const Effect *) = {
        [EFFECT_AMBIENT_OCCLUSION] = effect_ambient_occlusion,
        [EFFECT_SCREEN_SPACE_REFLECTIONS] = effect_reflections,
        [EFFECT_TAA] = effect_taa,
        [EFFECT_SMAA] = effect_smaa,
        [EFFECT_DEPTH_FOG] = depth_fog,
        [EFFECT_DEPTH_OF_FIELD] = effect_depth_of_field,
        [EFFECT_MOTION_BLUR] = motion_blur,
        [EFFECT_PANINI_PROJECTION] = panini_projection,
        [EFFECT_FXAA] = effect_fxaa,
    };
    if (pass->idle) {
        return effect->source.texture == effect->dest.texture ||
               effect_copy(effect, effect->source);
    }
    if (!effect_is_fused(pass->effect)) {
        return effects[pass->effect](effect);
    }
    return effect_uber(effect, pass->effect) &&
           (pass->output == EFFECT_POSTPONED || retire(effect->frame, VIEW_BLOOM));
}

static bool take_picture(Effect *effect) {
    Frame *frame = effect->frame;
    const bool sheds = effect->pass->ends_scene && may_shed_targets(frame);
    if (effect->pass->effect == EFFECT_TAA && !effect_taa_sum(effect)) {
        return false;
    }
    // Both before the surface is resolved and after, when it can go too.
    return (!sheds || shed_targets(frame)) && find_source(frame, &effect->source) &&
           (!sheds || shed_targets(frame));
}

// A fused effect does what it must do beforehand in its own step, and the last step draws them all.
// For an observer, every step also draws the picture so far, apart from the camera's.
static bool run_on_finished_picture(Effect *effect) {
    const Pass *pass = effect->pass;
    Frame *frame = effect->frame;
    if (!take_picture(effect) ||
        (pass->effect == EFFECT_AUTO_EXPOSURE && !effect_measure_exposure(effect)) ||
        (pass->effect == EFFECT_BLOOM && !effect_blur_bloom(effect))) {
        return false;
    }
    const bool last = pass->output == EFFECT_TO_CAMERA || pass->output == EFFECT_TO_TARGET;
    if (pass->idle && !last) {
        frame->shown = frame->textures[VIEW_EFFECTS];
        return true;
    }
    if (pass->output == EFFECT_POSTPONED && !frame->observed) {
        return true;
    }
    if (!find_dest(effect, pass->output) || !draw(effect)) {
        return false;
    }
    frame->shown = last ? (Target){0} : effect->dest;
    return true;
}

bool pass_effect(Frame *frame, const Pass *pass) {
    if (pass->material) {
        return run_custom(frame, pass->material);
    }
    const Target surface = frame->surface.color;
    Effect effect = {frame, frame->device, pass, &frame->view->camera->post, surface, surface};
    return pass->effect < EFFECT_CUSTOM_OPAQUE ? draw(&effect) : run_on_finished_picture(&effect);
}
