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
    TRAIT_UNLIT = 1,
    TRAIT_NO_COLOR = 2,
    TRAIT_NO_TEXTURE = 4,
    TRAIT_DOUBLE_TINT = 8, // the colour is twice _TintColor
    TRAIT_VERTEX_COLORS = 16,
    TRAIT_TWO_SIDED = 32,
    TRAIT_NO_SHADOW_CASTER = 64,
    TRAIT_NOT_METALLIC = 128, // the specular workflow, or no physical model at all
    TRAIT_MATTE = 256,
};

typedef struct ShaderTraits {
    ShaderFamily family;
    uint32_t flags; // TRAIT_ bits
    Surface surface;
    BlendMode blend;    // of a transparent surface, when not alpha
    const char *source; // of a custom shader; or NULL
} ShaderTraits;

// A custom shader is counted, once.
ShaderTraits shader_traits(Import *import, const Field *reference);
