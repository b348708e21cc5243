#include "load/unity/material_look.h"

#include "load/unity/material_asset.h"
#include "load/unity/shaders.h"
#include "load/unity/textures.h"

// The properties that hold each thing, by shader family.
typedef struct PropertyNames {
    const char *color, *texture, *smoothness, *normal_map, *metallic_map;
} PropertyNames;

static const PropertyNames property_names[] = {
    [FAMILY_STANDARD] = {"_Color", "_MainTex", "_Glossiness", "_BumpMap", "_MetallicGlossMap"},
    [FAMILY_URP] = {"_BaseColor _Color", "_BaseMap", "_Smoothness", "_BumpMap",
                    "_MetallicGlossMap"},
    [FAMILY_LEGACY] = {"_Color", "_MainTex", "", "_BumpMap", ""},
    [FAMILY_CUSTOM] = {"_UnlitColor _MainColor _BaseColor _Base_Color _Color _TintColor _Tint "
                       "_AlbedoColor baseColorFactor Color_*",
                       "_UnlitColorMap _BaseColorMap _BaseMap _MainTex _MainTexture _Albedo* "
                       "_Diffuse* _Texture* baseColorTexture Texture2D_*",
                       "_Smoothness _Glossiness", "_BumpMap _NormalMap", "_MetallicGlossMap"},
};

typedef struct Look {
    Import *import;
    Entry entry;
    MaterialAsset material;
    ShaderTraits traits;
    const PropertyNames *names;
} Look;

static bool has_trait(const Look *look, uint32_t trait) {
    return (look->traits.flags & trait) != 0;
}

// Surface

// From Unity's BlendMode numbers.
static BlendMode blend_from_factors(const MaterialAsset *material) {
    enum { ZERO, ONE, DST_COLOR, SRC_COLOR, SRC_ALPHA = 5, ONE_MINUS_SRC_ALPHA = 10 };
    const float source = material_float(material, "_SrcBlend _BlendSrc", SRC_ALPHA);
    const float destination = material_float(material, "_DstBlend _BlendDst", ZERO);
    if (destination == ONE) {
        return BLEND_ADDITIVE;
    }
    if (source == DST_COLOR || destination == SRC_COLOR) {
        return BLEND_MULTIPLY;
    }
    return source == ONE && destination == ONE_MINUS_SRC_ALPHA ? BLEND_PREMULTIPLY : BLEND_ALPHA;
}

static Surface surface_of(const Look *look, int64_t queue) {
    const MaterialAsset *material = &look->material;
    const ShaderFamily family = look->traits.family;
    if (family == FAMILY_STANDARD) {
        const float mode = material_float(material, "_Mode", 0);
        return mode >= 2 ? SURFACE_TRANSPARENT : mode == 1 ? SURFACE_CUTOUT : SURFACE_OPAQUE;
    }
    if (family == FAMILY_LEGACY || look->traits.surface != SURFACE_OPAQUE) {
        return look->traits.surface;
    }
    if (material_float(material, "_SurfaceType _Surface", 0) == 1 ||
        (family == FAMILY_CUSTOM && queue > QUEUE_LAST_OPAQUE)) {
        return SURFACE_TRANSPARENT;
    }
    return material_float(material, "_AlphaCutoffEnable _AlphaClip", 0) != 0 ||
                   (family == FAMILY_CUSTOM && material_has_keyword(material, "_ALPHATEST_ON"))
               ? SURFACE_CUTOUT
               : SURFACE_OPAQUE;
}

static BlendMode blend_of(const Look *look) {
    if (look->traits.blend != BLEND_OFF) {
        return look->traits.blend;
    }
    return look->traits.family == FAMILY_LEGACY ? BLEND_ALPHA : blend_from_factors(&look->material);
}

static void put_blend(Entry material, BlendMode blend) {
    static const char *const names[] = {[BLEND_PREMULTIPLY] = "premultiply",
                                        [BLEND_ADDITIVE] = "additive",
                                        [BLEND_MULTIPLY] = "multiply"};
    put_text(material, "blend", "", names[blend]);
}

