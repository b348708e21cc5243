#include "load/unity/convert/shaders.h"

#include "io/path.h"

#include <string.h>

enum {
    DIFFUSE = TRAIT_NOT_METALLIC | TRAIT_MATTE,
    PLAIN_UNLIT = TRAIT_UNLIT | TRAIT_NO_SHADOW_CASTER,
    SPRITE = PLAIN_UNLIT | TRAIT_VERTEX_COLORS | TRAIT_TWO_SIDED,
};

typedef struct BuiltinShaders {
    int64_t first_id, last_id;
    ShaderFamily family;
    uint32_t flags;
    Surface surface;
    BlendMode blend;
} BuiltinShaders;

// The first match counts.
// clang-format off
static const BuiltinShaders builtin_shaders[] = {
    {45, 45, FAMILY_STANDARD, TRAIT_NOT_METALLIC, SURFACE_OPAQUE, BLEND_OFF},  // Standard (Specular setup)
    {46, 47, FAMILY_STANDARD, 0, SURFACE_OPAQUE, BLEND_OFF},                   // Standard, Autodesk Interactive
    {3, 4, FAMILY_LEGACY, TRAIT_NOT_METALLIC, SURFACE_OPAQUE, BLEND_OFF},      // Specular
    {30, 36, FAMILY_LEGACY, DIFFUSE, SURFACE_TRANSPARENT, BLEND_OFF},          // Transparent/*
    {50, 54, FAMILY_LEGACY, DIFFUSE, SURFACE_CUTOUT, BLEND_OFF},               // Transparent/Cutout/*
    {1, 44, FAMILY_LEGACY, DIFFUSE, SURFACE_OPAQUE, BLEND_OFF},                // Diffuse and its kin
    {200, 201, FAMILY_LEGACY, SPRITE | TRAIT_DOUBLE_TINT, SURFACE_TRANSPARENT, BLEND_ADDITIVE}, // Particles/*
    {202, 202, FAMILY_LEGACY, SPRITE | TRAIT_NO_COLOR, SURFACE_TRANSPARENT, BLEND_ADDITIVE},
    {205, 206, FAMILY_LEGACY, SPRITE | TRAIT_NO_COLOR, SURFACE_TRANSPARENT, BLEND_MULTIPLY},
    {203, 209, FAMILY_LEGACY, SPRITE | TRAIT_DOUBLE_TINT, SURFACE_TRANSPARENT, BLEND_OFF},
    {210, 210, FAMILY_STANDARD, TRAIT_VERTEX_COLORS, SURFACE_OPAQUE, BLEND_OFF}, // Particles/Standard *
    {211, 211, FAMILY_STANDARD, TRAIT_VERTEX_COLORS | TRAIT_UNLIT, SURFACE_OPAQUE, BLEND_OFF},
    {10701, 10707, FAMILY_LEGACY, DIFFUSE | TRAIT_NO_COLOR, SURFACE_OPAQUE, BLEND_OFF},  // Mobile/*
    {10708, 10708, FAMILY_LEGACY, TRAIT_UNLIT | TRAIT_NO_COLOR, SURFACE_OPAQUE, BLEND_OFF},
    {10720, 10720, FAMILY_LEGACY, SPRITE | TRAIT_NO_COLOR, SURFACE_TRANSPARENT, BLEND_ADDITIVE},
    {10721, 10722, FAMILY_LEGACY, SPRITE | TRAIT_NO_COLOR, SURFACE_TRANSPARENT, BLEND_OFF},
    {10723, 10723, FAMILY_LEGACY, SPRITE | TRAIT_NO_COLOR, SURFACE_TRANSPARENT, BLEND_MULTIPLY},
    {10750, 10750, FAMILY_LEGACY, PLAIN_UNLIT | TRAIT_NO_COLOR, SURFACE_TRANSPARENT, BLEND_OFF}, // Unlit/*
    {10751, 10751, FAMILY_LEGACY, PLAIN_UNLIT | TRAIT_NO_COLOR, SURFACE_CUTOUT, BLEND_OFF},
    {10752, 10752, FAMILY_LEGACY, PLAIN_UNLIT | TRAIT_NO_COLOR, SURFACE_OPAQUE, BLEND_OFF},
    {10755, 10755, FAMILY_LEGACY, PLAIN_UNLIT | TRAIT_NO_TEXTURE, SURFACE_OPAQUE, BLEND_OFF},
    {10753, 10800, FAMILY_LEGACY, SPRITE, SURFACE_TRANSPARENT, BLEND_OFF},     // Sprites/*, UI/*
};
// clang-format on

typedef struct PackageShader {
    const char *guid;
    ShaderFamily family;
    uint32_t flags;
} PackageShader;

static const PackageShader urp_shaders[] = {
    {"933532a4fcc9baf4fa0491de14d08ed7", FAMILY_URP, 0},                   // Lit
    {"ee7e4c9a5f6364b688a332c67fc32cca", FAMILY_URP, 0},                   // Complex Lit
    {"8d2bb70cbf9db8d4da26e15b26e74248", FAMILY_URP, TRAIT_NOT_METALLIC},  // Simple Lit
    {"650dd9526735d5b46b79224bc6e94025", FAMILY_URP, TRAIT_UNLIT},         // Unlit
    {"0ca6dca7396eb48e5849247ffd444914", FAMILY_URP, DIFFUSE},             // Baked Lit
    {"b7839dad95683814aa64166edc107ae2", FAMILY_URP, TRAIT_VERTEX_COLORS}, // Particles/*
    {"8516d7a69675844a7a0b7095af7c46af", FAMILY_URP, TRAIT_VERTEX_COLORS | TRAIT_NOT_METALLIC},
    {"0406db5a14f94604a8c57ccfbc9f3b46", FAMILY_URP, TRAIT_VERTEX_COLORS | TRAIT_UNLIT},
    {"e260cfa7296ee7642b167f1eb5be5023", FAMILY_LEGACY, SPRITE}, // 2D/Sprite-Lit-Default
    {"13c02b14c4d048fa9653293d54f6e0e1", FAMILY_LEGACY, SPRITE}, // 2D/Sprite-Unlit-Default
};

