// Image effects. The opaque ones blend onto the camera's target, which keeps its samples apart.
// The others hand the picture on in half floats, so exposure is not clipped before tone mapping.
#include "gl/frame/blit.h"
#include "gl/frame/resources.h"
#include "gl/passes/passes.h"

// Effects of several passes keep them in one file, chosen by these macros.
enum { PREPARE = 1, SPREAD = 2, GATHER = 4, COMBINE = 8, ACES = 16 };
static const char *const feature_names[] = {"PREPARE", "SPREAD", "GATHER", "COMBINE", "ACES"};

enum { BLOOM_LEVELS = 7 };

typedef struct Effect {
    Frame *frame;
    Device *device;
    const Effects *settings;
    Target source, dest;
} Effect;

static bool set_sampler(const Effect *effect, const char *name, Target target,
                        TextureFilter filter) {
    Sampled sampled;
    if (!sample_target(effect->frame, target, filter, &sampled)) {
        return false;
    }
    uniform_texture(effect->device, name, sampled);
    return true;
}

// Gets ready to draw `source` through a shader into `dest`.
static bool begin_pass(const Effect *effect, const char *shader, Features stage, Target source,
                       Target dest) {
    frame_bind(effect->frame, &(Attachments){.color = {dest}});
    if (!fullscreen_use(effect->frame, shader, stage, feature_names)) {
        return false;
    }
    uniform_view_texture(effect->frame, "u_depth", VIEW_DEPTH);
    return !source.texture || set_sampler(effect, "u_source", source, FILTER_BILINEAR);
}

// A whole pass that takes one vector of settings and perhaps a second texture.
static bool run_pass(const Effect *effect, const char *shader, Features stage, vec4s settings,
                     Target source, Target extra, Target dest) {
    if (!begin_pass(effect, shader, stage, source, dest) ||
        (extra.texture && !set_sampler(effect, "u_extra", extra, FILTER_BILINEAR))) {
        return false;
    }
    uniform_vec4(effect->device, "u_settings", settings);
    uniform_view_texture(effect->frame, "u_depth_normals", VIEW_DEPTH_NORMALS);
    uniform_view_texture(effect->frame, "u_motion", VIEW_MOTION_VECTORS);
    fullscreen_draw(effect->frame, BLEND_OFF);
    return true;
}

static bool scratch(const Effect *effect, Storage storage, int32_t divisor, Target *target) {
    *target = target_shape(storage, (effect->dest.width + divisor - 1) / divisor,
                           (effect->dest.height + divisor - 1) / divisor);
    return frame_scratch(effect->frame, target);
}

static const Target none = {0};

// For settings with no upper limit: far beyond any use, yet safe to multiply in a shader.
static float bounded(float value) {
    return fminf(value, 1e6f);
}

static bool ambient_occlusion(const Effect *effect) {
    static const char shader[] = "ambient_occlusion_fragment.glsl";
    const AmbientOcclusion *settings = &effect->settings->ambient_occlusion;
    const vec4s values = VEC4(bounded(settings->intensity), bounded(settings->radius), 0, 0);
    Target noisy;
    if (!scratch(effect, STORAGE_R8, 1, &noisy) ||
        !run_pass(effect, shader, GATHER, values, none, none, noisy) ||
        !begin_pass(effect, shader, COMBINE, noisy, effect->dest)) {
        return false;
    }
    fullscreen_draw(effect->frame, BLEND_MULTIPLY);
    return true;
}

static bool depth_fog(const Effect *effect) {
    const DepthFog *settings = &effect->settings->depth_fog;
    if (!begin_pass(effect, "depth_fog_fragment.glsl", 0, none, effect->dest)) {
        return false;
    }
    uniform_vec4(effect->device, "u_fog", fog_coefficients(&settings->fog));
    uniform_vec4(effect->device, "u_color", settings->fog.color);
    uniform_float(effect->device, "u_exclude_skybox", settings->exclude_skybox);
    fullscreen_draw(effect->frame, BLEND_ALPHA);
    return true;
}

static bool depth_of_field(const Effect *effect) {
    static const char shader[] = "depth_of_field_fragment.glsl";
    const DepthOfField *lens = &effect->settings->depth_of_field;
    const PhysicalLens *physical = &effect->frame->view->camera->physical;
    // The thin-lens circle of confusion of a point at infinity, as a radius in picture heights.
    const float sensor_height = physical->enabled ? physical->sensor_size.y : 24;
    const float focal = bounded(lens->focal_length);
    const float diameter =
        focal * focal / (lens->aperture * fmaxf(lens->focus_distance * 1000 - focal, 1));
    const vec4s values =
        VEC4(bounded(lens->focus_distance), bounded(diameter / sensor_height / 2), 0, 0);
    Target half;
    Target blurred;
    return scratch(effect, STORAGE_RGBA16F, 2, &half) &&
           scratch(effect, STORAGE_RGBA16F, 2, &blurred) &&
           run_pass(effect, shader, PREPARE, values, effect->source, none, half) &&
           run_pass(effect, shader, GATHER, values, half, none, blurred) &&
           run_pass(effect, shader, SPREAD, values, blurred, none, half) &&
           run_pass(effect, shader, COMBINE, values, effect->source, half, effect->dest);
}

