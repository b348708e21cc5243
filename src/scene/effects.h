// A camera's image effects. Those that are enabled run in the order of EffectKind.
#pragma once

#include "scene/environment.h"
#include "scene/material.h"

typedef enum EffectKind {
    // On the opaques and the sky.
    EFFECT_AMBIENT_OCCLUSION,
    EFFECT_DEPTH_FOG,
    EFFECT_CUSTOM_OPAQUE,
    // On the finished picture.
    EFFECT_DEPTH_OF_FIELD,
    EFFECT_MOTION_BLUR,
    EFFECT_BLOOM,
    EFFECT_VIGNETTE,
    EFFECT_COLOR_ADJUSTMENTS,
    EFFECT_TONEMAPPING,
    EFFECT_CUSTOM,
    EFFECT_FXAA,
    EFFECT_COUNT
} EffectKind;

typedef struct AmbientOcclusion {
    float intensity;
    float radius; // metres
} AmbientOcclusion;

typedef struct DepthFog {
    Fog fog; // the environment's unless given
    bool exclude_skybox;
} DepthFog;

typedef struct DepthOfField {
    float focus_distance; // metres
    float focal_length;   // millimetres
    float aperture;       // f-number
} DepthOfField;

typedef struct MotionBlur {
    float intensity; // the part of a frame's motion that is smeared
} MotionBlur;

typedef struct Bloom {
    float threshold; // linear brightness
    float intensity;
    float scatter;
    vec4s tint;
} Bloom;

typedef struct Vignette {
    vec4s color;
    vec2s center;
    float intensity;
    float smoothness;
} Vignette;

typedef struct ColorAdjustments {
    float post_exposure; // stops
    float contrast;      // -100 to 100
    vec4s color_filter;
    float hue_shift;  // degrees
    float saturation; // -100 to 100
} ColorAdjustments;

typedef enum Tonemapping { TONEMAPPING_NONE, TONEMAPPING_NEUTRAL, TONEMAPPING_ACES } Tonemapping;

typedef struct Effects {
    bool enabled[EFFECT_COUNT];
    AmbientOcclusion ambient_occlusion;
    DepthFog depth_fog;
    LIST(const Material *) custom_opaque;
    DepthOfField depth_of_field;
    MotionBlur motion_blur;
    Bloom bloom;
    Vignette vignette;
    ColorAdjustments color_adjustments;
    Tonemapping tonemapping;
    LIST(const Material *) custom;
} Effects;

// The keys of `post`, which are also the passes' names. Indexed by EffectKind; ends with NULL.
extern const char *const effect_names[];
