// A camera's image effects. Those that are enabled run in the order of EffectKind.
#pragma once

#include "scene/color_grading.h"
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
    EFFECT_PANINI_PROJECTION,
    EFFECT_AUTO_EXPOSURE,
    EFFECT_LENS_DISTORTION,
    EFFECT_CHROMATIC_ABERRATION,
    EFFECT_BLOOM,
    EFFECT_VIGNETTE,
    EFFECT_COLOR_ADJUSTMENTS,
    EFFECT_TONEMAPPING,
    EFFECT_COLOR_GRADING,
    EFFECT_FILM_GRAIN,
    EFFECT_CUSTOM,
    EFFECT_FXAA,
    EFFECT_COUNT
} EffectKind;

// These and all between them are drawn by one program.
#define EFFECT_FIRST_FUSED EFFECT_AUTO_EXPOSURE
#define EFFECT_LAST_FUSED EFFECT_FILM_GRAIN

typedef struct AmbientOcclusion {
    float intensity;
    float radius; // metres
    vec4s color;
} AmbientOcclusion;

typedef struct DepthFog {
    Fog fog; // the environment's unless given
    bool exclude_skybox;
} DepthFog;

typedef enum DepthOfFieldMode {
    DEPTH_OF_FIELD_THIN_LENS,
    DEPTH_OF_FIELD_BOKEH, // the same, scaled as URP scales it
    DEPTH_OF_FIELD_GAUSSIAN,
} DepthOfFieldMode;

typedef struct DepthOfField {
    DepthOfFieldMode mode;
    float focus_distance; // metres
    float focal_length;   // millimetres
    float aperture;       // f-number
    float start, end;     // Gaussian: eye depths
    float max_radius;     // pixels; for a thin lens, 0 is a fixed part of the picture
} DepthOfField;

typedef struct MotionBlur {
    float intensity; // the part of a frame's motion that is smeared
} MotionBlur;

typedef struct PaniniProjection {
    float distance;
    float crop_to_fit;
} PaniniProjection;

typedef struct AutoExposure {
    vec2s filtering;       // the percentiles of luminance that count
    vec2s luminance_range; // in stops; bounds their mean
    float key_value;       // what the mean is scaled to
} AutoExposure;

typedef struct LensDistortion {
    float intensity; // above 0 is barrel, below is pincushion
    float x_multiplier, y_multiplier;
    vec2s center;
    float scale;
} LensDistortion;

typedef struct ChromaticAberration {
    float intensity;
    bool spectral;
} ChromaticAberration;

// Whose pyramid of blurs makes the glow.
typedef enum BloomMode { BLOOM_SIMPLE, BLOOM_URP, BLOOM_POST_PROCESSING } BloomMode;

typedef struct Bloom {
    BloomMode mode;
    float threshold; // a brightness as the camera's target stores it, as is `clamp`
    float soft_knee; // as a part of the threshold
    float clamp;
    float intensity;
    vec4s tint;
    Texture dirt_texture;
    float dirt_intensity;
    float scatter;
    bool high_quality;
    int32_t downscale, max_iterations, skip_iterations; // URP
    float diffusion, anamorphic_ratio;                  // Post Processing v2
} Bloom;

typedef struct Vignette {
    vec4s color;
    vec2s center;
    float intensity;
    float smoothness;
    float roundness; // 0 is nearly square
    bool rounded;    // a circle, whatever the picture's shape
} Vignette;

typedef struct ColorAdjustments {
    float post_exposure; // stops
    float contrast;      // -100 to 100
    vec4s color_filter;
    float hue_shift;  // degrees
    float saturation; // -100 to 100
} ColorAdjustments;

typedef struct FilmGrain {
    float intensity;
    float response; // how much less there is in the lights
    float size;     // pixels
    bool colored;
} FilmGrain;

typedef struct Effects {
    bool enabled[EFFECT_COUNT];
    AmbientOcclusion ambient_occlusion;
    DepthFog depth_fog;
    LIST(const Material *) custom_opaque;
    DepthOfField depth_of_field;
    MotionBlur motion_blur;
    PaniniProjection panini_projection;
    AutoExposure auto_exposure;
    LensDistortion lens_distortion;
    ChromaticAberration chromatic_aberration;
    Bloom bloom;
    Vignette vignette;
    ColorAdjustments color_adjustments;
    Tonemapping tonemapping;
    ColorGrading color_grading;
    FilmGrain film_grain;
    LIST(const Material *) custom;
} Effects;

// The keys of `post`, which are also the passes' names. Indexed by EffectKind; ends with NULL.
extern const char *const effect_names[];