static bool motion_blur(const Effect *effect) {
    static const char shader[] = "motion_blur_fragment.glsl";
    const int32_t tile = max_int(effect->dest.height / 16, 8);
    const vec4s values = VEC4(bounded(effect->settings->motion_blur.intensity), (float)tile, 0, 0);
    Target fastest;
    return scratch(effect, STORAGE_RG16F, tile, &fastest) &&
           run_pass(effect, shader, PREPARE, values, none, none, fastest) &&
           run_pass(effect, shader, COMBINE, values, effect->source, fastest, effect->dest);
}

static bool bloom(const Effect *effect) {
    static const char shader[] = "bloom_fragment.glsl";
    const Bloom *settings = &effect->settings->bloom;
    const vec4s values =
        VEC4(bounded(settings->threshold), glm_lerp(0.05f, 0.95f, settings->scatter), 0, 0);
    Target levels[BLOOM_LEVELS];
    int32_t count = 0;
    do {
        if (!scratch(effect, STORAGE_RGBA16F, 2 << count, &levels[count]) ||
            !run_pass(effect, shader, count ? SPREAD : PREPARE, values,
                      count ? levels[count - 1] : effect->source, none, levels[count])) {
            return false;
        }
        count++;
    } while (count < BLOOM_LEVELS && levels[count - 1].height > 8);

    Target glow = levels[count - 1];
    for (int32_t level = count - 2; level >= 0; level--) {
        const Target coarser = glow;
        if (!scratch(effect, STORAGE_RGBA16F, 2 << level, &glow) ||
            !run_pass(effect, shader, GATHER, values, levels[level], coarser, glow)) {
            return false;
        }
    }
    return run_pass(effect, shader, COMBINE,
                    glms_vec4_scale(settings->tint, bounded(settings->intensity)), effect->source,
                    glow, effect->dest);
}

static bool vignette(const Effect *effect) {
    const Vignette *settings = &effect->settings->vignette;
    if (!begin_pass(effect, "vignette_fragment.glsl", 0, effect->source, effect->dest)) {
        return false;
    }
    uniform_vec4(effect->device, "u_color", settings->color);
    uniform_vec4(effect->device, "u_settings",
                 VEC4(settings->center.x, settings->center.y, settings->intensity * 3,
                      fmaxf(settings->smoothness, 0.01f) * 5));
    fullscreen_draw(effect->frame, BLEND_OFF);
    return true;
}

static bool color_adjustments(const Effect *effect) {
    const ColorAdjustments *settings = &effect->settings->color_adjustments;
    if (!begin_pass(effect, "color_adjustments_fragment.glsl", 0, effect->source, effect->dest)) {
        return false;
    }
    uniform_vec4(effect->device, "u_filter", settings->color_filter);
    uniform_vec4(effect->device, "u_settings",
                 VEC4(exp2f(settings->post_exposure), 1 + settings->contrast / 100,
                      settings->hue_shift / 360, 1 + settings->saturation / 100));
    fullscreen_draw(effect->frame, BLEND_OFF);
    return true;
}

static bool tonemapping(const Effect *effect) {
    return run_pass(effect, "tonemapping_fragment.glsl",
                    effect->settings->tonemapping == TONEMAPPING_ACES ? ACES : 0, glms_vec4_zero(),
                    effect->source, none, effect->dest);
}

static bool fxaa(const Effect *effect) {
    return run_pass(effect, "fxaa_fragment.glsl", 0, glms_vec4_zero(), effect->source, none,
                    effect->dest);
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
    for (EffectKind later = kind + 1; later <= EFFECT_TONEMAPPING; later++) {
        follows |= settings->enabled[later];
    }
    return follows && kind >= EFFECT_DEPTH_OF_FIELD;
}

bool pass_effect(Frame *frame, const Pass *pass) {
    static bool (*const effects[EFFECT_COUNT])(const Effect *) = {
        [EFFECT_AMBIENT_OCCLUSION] = ambient_occlusion,
        [EFFECT_DEPTH_FOG] = depth_fog,
        [EFFECT_DEPTH_OF_FIELD] = depth_of_field,
        [EFFECT_MOTION_BLUR] = motion_blur,
        [EFFECT_BLOOM] = bloom,
        [EFFECT_VIGNETTE] = vignette,
        [EFFECT_COLOR_ADJUSTMENTS] = color_adjustments,
        [EFFECT_TONEMAPPING] = tonemapping,
        [EFFECT_FXAA] = fxaa,
    };
    if (pass->material) {
        return run_custom(frame, pass->material);
    }
    const Target surface = frame->surface.color;
    Effect effect = {frame, frame->device, &frame->view->camera->post, surface, surface};
    Target *handed = &frame->textures[VIEW_EFFECTS];
    if (handed->texture) {
        effect.source = *handed;
        if (!LIST_ADD(&frame->arena, frame->scratch, *handed)) {
            return false;
        }
        *handed = none;
    }
    if (hands_on(effect.settings, pass->effect)) {
        *handed = target_shape(STORAGE_RGBA16F, surface.width, surface.height);
        if (!target_acquire(frame->device, handed)) {
            return false;
        }
        effect.dest = *handed;
    }
    return effects[pass->effect](&effect);
}
