#include "load/unity/convert/materials/stock_shaders.h"

enum {
    PLAIN_UNLIT = TRAIT_UNLIT | TRAIT_NO_SHADOW_CASTER,
    COLORED_SHEET = PLAIN_UNLIT | TRAIT_VERTEX_COLORS | TRAIT_TWO_SIDED,
    SPRITE = COLORED_SHEET | TRAIT_NO_FOG,
    PARTICLE = COLORED_SHEET | TRAIT_NO_COLOR,
    TINTED = COLORED_SHEET | TRAIT_DOUBLE_TINT,
    PARTICLE_SWITCHES = TRAIT_PARTICLES | TRAIT_VERTEX_COLORS,
    URP_PARTICLE = PARTICLE_SWITCHES | TRAIT_NO_SHADOWS,
    PARALLAX = TRAIT_BUMPED | TRAIT_PARALLAX,
    MOBILE = TRAIT_NO_COLOR | TRAIT_NO_FORWARD_ADD,
    MOBILE_SPECULAR = MOBILE | TRAIT_BUMPED | TRAIT_WHITE_HIGHLIGHT,
};

static const char PER_PIXEL[] = "lit for each pixel, with no highlight";
static const char NO_CUBEMAP[] = "without its cubemap";
static const char NO_LIGHTMAP[] = "without its own lightmap";
static const char PLAIN_TREE[] = "diffuse, with no translucency, hue variation or wind";

