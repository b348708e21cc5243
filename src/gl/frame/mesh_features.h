// The macros that specialise the mesh and lighting shaders. On llvmpipe both sides of a branch run,
// so whatever a draw does not need is compiled out.
#pragma once

#include "gl/device/device.h"

// clang-format off
#define MESH_FEATURES(X) \
    X(TO_COLOR) X(TO_GBUFFER) X(TO_EYE_DEPTH) X(TO_DEPTH_NORMALS) X(TO_MOTION) X(TO_CONSTANT) \
    X(CUSTOM_VERTEX) X(CUSTOM_FRAGMENT) X(VERTEX_COLORS) X(TANGENTS) \
    X(LATER_UVS) X(OWN_UVS) X(BAKED_SHADOWS) X(ANISOTROPIC) \
    X(CUTOUT) X(BASE_MAP) X(NORMAL_MAP) X(METALLIC_MAP) X(OCCLUSION_MAP) X(EMISSION_MAP) \
    X(LIT) X(FOG) X(SKY_REFLECTIONS) X(PROBE_0) X(PROBE_1) X(LOG_LIGHT) \
    X(MAIN_LIGHT) X(MAIN_SHADOW_MAP) X(MAIN_SHADOW_MASK) \
    X(MORE_LIGHTS) X(MORE_SHADOW_MAPS) X(MORE_SHADOW_MASKS) \
    X(SKY_AMBIENT) X(GRADIENT_AMBIENT) X(BLENDED) X(MULTISAMPLED) X(SCREEN_OCCLUSION) \
    X(GAMMA) X(STANDARD_BRDF) X(LAMBERT) X(BLINN_PHONG) X(SHADOW_ONLY) X(SPECULAR_WORKFLOW) \
    X(NO_HIGHLIGHTS) X(FLAT_REFLECTIONS) X(BASE_ALPHA_GLOSS) X(HEIGHT_MAP) X(DETAIL_MAP) \
    X(DETAIL_NORMAL_MAP) X(SPLAT) X(TWO_SPLAT_MAPS) X(LIGHTMAP) X(DIRECTIONAL_LIGHTMAP) \
    X(COOKIES) X(TENT_SHADOWS) X(CASTER_BIAS) X(DITHER) X(DIFFUSE_LAMPS) X(LIGHTS_2D) \
    X(LAYERS) X(CLEAR_COAT) X(SHEEN) X(TRANSMISSION)
// clang-format on

enum {
#define X(name) FEATURE_BIT_##name,
    MESH_FEATURES(X)
#undef X
        FEATURE_COUNT
};
_Static_assert(FEATURE_COUNT <= 8 * sizeof(Features), "each feature needs a bit");

#define FEATURE(name) ((Features)1 << FEATURE_BIT_##name)

extern const char *const mesh_feature_names[];

// The stock mesh program with these features, for drawing into what is bound.
ShaderVariant mesh_variant(const Device *device, Features features);
