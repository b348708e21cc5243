#include "load/format/format.h"

#include <math.h>

enum { MAX_SHADOW_MAP_SIZE = 8192 }; // the largest square within LIMIT_IMAGE_PIXELS

// clang-format off
static const KeySpec glow_fields[] = {
    FIELD(Glow, color, color_type, NULL, "Default: the light's."),
    FIELD(Glow, intensity, non_negative_type, "1", "Scales the colour."),
    FIELD(Glow, size, positive_type, NULL,
          "A halo's radius in metres (default: half the range); a flare's as a fraction of the "
          "viewport's height (default: 0.3)."),
    {0},
};
// clang-format on

static const Type glow = {
    KIND_RECORD,       .name = "glow",          .fields = glow_fields,
    .is_switch = true, .finish = finish_switch, .help = "A light's halo or lens flare."};

static void *enter_halo(const Value *value, void *out) {
    (void)value;
    Light *light = out;
    light->halo = (Glow){.color = light->color, .size = light->range / 2};
    return &light->halo;
}

static void *enter_flare(const Value *value, void *out) {
    (void)value;
    Light *light = out;
    light->flare = (Glow){.color = light->color, .size = 0.3f};
    return &light->flare;
}

static const Type halo = {KIND_ALIAS, .item = &glow, .enter = enter_halo};
static const Type flare = {KIND_ALIAS, .item = &glow, .enter = enter_flare};
static const Type kind = {KIND_WORD, WORDS("directional", "point", "spot")};
static const Type inner_angle = {KIND_NUMBER, FROM_TO(0, 180)};
static const Type shadows = {KIND_WORD, WORDS("none", "hard", "soft")};
static const Type cascades = {KIND_INTEGER, ONE_OF(1, 2, 4)};
static const Type resolution = {KIND_INTEGER, UP_TO_LIMIT(16, MAX_SHADOW_MAP_SIZE)};

// clang-format off
static const KeySpec light_fields[] = {
    FIELD(Light, type, kind, "\"directional\"", "Directional and spot lights shine along their +Z."),
    FIELD(Light, color, color_type, "\"#ffffff\"", "The colour of the light."),
    FIELD(Light, intensity, non_negative_type, "1", "Scales the colour."),
    FIELD(Light, range, positive_type, "10", "How far a point or spot light reaches, in metres."),
    FIELD(Light, spot_angle, cone_angle_type, "30", "The whole cone, in degrees."),
    FIELD(Light, inner_spot_angle, inner_angle, NULL,
          "The cone at full brightness. Default: as Unity derives it, 21.8 for 30."),
    FIELD(Light, culling_mask, layer_mask_type, "\"everything\"", "The layers that it lights."),
    FIELD(Light, shadows, shadows, "\"none\"", "Whether it casts shadows, and their edges."),
    FIELD(Light, cascades, cascades, "1", "The parts that a directional shadow map is split into."),
    FIELD(Light, shadow_resolution, resolution, NULL,
          "The side of the whole map, which cascades or faces share. Default: 2048; 1024 for a spot."),
    FIELD(Light, shadow_distance, positive_type, "50", "How far from the camera directional shadows reach."),
    FIELD(Light, shadow_strength, fraction_type, "1", "How dark shadows are."),
    FIELD(Light, shadow_bias, non_negative_type, "1", "Moves casters away from the light, in texels."),
    FIELD(Light, shadow_normal_bias, non_negative_type, "1", "Offsets along the normal, in texels."),
    KEY("halo", halo, "false", "A glow around the light."),
    KEY("flare", flare, "false", "A lens flare, which hides behind geometry."),
    FIELD(Light, command_buffers, light_buffers_type, NULL, "Commands to run at its shadow events."),
    {0},
};
// clang-format on

// Unity's inner cone is narrower by this ratio of tangents.
static float default_inner_angle(float spot_angle) {
    const float ratio = 46.0f / 64;
    return glm_deg(2 * atanf(ratio * tanf(glm_rad(spot_angle) / 2)));
}

static bool finish_light(const Value *value, void *out) {
    Light *light = out;
    if (light->shadow_resolution == 0) {
        light->shadow_resolution = light->type == LIGHT_SPOT ? 1024 : 2048;
    }
    if (!value_has(value, "inner_spot_angle")) {
        light->inner_spot_angle = default_inner_angle(light->spot_angle);
    }
    return light->inner_spot_angle <= light->spot_angle || key_in_doubt(value, "spot_angle") ||
           key_in_doubt(value, "inner_spot_angle") ||
           fault_at(value, "inner_spot_angle", DIAG_INVALID_VALUE,
                    "it is wider than spot_angle (%g); narrow it", (double)light->spot_angle);
}

const Type light_type = {KIND_RECORD,
                         .name = "light",
                         .base = &node_type,
                         .fields = light_fields,
                         .has_origin = true,
                         .finish = finish_light,
                         .help = "A light. A scene has only those that it lists."};