static void put_cull(const Look *look) {
    enum { OFF, FRONT, BACK };
    const bool fixed =
        look->traits.family == FAMILY_LEGACY ||
        (look->traits.family == FAMILY_STANDARD && !has_trait(look, TRAIT_VERTEX_COLORS));
    const float cull = has_trait(look, TRAIT_TWO_SIDED) ? OFF
                       : fixed                          ? BACK
                               : material_float(&look->material, "_Cull _CullMode", BACK);
    put_text(look->entry, "cull", "", cull == OFF ? "off" : cull == FRONT ? "front" : NULL);
}

static Surface put_surface(const Look *look) {
    static const char *const names[] = {NULL, "cutout", "transparent"};
    const int64_t queue = field_int(look->entry.fields, "m_CustomRenderQueue", -1);
    const Surface surface = surface_of(look, queue);
    Material usual = material_default();
    material_set_surface(&usual, surface);
    put_text(look->entry, "surface", "", names[surface]);
    if (queue >= 0) {
        put_number(look->entry, "queue", "m_CustomRenderQueue",
                   (double)(queue < 5000 ? queue : 5000), usual.queue);
    }
    if (surface == SURFACE_CUTOUT) {
        const float cutoff = material_float(&look->material, "_AlphaCutoff _Cutoff", 0.5f);
        put_number(look->entry, "cutoff", "", range_clamp(RANGE_UNIT, cutoff), 0.5f);
    } else if (surface == SURFACE_TRANSPARENT) {
        put_blend(look->entry, blend_of(look));
    }
    put_cull(look);
    put_flag(look->entry, "shadow_caster", "m_Shader", !has_trait(look, TRAIT_NO_SHADOW_CASTER),
             true);
    return surface;
}

// Colours and maps

static void put_base_color(const Look *look, Surface surface) {
    vec4s color = COLOR_WHITE;
    if (has_trait(look, TRAIT_DOUBLE_TINT)) {
        color = glms_vec4_scale(
            material_color(&look->material, "_TintColor", VEC4(0.5f, 0.5f, 0.5f, 0.5f)), 2);
    } else if (!has_trait(look, TRAIT_NO_COLOR)) {
        color = material_color(&look->material, look->names->color, COLOR_WHITE);
    }
    color_take_intensity(&color);
    color.w = surface == SURFACE_OPAQUE ? 1 : color.w;
    put_color(look->entry, "color", "m_SavedProperties.m_Colors", color, COLOR_WHITE);
}

static bool put_map(const Look *look, const char *key, const char *names, bool srgb) {
    const Field *reference = field_get(material_texture(&look->material, names), "m_Texture");
    const TextureUse texture = texture_resolve(look->import, reference, srgb);
    // Unity can derive a normal map from a picture of heights, which is no normal map itself.
    if (field_flag(texture.importer, "bumpmap.convertToNormalMap", false) && !srgb) {
        import_omit(look->import, OMIT_UNREADABLE, texture.path);
        return false;
    }
    put_texture(entry_from(look->entry, reference), key, &texture, WINDOW_WHOLE);
    return texture_found(&texture);
}

// Unity's lit shaders place every map as the main one.
static void put_tiling(const Look *look) {
    const Entry slot =
        entry_from(look->entry, material_slot(&look->material, look->names->texture));
    copy_vec2(slot, "tiling", "m_Scale", VEC2(1, 1), RANGE_ANY);
    copy_vec2(slot, "offset", "m_Offset", VEC2(0, 0), RANGE_ANY);
}

static void put_property(const Look *look, const char *key, const char *names, float usual,
                         Range range) {
    put_number(look->entry, key, "m_SavedProperties.m_Floats",
               range_clamp(range, material_float(&look->material, names, usual)), usual);
}

