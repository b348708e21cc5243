// A camera's `post`.
#include "load/format/format.h"

#define EFFECT(effect, text)                                                                       \
    { KIND_RECORD, .name = #effect, .fields = effect##_fields, .is_switch = true, .help = (text) }

static const Type percent = {KIND_NUMBER, FROM_TO(-100, 100)};
static const Type hue_shift = {KIND_NUMBER, FROM_TO(-180, 180)};
static const Type stops = {KIND_NUMBER, FROM_TO(-64, 64)};
static const Type tonemapping = {KIND_WORD, WORDS("none", "neutral", "aces")};

// clang-format off
static const KeySpec ambient_occlusion_fields[] = {
    FIELD(AmbientOcclusion, intensity, non_negative_type, "1", "How dark creases become."),
    FIELD(AmbientOcclusion, radius, positive_type, "0.25", "How far around a point to look, in metres."),
    {0},
};

static const KeySpec depth_fog_fields[] = {
    FIELD(DepthFog, exclude_skybox, bool_type, "true", "Leaves the sky clear."),
    {0},
};

static const KeySpec depth_of_field_fields[] = {
    FIELD(DepthOfField, focus_distance, positive_type, "10", "What is sharp, in metres."),
    FIELD(DepthOfField, focal_length, positive_type, "50", "In millimetres; longer blurs more."),
    FIELD(DepthOfField, aperture, positive_type, "5.6", "The f-number; lower blurs more."),
    {0},
};

static const KeySpec motion_blur_fields[] = {
    FIELD(MotionBlur, intensity, non_negative_type, "0.5", "The part of a frame's motion that is smeared."),
    {0},
};

static const KeySpec bloom_fields[] = {
    FIELD(Bloom, threshold, non_negative_type, "0.9", "The linear brightness at which the glow starts."),
    FIELD(Bloom, intensity, non_negative_type, "1", "The strength of the glow."),
    FIELD(Bloom, scatter, fraction_type, "0.7", "How far it spreads."),
    FIELD(Bloom, tint, color_type, "\"#ffffff\"", "Multiplies it."),
    {0},
};

static const KeySpec vignette_fields[] = {
    FIELD(Vignette, color, color_type, "\"#000000\"", "What the edges fade to."),
    FIELD(Vignette, center, vec2_type, "[0.5, 0.5]", "As fractions of the viewport."),
    FIELD(Vignette, intensity, fraction_type, "0.4", "How far in it reaches."),
    FIELD(Vignette, smoothness, fraction_type, "0.2", "How gradually it sets in."),
    {0},
};

static const KeySpec color_adjustments_fields[] = {
    FIELD(ColorAdjustments, post_exposure, stops, "0", "In stops."),
    FIELD(ColorAdjustments, contrast, percent, "0", "About middle grey."),
    FIELD(ColorAdjustments, color_filter, color_type, "\"#ffffff\"", "Multiplies the picture."),
    FIELD(ColorAdjustments, hue_shift, hue_shift, "0", "In degrees."),
    FIELD(ColorAdjustments, saturation, percent, "0", "-100 is grey."),
    {0},
};
// clang-format on

static bool finish_depth_fog(const Value *value, void *out) {
    Fog *fog = &((DepthFog *)out)->fog;
    const Fog *scene_fog = &value->reader->scene->environment.fog;
    if (scene_fog->mode != FOG_NONE) {
        fog->mode = value_has(value, "mode") ? fog->mode : scene_fog->mode;
        fog->color = value_has(value, "color") ? fog->color : scene_fog->color;
        fog->density = value_has(value, "density") ? fog->density : scene_fog->density;
        fog->start = value_has(value, "start") ? fog->start : scene_fog->start;
        fog->end = value_has(value, "end") ? fog->end : scene_fog->end;
    }
    return cJSON_IsFalse(value->json) || require_fog_range(value, fog);
}

static const Type depth_fog = {
    KIND_RECORD,
    .name = "depth_fog",
    .base = &fog_type,
    .fields = depth_fog_fields,
    .is_switch = true,
    .finish = finish_depth_fog,
    .help = "Fog from the depth texture. What is not given comes from the environment's fog."};
static const Type ambient_occlusion = EFFECT(ambient_occlusion, "Darkens creases and corners.");
static const Type depth_of_field = EFFECT(depth_of_field, "Blurs what is out of focus.");
static const Type motion_blur = EFFECT(motion_blur, "Smears along the motion vectors.");
static const Type bloom = EFFECT(bloom, "Makes bright parts glow.");
static const Type vignette = EFFECT(vignette, "Darkens the edges.");
static const Type color_adjustments = EFFECT(color_adjustments, "Exposure and colour grading.");

// clang-format off
static const KeySpec effects_fields[] = {
    FIELD(Effects, ambient_occlusion, ambient_occlusion, "false", "On the opaques, from DepthNormals."),
    FIELD(Effects, depth_fog, depth_fog, "false", "On the opaques and the sky."),
    FIELD(Effects, custom_opaque, material_list_type, NULL, "Blits the opaques and the sky through each."),
    FIELD(Effects, depth_of_field, depth_of_field, "false", "Reads depth."),
    FIELD(Effects, motion_blur, motion_blur, "false", "Reads motion vectors."),
    FIELD(Effects, bloom, bloom, "false", "Works best with `hdr`."),
    FIELD(Effects, vignette, vignette, "false", "Within the viewport."),
    FIELD(Effects, color_adjustments, color_adjustments, "false", "Before tone mapping."),
    FIELD(Effects, tonemapping, tonemapping, "\"none\"", "Maps high dynamic range into 0 to 1."),
    FIELD(Effects, custom, material_list_type, NULL, "Blits the finished picture through each."),
    FIELD_AT("fxaa", Effects, enabled[EFFECT_FXAA], bool_type, "false", "Smooths edges."),
    {0},
};
// clang-format on

static bool finish_effects(const Value *value, void *out) {
    Effects *effects = out;
    for (int effect = 0; effect < EFFECT_COUNT; effect++) {
        const cJSON *given = value_member(value, effect_names[effect]).json;
        effects->enabled[effect] = cJSON_IsTrue(given) || cJSON_IsObject(given);
    }
    effects->enabled[EFFECT_CUSTOM_OPAQUE] = effects->custom_opaque.count > 0;
    effects->enabled[EFFECT_TONEMAPPING] = effects->tonemapping != TONEMAPPING_NONE;
    effects->enabled[EFFECT_CUSTOM] = effects->custom.count > 0;
    return true;
}

const Type effects_type = {
    KIND_RECORD, .name = "post", .fields = effects_fields, .finish = finish_effects,
    .help = "A camera's image effects. They run in this order; `true` turns one on as it comes."};