static bool find_known(const Field *reference, ShaderTraits *traits) {
    const int64_t id =
        reference_has_guid(reference, GUID_BUILTIN_EXTRA) ? reference_id(reference) : 0;
    for (size_t i = 0; i < COUNT_OF(builtin_shaders); i++) {
        const BuiltinShaders *known = &builtin_shaders[i];
        if (id >= known->first_id && id <= known->last_id) {
            *traits =
                (ShaderTraits){known->family, known->flags, known->surface, known->blend, NULL};
            return true;
        }
    }
    for (size_t i = 0; i < COUNT_OF(urp_shaders); i++) {
        const PackageShader *known = &urp_shaders[i];
        if (reference_has_guid(reference, known->guid)) {
            *traits = (ShaderTraits){.family = known->family,
                                     .flags = known->flags,
                                     .surface = known->flags == SPRITE ? SURFACE_TRANSPARENT
                                                                       : SURFACE_OPAQUE};
            return true;
        }
    }
    return false;
}

// Guesses from the source

// Whether the text holds one of the phrases, which are separated by bars.
static bool mentions(const char *text, const char *phrases) {
    const size_t size = strlen(text);
    while (*phrases) {
        const size_t length = strcspn(phrases, "|");
        if (memmem(text, size, phrases, length)) {
            return true;
        }
        phrases += length + (phrases[length] == '|');
    }
    return false;
}

// Lower case, with no spaces or line comments, so that phrases match however they were laid out.
static const char *condense(const char *source, Arena *arena) {
    char *text = arena_alloc(arena, strlen(source) + 1, 1);
    char *end = text;
    for (const char *at = source; text && *at; at++) {
        if (at[0] == '/' && at[1] == '/') {
            at += strcspn(at, "\n") - 1;
        } else if ((unsigned char)*at > ' ') {
            *end++ = (char)(*at >= 'A' && *at <= 'Z' ? *at - 'A' + 'a' : *at);
        }
    }
    return text ? text : "";
}

static void read_shader_lab(const char *text, ShaderTraits *traits) {
    if (!mentions(text, "#pragmasurface|forwardbase|universalforward|mainlight|_lightcolor0|"
                        "lighting|shadowcaster|shadows|usepass")) {
        traits->flags |= TRAIT_UNLIT;
    }
    if (mentions(text, "\"queue\"=\"transparent|\"queue\"=\"overlay")) {
        traits->surface = SURFACE_TRANSPARENT;
        if (mentions(text, "blenddstcolor|blendzerosrccolor")) {
            traits->blend = BLEND_MULTIPLY;
        } else if (mentions(text, "blendoneone|blendsrcalphaone") &&
                   !mentions(text, "oneminussrcalpha")) {
            traits->blend = BLEND_ADDITIVE;
        }
    } else if (mentions(text, "\"queue\"=\"alphatest|\"rendertype\"=\"transparentcutout")) {
        traits->surface = SURFACE_CUTOUT;
    }
    if (mentions(text, "culloff") && !mentions(text, "cullback|cull[")) {
        traits->flags |= TRAIT_TWO_SIDED;
    }
}

static void read_shader_graph(const char *text, ShaderTraits *traits) {
    if (mentions(text, "unlitsubtarget|unlitmasternode|spritelitsubtarget")) {
        traits->flags |= TRAIT_UNLIT;
    }
    if (mentions(text, "\"m_surfacetype\":1|\\\"m_surfacetype\\\":1|universalsprite")) {
        traits->surface = SURFACE_TRANSPARENT;
        traits->blend = mentions(text, "\"m_alphamode\":2") ? BLEND_ADDITIVE : BLEND_OFF;
    } else if (mentions(text, "\"m_alphaclip\":true")) {
        traits->surface = SURFACE_CUTOUT;
    }
    if (mentions(text, "\"m_renderface\":0|\"m_twosided\":true|universalsprite")) {
        traits->flags |= TRAIT_TWO_SIDED;
    }
    if (mentions(text, "vertexcolornode")) {
        traits->flags |= TRAIT_VERTEX_COLORS;
    }
}

static ShaderTraits guess(Import *import, const Asset *asset) {
    ShaderTraits traits = {.family = FAMILY_CUSTOM};
    const char *path = asset ? asset->path : NULL;
    const bool graph = path && path_has_extension(path, ".shadergraph");
    if (graph || (path && path_has_extension(path, ".shader"))) {
        traits.source = project_optional_text(&import->project, path);
    }
    if (traits.source) {
        const char *text = condense(traits.source, import_arena(import));
        (graph ? read_shader_graph : read_shader_lab)(text, &traits);
    }
    import_omit(import, OMIT_CUSTOM_SHADER, path ? path_name(path) : NULL);
    return traits;
}

ShaderTraits shader_traits(Import *import, const Field *reference) {
    ShaderTraits traits;
    if (find_known(reference, &traits)) {
        return traits;
    }
    const char *guid = reference_guid(reference);
    const ShaderTraits *guessed = map_get_name(&import->shaders, guid);
    if (guessed) {
        return *guessed;
    }
    Arena *arena = import_arena(import);
    traits = guess(import, project_asset(&import->project, reference));
    map_put_name(&import->shaders, arena, guid, arena_copy(arena, &traits, sizeof traits));
    return traits;
}