static bool put_reflectance(const Look *look) {
    const MaterialAsset *material = &look->material;
    const ShaderFamily family = look->traits.family;
    const bool metallic =
        !has_trait(look, TRAIT_NOT_METALLIC) &&
        (family != FAMILY_URP || material_float(material, "_WorkflowMode", 1) != 0);
    const bool mapped = metallic && put_map(look, "metallic_map", look->names->metallic_map, false);
    if (metallic && !mapped) {
        const float saved = range_clamp(RANGE_UNIT, material_float(material, "_Metallic", 0));
        // Standard declares its slider to be in gamma space.
        put_number(look->entry, "metallic", "m_SavedProperties.m_Floats",
                   family == FAMILY_STANDARD ? fminf(srgb_to_linear(saved), 1) : saved, 0);
    }
    const bool simple_lit = family == FAMILY_URP && has_trait(look, TRAIT_NOT_METALLIC);
    if (has_trait(look, TRAIT_MATTE) ||
        (simple_lit && !material_has_keyword(material, "_SPECULAR_COLOR")) ||
        (family == FAMILY_CUSTOM && material_float(material, look->names->smoothness, -1) < 0)) {
        put_number(look->entry, "smoothness", "m_Shader", 0, 0.5f);
    } else {
        put_property(look, "smoothness",
                     mapped && family == FAMILY_STANDARD ? "_GlossMapScale"
                                                         : look->names->smoothness,
                     0.5f, RANGE_UNIT);
    }
    return mapped;
}

static bool put_emission(const Look *look) {
    vec4s color = material_color(&look->material, "_EmissionColor", VEC4(0, 0, 0, 1));
    color.w = 1;
    if (look->traits.family == FAMILY_LEGACY || glms_vec3_max(glms_vec3(color)) <= 0 ||
        !material_has_keyword(&look->material, "_EMISSION")) {
        return false;
    }
    // Without its map, the whole surface would glow.
    const bool mapped = put_map(look, "emission_map", "_EmissionMap", true);
    if (!mapped && material_texture(&look->material, "_EmissionMap")) {
        return false;
    }
    // Standard's colour is sRGB, even above 1. URP's is linear.
    const bool linear = look->traits.family != FAMILY_STANDARD;
    const float intensity = powf(color_take_intensity(&color), linear ? 1 : 2.2f);
    for (int i = 0; linear && i < 3; i++) {
        color.raw[i] = linear_to_srgb(color.raw[i]);
    }
    put_color(look->entry, "emission", "m_SavedProperties.m_Colors", color, COLOR_ALWAYS);
    put_number(look->entry, "emission_intensity", "m_SavedProperties.m_Colors",
               range_clamp(RANGE_NOT_NEGATIVE, intensity), 1);
    return mapped;
}

// True when it wrote any map.
static bool put_lighting(const Look *look) {
    bool mapped = put_reflectance(look);
    if (put_map(look, "normal_map", look->names->normal_map, false)) {
        put_property(look, "normal_scale", "_BumpScale _NormalScale", 1, (Range){-100, 100});
        mapped = true;
    }
    if (look->traits.family != FAMILY_LEGACY &&
        put_map(look, "occlusion_map", "_OcclusionMap", false)) {
        put_property(look, "occlusion_strength", "_OcclusionStrength", 1, RANGE_UNIT);
        mapped = true;
    }
    return put_emission(look) || mapped;
}

static Look read_look(Import *import, const Field *fields) {
    Look look = {.import = import,
                 .material = material_asset_read(&import->project, fields),
                 .traits = shader_traits(import, field_get(fields, "m_Shader"))};
    look.material.source = look.traits.source;
    look.names = &property_names[look.traits.family];
    return look;
}

bool put_material_look(Import *import, Entry material) {
    Look look = read_look(import, material.fields);
    look.entry = material;
    put_text(look.entry, "shader", "m_Shader", has_trait(&look, TRAIT_UNLIT) ? "unlit" : NULL);
    put_base_color(&look, put_surface(&look));
    bool mapped =
        !has_trait(&look, TRAIT_NO_TEXTURE) && put_map(&look, "texture", look.names->texture, true);
    if (!has_trait(&look, TRAIT_UNLIT)) {
        mapped |= put_lighting(&look);
    }
    if (mapped) {
        put_tiling(&look);
    }
    return has_trait(&look, TRAIT_VERTEX_COLORS);
}

void put_sprite_look(Import *import, Entry material, const Field *saved) {
    put_text(material, "shader", "", "unlit");
    put_text(material, "surface", "", "transparent");
    put_text(material, "cull", "", "off");
    if (saved) {
        const Look look = read_look(import, saved);
        put_blend(material, blend_of(&look));
    }
}
