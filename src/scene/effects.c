#include "scene/effects.h"

const char *const effect_names[EFFECT_COUNT + 1] = {
    [EFFECT_AMBIENT_OCCLUSION] = "ambient_occlusion",
    [EFFECT_DEPTH_FOG] = "depth_fog",
    [EFFECT_CUSTOM_OPAQUE] = "custom_opaque",
    [EFFECT_DEPTH_OF_FIELD] = "depth_of_field",
    [EFFECT_MOTION_BLUR] = "motion_blur",
    [EFFECT_PANINI_PROJECTION] = "panini_projection",
    [EFFECT_AUTO_EXPOSURE] = "auto_exposure",
    [EFFECT_LENS_DISTORTION] = "lens_distortion",
    [EFFECT_CHROMATIC_ABERRATION] = "chromatic_aberration",
    [EFFECT_BLOOM] = "bloom",
    [EFFECT_VIGNETTE] = "vignette",
    [EFFECT_COLOR_ADJUSTMENTS] = "color_adjustments",
    [EFFECT_TONEMAPPING] = "tonemapping",
    [EFFECT_COLOR_GRADING] = "color_grading",
    [EFFECT_FILM_GRAIN] = "film_grain",
    [EFFECT_CUSTOM] = "custom",
    [EFFECT_FXAA] = "fxaa",
};
