// What is known of a material's shader: from a table for Unity's own, and guessed for the rest.
#pragma once

#include "load/unity/convert/import.h"

// Which properties a shader reads, and what they mean.
typedef enum ShaderFamily {
    FAMILY_STANDARD, // Built-in's, whose _Mode picks the surface
    FAMILY_URP,      // _Surface, _Blend and _AlphaClip do
    FAMILY_LEGACY,   // the surface is fixed
    FAMILY_CUSTOM,   // any of the above may apply
} ShaderFamily;

enum {
    TRAIT_UNLIT = 1 << 0,
    TRAIT_NO_COLOR = 1 << 1,
    TRAIT_NO_TEXTURE = 1 << 2,
    TRAIT_DOUBLE_TINT = 1 << 3, // the colour is twice _TintColor
    TRAIT_VERTEX_COLORS = 1 << 4,
    TRAIT_TWO_SIDED = 1 << 5,
    TRAIT_NO_SHADOW_CASTER = 1 << 6, // nor is it in the depth texture
    TRAIT_NO_SHADOWS = 1 << 7,       // it casts none, but is in the depth texture
    TRAIT_NO_FOG = 1 << 8,
    TRAIT_SPECULAR_SETUP = 1 << 9,
    TRAIT_ROUGHNESS = 1 << 10, // _Glossiness holds roughness
    TRAIT_PARTICLES = 1 << 11, // with Unity's switches for particles
    // What a legacy shader has besides its main texture.
    TRAIT_BUMPED = 1 << 12,
    TRAIT_PARALLAX = 1 << 13,
    TRAIT_DETAIL = 1 << 14,
    TRAIT_SELF_LIT = 1 << 15,   // emits its own colour
    TRAIT_VERTEX_LIT = 1 << 16, // adds _Emission, and receives no shadows
    TRAIT_SOFT_ADDITIVE = 1 << 17,
    TRAIT_WHITE_HIGHLIGHT = 1 << 18, // has no _SpecColor
    TRAIT_NO_FORWARD_ADD = 1 << 19,
    TRAIT_TEXT = 1 << 20, // takes only its texture's alpha, and shows through everything
};

typedef struct ShaderTraits {
    ShaderFamily family;
    LightingModel model; // unless it is unlit
    uint32_t flags;      // TRAIT_ bits
    Surface surface;
    BlendMode blend;    // of a transparent surface, when not alpha
    const char *name;   // of a stock shader; or NULL
    const char *lack;   // what is drawn, for a stock shader that is not reproduced whole; or NULL
    const char *source; // of a custom shader; or NULL
} ShaderTraits;

// A custom shader is counted, once.
ShaderTraits shader_traits(Import *import, const Field *reference);
