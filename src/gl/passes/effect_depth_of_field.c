// Depth of field, blurred at half size: as a lens's discs, or as URP's Gaussian for the distance.
#include "gl/passes/effect.h"

// How depth_of_field_fragment.glsl sizes the circle of confusion; radii are in picture heights.
typedef struct Lens {
    float focus_distance;
    float radius_at_infinity;
    float widest;
    int32_t samples;
} Lens;

// As dense as Unity's discs, which have 22 samples for a radius of 10 pixels and 43 for 14.
static int32_t sample_count(const DepthOfField *settings) {
    enum { FEWEST = 16, MOST = 64 };
    const float per_square_pixel = 0.22f;
    const float wanted = per_square_pixel * settings->max_radius * settings->max_radius;
    return settings->max_radius > 0 ? (int32_t)glm_clamp(wanted, FEWEST, MOST) : MOST;
}

static Lens lens_of(const Effect *effect) {
    const float full_frame_height = 24; // millimetres
    const float widest_thin_lens = 0.025f;
    const float widest_ever = 0.05f;
    const DepthOfField *settings = &effect->settings->depth_of_field;
    const PhysicalLens *physical = &effect->frame->view->camera->physical;
    const float focal = effect_bounded(settings->focal_length);
    // The thin-lens circle of a point at infinity, in millimetres on the sensor.
    const float diameter =
        focal * focal / (settings->aperture * fmaxf(settings->focus_distance * 1000 - focal, 1));
    const float widest = settings->max_radius > 0
                             ? fminf(settings->max_radius / (float)effect->dest.height, widest_ever)
                             : widest_thin_lens;
    const float sensor_height = physical->enabled ? physical->sensor_size.y : full_frame_height;
    // URP ignores the sensor: a circle of one millimetre is its widest.
    const float radius =
        settings->mode == DEPTH_OF_FIELD_BOKEH ? diameter * widest : diameter / sensor_height / 2;
    return (Lens){effect_bounded(settings->focus_distance), effect_bounded(radius), widest,
                  sample_count(settings)};
}

static bool lens_pass(const Effect *effect, EffectStage stage, EffectTargets targets) {
    const Lens lens = lens_of(effect);
    if (!effect_begin(effect, "depth_of_field_fragment.glsl", stage, targets)) {
        return false;
    }
    uniform_float(effect->device, "u_focus_distance", lens.focus_distance);
    uniform_float(effect->device, "u_radius_at_infinity", lens.radius_at_infinity);
    uniform_float(effect->device, "u_samples", (float)lens.samples);
    uniform_float(effect->device, "u_widest", lens.widest);
    fullscreen_draw(effect->frame, BLEND_OFF);
    return true;
}

// `direction` is that of a blurring pass.
static bool gaussian_pass(const Effect *effect, EffectStage stage, vec2s direction,
                          EffectTargets targets) {
    // URP's radius is for a picture 2160 pixels wide, and it allows no more than 2.
    const float reference_width = 2160;
    const float largest_radius = 2;
    const DepthOfField *settings = &effect->settings->depth_of_field;
    const float radius =
        fminf(settings->max_radius * (float)effect->dest.width / reference_width, largest_radius);
    if (!effect_begin(effect, "gaussian_depth_of_field_fragment.glsl", stage, targets)) {
        return false;
    }
    uniform_float(effect->device, "u_start", effect_bounded(settings->start));
    uniform_float(effect->device, "u_length",
                  effect_bounded(fmaxf(settings->end - settings->start, 1e-6f)));
    uniform_vec3(effect->device, "u_step", VEC3(direction.x * radius, direction.y * radius, 0));
    fullscreen_draw(effect->frame, BLEND_OFF);
    return true;
}

bool effect_depth_of_field(const Effect *effect) {
    Target half;
    Target blurred;
    if (!effect_scratch(effect, STORAGE_RGBA16F, 2, &half) ||
        !effect_scratch(effect, STORAGE_RGBA16F, 2, &blurred)) {
        return false;
    }
    const EffectTargets down = {effect->source, .dest = half};
    const EffectTargets there = {half, .dest = blurred};
    const EffectTargets back = {blurred, .dest = half};
    const EffectTargets up = {effect->source, half, effect->dest};
    if (effect->settings->depth_of_field.mode == DEPTH_OF_FIELD_GAUSSIAN) {
        return gaussian_pass(effect, STAGE_PREPARE, VEC2(0, 0), down) &&
               gaussian_pass(effect, STAGE_SPREAD, VEC2(1, 0), there) &&
               gaussian_pass(effect, STAGE_SPREAD, VEC2(0, 1), back) &&
               gaussian_pass(effect, STAGE_COMBINE, VEC2(0, 0), up);
    }
    return lens_pass(effect, STAGE_PREPARE, down) && lens_pass(effect, STAGE_GATHER, there) &&
           lens_pass(effect, STAGE_SPREAD, back) && lens_pass(effect, STAGE_COMBINE, up);
}