// clang-format off
static const struct {
    int64_t id;
    ShaderTraits traits;
} builtin_shaders[] = {
    {SHADER_ID_STANDARD, {FAMILY_STANDARD, MODEL_PHYSICAL, 0, .name = "Standard"}},
    {45, {FAMILY_STANDARD, MODEL_PHYSICAL, TRAIT_SPECULAR_SETUP, .name = "Standard (Specular setup)"}},
    {47, {FAMILY_STANDARD, MODEL_PHYSICAL, TRAIT_ROUGHNESS, .name = "Autodesk Interactive"}},
    {1, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_VERTEX_LIT, .name = "Legacy Shaders/Diffuse Fast", .lack = PER_PIXEL}},
    {2, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_BUMPED, .name = "Legacy Shaders/Bumped Diffuse"}},
    {3, {FAMILY_LEGACY, MODEL_BLINN_PHONG, 0, .name = "Legacy Shaders/Specular"}},
    {4, {FAMILY_LEGACY, MODEL_BLINN_PHONG, TRAIT_BUMPED, .name = "Legacy Shaders/Bumped Specular"}},
    {6, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_VERTEX_LIT, .name = "Legacy Shaders/VertexLit", .lack = PER_PIXEL}},
    {7, {FAMILY_LEGACY, MODEL_LAMBERT, 0, .name = "Legacy Shaders/Diffuse"}},
    {8, {FAMILY_LEGACY, MODEL_LAMBERT, PARALLAX, .name = "Legacy Shaders/Parallax Diffuse"}},
    {9, {FAMILY_LEGACY, MODEL_BLINN_PHONG, PARALLAX, .name = "Legacy Shaders/Parallax Specular"}},
    {5, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_DETAIL, .name = "Legacy Shaders/Diffuse Detail"}},
    {10, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_SELF_LIT, .name = "Legacy Shaders/Self-Illumin/Diffuse"}},
    {11, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_BUMPED | TRAIT_SELF_LIT, .name = "Legacy Shaders/Self-Illumin/Bumped Diffuse"}},
    {12, {FAMILY_LEGACY, MODEL_BLINN_PHONG, TRAIT_SELF_LIT, .name = "Legacy Shaders/Self-Illumin/Specular"}},
    {13, {FAMILY_LEGACY, MODEL_BLINN_PHONG, TRAIT_BUMPED | TRAIT_SELF_LIT, .name = "Legacy Shaders/Self-Illumin/Bumped Specular"}},
    {14, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_VERTEX_LIT | TRAIT_SELF_LIT, .name = "Legacy Shaders/Self-Illumin/VertexLit", .lack = PER_PIXEL}},
    {15, {FAMILY_LEGACY, MODEL_LAMBERT, PARALLAX | TRAIT_SELF_LIT, .name = "Legacy Shaders/Self-Illumin/Parallax Diffuse"}},
    {16, {FAMILY_LEGACY, MODEL_BLINN_PHONG, PARALLAX | TRAIT_SELF_LIT, .name = "Legacy Shaders/Self-Illumin/Parallax Specular"}},
    {20, {FAMILY_LEGACY, MODEL_LAMBERT, 0, .name = "Legacy Shaders/Reflective/Diffuse", .lack = NO_CUBEMAP}},
    {21, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_BUMPED, .name = "Legacy Shaders/Reflective/Bumped Diffuse", .lack = NO_CUBEMAP}},
    {22, {FAMILY_LEGACY, MODEL_BLINN_PHONG, 0, .name = "Legacy Shaders/Reflective/Specular", .lack = NO_CUBEMAP}},
    {23, {FAMILY_LEGACY, MODEL_BLINN_PHONG, TRAIT_BUMPED, .name = "Legacy Shaders/Reflective/Bumped Specular", .lack = NO_CUBEMAP}},
    {24, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_VERTEX_LIT, .name = "Legacy Shaders/Reflective/VertexLit", .lack = NO_CUBEMAP}},
    {27, {FAMILY_LEGACY, MODEL_LAMBERT, PARALLAX, .name = "Legacy Shaders/Reflective/Parallax Diffuse", .lack = NO_CUBEMAP}},
    {28, {FAMILY_LEGACY, MODEL_BLINN_PHONG, PARALLAX, .name = "Legacy Shaders/Reflective/Parallax Specular", .lack = NO_CUBEMAP}},
    {25, {FAMILY_LEGACY, MODEL_PHYSICAL, TRAIT_UNLIT, .name = "Legacy Shaders/Reflective/Bumped Unlit", .lack = NO_CUBEMAP}},
    {26, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_VERTEX_LIT, .name = "Legacy Shaders/Reflective/Bumped VertexLit", .lack = NO_CUBEMAP}},
    {30, {FAMILY_LEGACY, MODEL_LAMBERT, 0, SURFACE_TRANSPARENT, .name = "Legacy Shaders/Transparent/Diffuse"}},
    {31, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_BUMPED, SURFACE_TRANSPARENT, .name = "Legacy Shaders/Transparent/Bumped Diffuse"}},
    {32, {FAMILY_LEGACY, MODEL_BLINN_PHONG, 0, SURFACE_TRANSPARENT, .name = "Legacy Shaders/Transparent/Specular"}},
    {33, {FAMILY_LEGACY, MODEL_BLINN_PHONG, TRAIT_BUMPED, SURFACE_TRANSPARENT, .name = "Legacy Shaders/Transparent/Bumped Specular"}},
    {34, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_VERTEX_LIT, SURFACE_TRANSPARENT, .name = "Legacy Shaders/Transparent/VertexLit", .lack = PER_PIXEL}},
    {35, {FAMILY_LEGACY, MODEL_LAMBERT, PARALLAX, SURFACE_TRANSPARENT, .name = "Legacy Shaders/Transparent/Parallax Diffuse"}},
    {36, {FAMILY_LEGACY, MODEL_BLINN_PHONG, PARALLAX, SURFACE_TRANSPARENT, .name = "Legacy Shaders/Transparent/Parallax Specular"}},
    {40, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_VERTEX_LIT, .name = "Legacy Shaders/Lightmapped/VertexLit", .lack = NO_LIGHTMAP}},
    {41, {FAMILY_LEGACY, MODEL_LAMBERT, 0, .name = "Legacy Shaders/Lightmapped/Diffuse", .lack = NO_LIGHTMAP}},
    {42, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_BUMPED, .name = "Legacy Shaders/Lightmapped/Bumped Diffuse", .lack = NO_LIGHTMAP}},
    {43, {FAMILY_LEGACY, MODEL_BLINN_PHONG, 0, .name = "Legacy Shaders/Lightmapped/Specular", .lack = NO_LIGHTMAP}},
    {44, {FAMILY_LEGACY, MODEL_BLINN_PHONG, TRAIT_BUMPED, .name = "Legacy Shaders/Lightmapped/Bumped Specular", .lack = NO_LIGHTMAP}},
    {50, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_VERTEX_LIT, SURFACE_CUTOUT, .name = "Legacy Shaders/Transparent/Cutout/VertexLit", .lack = PER_PIXEL}},
    {51, {FAMILY_LEGACY, MODEL_LAMBERT, 0, SURFACE_CUTOUT, .name = "Legacy Shaders/Transparent/Cutout/Diffuse"}},
    {52, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_BUMPED, SURFACE_CUTOUT, .name = "Legacy Shaders/Transparent/Cutout/Bumped Diffuse"}},
    {53, {FAMILY_LEGACY, MODEL_BLINN_PHONG, 0, SURFACE_CUTOUT, .name = "Legacy Shaders/Transparent/Cutout/Specular"}},
    {54, {FAMILY_LEGACY, MODEL_BLINN_PHONG, TRAIT_BUMPED, SURFACE_CUTOUT, .name = "Legacy Shaders/Transparent/Cutout/Bumped Specular"}},
    {100, {FAMILY_LEGACY, MODEL_LAMBERT, 0, .name = "Legacy Shaders/Decal", .lack = "without its decal"}},
    {101, {FAMILY_LEGACY, MODEL_PHYSICAL, SPRITE | TRAIT_NO_COLOR, SURFACE_TRANSPARENT, BLEND_ADDITIVE, .name = "FX/Flare"}},
    {200, {FAMILY_LEGACY, MODEL_PHYSICAL, TINTED, SURFACE_TRANSPARENT, BLEND_ADDITIVE, .name = "Legacy Shaders/Particles/Additive"}},
    {201, {FAMILY_LEGACY, MODEL_PHYSICAL, TINTED, SURFACE_TRANSPARENT, BLEND_ADDITIVE, .name = "Legacy Shaders/Particles/~Additive-Multiply", .lack = "as additive"}},
    {202, {FAMILY_LEGACY, MODEL_PHYSICAL, PARTICLE | TRAIT_SOFT_ADDITIVE, SURFACE_TRANSPARENT, BLEND_PREMULTIPLY, .name = "Legacy Shaders/Particles/Additive (Soft)"}},
    {203, {FAMILY_LEGACY, MODEL_PHYSICAL, TINTED, SURFACE_TRANSPARENT, .name = "Legacy Shaders/Particles/Alpha Blended"}},
    {204, {FAMILY_LEGACY, MODEL_PHYSICAL, PARTICLE, SURFACE_TRANSPARENT, BLEND_ADDITIVE, .name = "Legacy Shaders/Particles/Blend", .lack = "as additive"}},
    {205, {FAMILY_LEGACY, MODEL_PHYSICAL, PARTICLE, SURFACE_TRANSPARENT, BLEND_MULTIPLY, .name = "Legacy Shaders/Particles/Multiply"}},
    {206, {FAMILY_LEGACY, MODEL_PHYSICAL, PARTICLE, SURFACE_TRANSPARENT, BLEND_MULTIPLY, .name = "Legacy Shaders/Particles/Multiply (Double)", .lack = "not doubled"}},
    {207, {FAMILY_LEGACY, MODEL_PHYSICAL, PARTICLE, SURFACE_TRANSPARENT, BLEND_PREMULTIPLY, .name = "Legacy Shaders/Particles/Alpha Blended Premultiply"}},
    {208, {FAMILY_LEGACY, MODEL_PHYSICAL, PARTICLE, SURFACE_TRANSPARENT, .name = "Legacy Shaders/Particles/VertexLit Blended", .lack = "unlit"}},
    {209, {FAMILY_LEGACY, MODEL_PHYSICAL, TINTED, SURFACE_TRANSPARENT, .name = "Legacy Shaders/Particles/Anim Alpha Blended"}},
    {210, {FAMILY_STANDARD, MODEL_PHYSICAL, PARTICLE_SWITCHES | TRAIT_NO_FORWARD_ADD, .name = "Particles/Standard Surface"}},
    {211, {FAMILY_STANDARD, MODEL_PHYSICAL, PARTICLE_SWITCHES | TRAIT_UNLIT, .name = "Particles/Standard Unlit"}},
    {10509, {FAMILY_LEGACY, MODEL_LAMBERT, 0, .name = "Nature/Tree Soft Occlusion Bark", .lack = PLAIN_TREE}},
    {10511, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_TWO_SIDED, SURFACE_CUTOUT, .name = "Nature/Tree Soft Occlusion Leaves", .lack = PLAIN_TREE}},
    {10512, {FAMILY_LEGACY, MODEL_PHYSICAL, PLAIN_UNLIT | TRAIT_TWO_SIDED, SURFACE_CUTOUT, .name = "Legacy Shaders/Transparent/Cutout/Soft Edge Unlit", .lack = "with hard edges"}},
    {10600, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_BUMPED, .name = "Nature/Tree Creator Bark", .lack = PLAIN_TREE}},
    {10601, {FAMILY_LEGACY, MODEL_LAMBERT, 0, SURFACE_CUTOUT, .name = "Nature/Tree Creator Leaves", .lack = PLAIN_TREE}},
    {10604, {FAMILY_LEGACY, MODEL_LAMBERT, 0, .name = "Nature/Tree Creator Bark Optimized", .lack = PLAIN_TREE}},
    {10605, {FAMILY_LEGACY, MODEL_LAMBERT, 0, SURFACE_CUTOUT, .name = "Nature/Tree Creator Leaves Optimized", .lack = PLAIN_TREE}},
    {10606, {FAMILY_LEGACY, MODEL_LAMBERT, 0, SURFACE_CUTOUT, .name = "Nature/Tree Creator Leaves Fast", .lack = PLAIN_TREE}},
    {10701, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_NO_COLOR | TRAIT_VERTEX_LIT, .name = "Mobile/VertexLit", .lack = PER_PIXEL}},
    {10703, {FAMILY_LEGACY, MODEL_LAMBERT, MOBILE, .name = "Mobile/Diffuse"}},
    {10704, {FAMILY_LEGACY, MODEL_LAMBERT, MOBILE | TRAIT_BUMPED, .name = "Mobile/Bumped Diffuse"}},
    {10705, {FAMILY_LEGACY, MODEL_BLINN_PHONG, MOBILE_SPECULAR, .name = "Mobile/Bumped Specular"}},
    {10706, {FAMILY_LEGACY, MODEL_BLINN_PHONG, MOBILE_SPECULAR, .name = "Mobile/Bumped Specular (1 Directional Realtime Light)"}},
    {10707, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_NO_COLOR, .name = "Mobile/VertexLit (Only Directional Lights)", .lack = PER_PIXEL}},
    {10708, {FAMILY_LEGACY, MODEL_PHYSICAL, TRAIT_UNLIT | TRAIT_NO_COLOR, .name = "Mobile/Unlit (Supports Lightmap)", .lack = "without any lightmap"}},
    {10720, {FAMILY_LEGACY, MODEL_PHYSICAL, PARTICLE, SURFACE_TRANSPARENT, BLEND_ADDITIVE, .name = "Mobile/Particles/Additive"}},
    {10721, {FAMILY_LEGACY, MODEL_PHYSICAL, PARTICLE, SURFACE_TRANSPARENT, .name = "Mobile/Particles/Alpha Blended"}},
    {10722, {FAMILY_LEGACY, MODEL_PHYSICAL, PARTICLE, SURFACE_TRANSPARENT, .name = "Mobile/Particles/VertexLit Blended", .lack = "unlit"}},
    {10723, {FAMILY_LEGACY, MODEL_PHYSICAL, PARTICLE, SURFACE_TRANSPARENT, BLEND_MULTIPLY, .name = "Mobile/Particles/Multiply"}},
    {10750, {FAMILY_LEGACY, MODEL_PHYSICAL, PLAIN_UNLIT | TRAIT_NO_COLOR, SURFACE_TRANSPARENT, .name = "Unlit/Transparent"}},
    {10751, {FAMILY_LEGACY, MODEL_PHYSICAL, PLAIN_UNLIT | TRAIT_NO_COLOR, SURFACE_CUTOUT, .name = "Unlit/Transparent Cutout"}},
    {10752, {FAMILY_LEGACY, MODEL_PHYSICAL, PLAIN_UNLIT | TRAIT_NO_COLOR, .name = "Unlit/Texture"}},
    {10755, {FAMILY_LEGACY, MODEL_PHYSICAL, PLAIN_UNLIT | TRAIT_NO_TEXTURE, .name = "Unlit/Color"}},
    {10101, {FAMILY_LEGACY, MODEL_PHYSICAL, SPRITE | TRAIT_TEXT, SURFACE_TRANSPARENT, .name = "GUI/Text Shader"}},
    {10753, {FAMILY_LEGACY, MODEL_PHYSICAL, SPRITE, SURFACE_TRANSPARENT, .name = "Sprites/Default"}},
    {10760, {FAMILY_LEGACY, MODEL_PHYSICAL, SPRITE, SURFACE_TRANSPARENT, .name = "UI/Unlit/Transparent"}},
    {10770, {FAMILY_LEGACY, MODEL_PHYSICAL, SPRITE, SURFACE_TRANSPARENT, .name = "UI/Default"}},
    {10782, {FAMILY_LEGACY, MODEL_PHYSICAL, SPRITE, SURFACE_TRANSPARENT, .name = "UI/Default Font"}},
    {10800, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_VERTEX_COLORS | TRAIT_TWO_SIDED | TRAIT_NO_SHADOW_CASTER | TRAIT_NO_FOG, SURFACE_TRANSPARENT, .name = "Sprites/Diffuse"}},
    {14000, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_BUMPED | TRAIT_TWO_SIDED, SURFACE_CUTOUT, .name = "Nature/SpeedTree", .lack = PLAIN_TREE}},
    {14001, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_TWO_SIDED, SURFACE_CUTOUT, .name = "Nature/SpeedTree Billboard", .lack = PLAIN_TREE}},
    {14002, {FAMILY_LEGACY, MODEL_LAMBERT, TRAIT_BUMPED | TRAIT_TWO_SIDED, SURFACE_CUTOUT, .name = "Nature/SpeedTree8", .lack = PLAIN_TREE}},
};

