// Lights shine along their +Z.
#pragma once

#include "scene/command.h"

typedef enum LightType { LIGHT_DIRECTIONAL, LIGHT_POINT, LIGHT_SPOT } LightType;
typedef enum ShadowType { SHADOWS_NONE, SHADOWS_HARD, SHADOWS_SOFT } ShadowType;

// A halo or a lens flare.
typedef struct Glow {
    bool enabled;
    vec4s color;     // linear; the light's unless given
    float intensity; // scales the colour
    float size;      // a halo's radius in metres; a flare's as a fraction of the viewport's height
} Glow;

typedef struct Light {
    Node node;
    LightType type;
    vec4s color; // linear
    float intensity;
    float range;
    float spot_angle, inner_spot_angle; // whole cones, in degrees
    LayerMask culling_mask;

    ShadowType shadows;
    int32_t cascades;
    int32_t shadow_resolution; // of the whole map, which cascades or faces share
    float shadow_distance;     // how far from the camera directional shadows reach
    float shadow_strength;
    float shadow_bias, shadow_normal_bias; // in shadow-map texels

    Glow halo;
    Glow flare;
    CommandBuffers command_buffers;
} Light;