static const struct {
    const char *guid;
    ShaderTraits traits;
} urp_shaders[] = {
    {"933532a4fcc9baf4fa0491de14d08ed7", {FAMILY_URP, MODEL_PHYSICAL, 0, .name = "URP/Lit"}},
    {"ee7e4c9a5f6364b688a332c67fc32cca", {FAMILY_URP, MODEL_PHYSICAL, 0, .name = "URP/Complex Lit"}},
    {"8d2bb70cbf9db8d4da26e15b26e74248", {FAMILY_URP, MODEL_BLINN_PHONG, 0, .name = "URP/Simple Lit"}},
    {"650dd9526735d5b46b79224bc6e94025", {FAMILY_URP, MODEL_PHYSICAL, TRAIT_UNLIT | TRAIT_NO_SHADOWS, .name = "URP/Unlit"}},
    {"0ca6dca7396eb48e5849247ffd444914", {FAMILY_URP, MODEL_BAKED, TRAIT_NO_SHADOWS, .name = "URP/Baked Lit"}},
    {"b7839dad95683814aa64166edc107ae2", {FAMILY_URP, MODEL_PHYSICAL, URP_PARTICLE, .name = "URP/Particles/Lit"}},
    {"8516d7a69675844a7a0b7095af7c46af", {FAMILY_URP, MODEL_BLINN_PHONG, URP_PARTICLE, .name = "URP/Particles/Simple Lit"}},
    {"0406db5a14f94604a8c57ccfbc9f3b46", {FAMILY_URP, MODEL_PHYSICAL, URP_PARTICLE | TRAIT_UNLIT, .name = "URP/Particles/Unlit"}},
    {"e260cfa7296ee7642b167f1eb5be5023", {FAMILY_LEGACY, MODEL_PHYSICAL, SPRITE, SURFACE_TRANSPARENT, .name = "URP/2D/Sprite-Lit-Default"}},
    {"13c02b14c4d048fa9653293d54f6e0e1", {FAMILY_LEGACY, MODEL_PHYSICAL, SPRITE, SURFACE_TRANSPARENT, .name = "URP/2D/Sprite-Unlit-Default"}},
};
// clang-format on

const ShaderTraits *builtin_shader(int64_t id) {
    for (size_t i = 0; i < COUNT_OF(builtin_shaders); i++) {
        if (builtin_shaders[i].id == id) {
            return &builtin_shaders[i].traits;
        }
    }
    return NULL;
}

const ShaderTraits *stock_shader(const Field *reference) {
    // A few, such as GUI/Text Shader, are kept with the default resources. No ID is in both.
    if (reference_has_guid(reference, GUID_BUILTIN_EXTRA) ||
        reference_has_guid(reference, GUID_DEFAULT_RESOURCES)) {
        return builtin_shader(reference_id(reference));
    }
    for (size_t i = 0; i < COUNT_OF(urp_shaders); i++) {
        if (reference_has_guid(reference, urp_shaders[i].guid)) {
            return &urp_shaders[i].traits;
        }
    }
    return NULL;
}

bool needs_builtin_pipeline(const ShaderTraits *traits) {
    const bool builtin = traits->family == FAMILY_STANDARD || traits->family == FAMILY_LEGACY;
    return builtin && !(traits->flags & TRAIT_UNLIT);
}
