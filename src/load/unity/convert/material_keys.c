#include "load/unity/convert/material_keys.h"

#include "load/unity/convert/shaders.h"
#include "load/unity/convert/textures.h"
#include "load/unity/project/material_asset.h"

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

typedef struct MaterialImport {
    Import *import;
    Entry entry;
    MaterialAsset material;
    ShaderTraits traits;
    const PropertyNames *names;
} MaterialImport;

static bool has_trait(const MaterialImport *source, uint32_t trait) {
    return (source->traits.flags & trait) != 0;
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

static Surface surface_of(const MaterialImport *source, int64_t queue) {
    const MaterialAsset *material = &source->material;
    const ShaderFamily family = source->traits.family;
    if (family == FAMILY_STANDARD) {
        const float mode = material_float(material, "_Mode", 0);
        return mode >= 2 ? SURFACE_TRANSPARENT : mode == 1 ? SURFACE_CUTOUT : SURFACE_OPAQUE;
    }
    if (family == FAMILY_LEGACY || source->traits.surface != SURFACE_OPAQUE) {
        return source->traits.surface;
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

static BlendMode blend_of(const MaterialImport *source) {
    if (source->traits.blend != BLEND_OFF) {
        return source->traits.blend;
    }
    return source->traits.family == FAMILY_LEGACY ? BLEND_ALPHA
                                                  : blend_from_factors(&source->material);
}

static void put_blend(Entry material, BlendMode blend) {
    static const char *const names[] = {[BLEND_PREMULTIPLY] = "premultiply",
                                        [BLEND_ADDITIVE] = "additive",
                                        [BLEND_MULTIPLY] = "multiply"};
    put_text(material, "blend", "", names[blend]);
}

static void put_cull(const MaterialImport *source) {
    enum { OFF, FRONT, BACK };
    const bool fixed =
        source->traits.family == FAMILY_LEGACY ||
        (source->traits.family == FAMILY_STANDARD && !has_trait(source, TRAIT_VERTEX_COLORS));
    const float cull = has_trait(source, TRAIT_TWO_SIDED) ? OFF
                       : fixed                            ? BACK
                               : material_float(&source->material, "_Cull _CullMode", BACK);
    put_text(source->entry, "cull", "", cull == OFF ? "off" : cull == FRONT ? "front" : NULL);
}

static Surface put_surface(const MaterialImport *source) {
    static const char *const names[] = {NULL, "cutout", "transparent"};
    const int64_t queue = field_int(source->entry.fields, "m_CustomRenderQueue", -1);
    const Surface surface = surface_of(source, queue);
    Material default_value = material_default();
    material_set_surface(&default_value, surface);
    put_text(source->entry, "surface", "", names[surface]);
    if (queue >= 0) {
        put_number(source->entry, "queue", "m_CustomRenderQueue",
                   (double)(queue < 5000 ? queue : 5000), default_value.queue);
    }
    if (surface == SURFACE_CUTOUT) {
        const float cutoff = material_float(&source->material, "_AlphaCutoff _Cutoff", 0.5f);
        put_number(source->entry, "cutoff", "", interval_clamp(INTERVAL_UNIT, cutoff), 0.5f);
    } else if (surface == SURFACE_TRANSPARENT) {
        put_blend(source->entry, blend_of(source));
    }
    put_cull(source);
    put_flag(source->entry, "shadow_caster", "m_Shader", !has_trait(source, TRAIT_NO_SHADOW_CASTER),
             true);
    return surface;
}

// Colours and maps

static void put_base_color(const MaterialImport *source, Surface surface) {
    vec4s color = COLOR_WHITE;
    if (has_trait(source, TRAIT_DOUBLE_TINT)) {
        color = glms_vec4_scale(
            material_color(&source->material, "_TintColor", VEC4(0.5f, 0.5f, 0.5f, 0.5f)), 2);
    } else if (!has_trait(source, TRAIT_NO_COLOR)) {
        color = material_color(&source->material, source->names->color, COLOR_WHITE);
    }
    color_take_intensity(&color);
    color.w = surface == SURFACE_OPAQUE ? 1 : color.w;
    put_color(source->entry, "color", "m_SavedProperties.m_Colors", color, COLOR_WHITE);
}

static bool put_map(const MaterialImport *source, const char *key, const char *names, bool srgb) {
    const Field *reference = field_get(material_texture(&source->material, names), "m_Texture");
    const TextureUse texture = texture_resolve(source->import, reference, srgb);
    // Unity can derive a normal map from a picture of heights, which is no normal map itself.
    if (field_flag(texture.importer, "bumpmap.convertToNormalMap", false) && !srgb) {
        import_omit(source->import, OMIT_UNREADABLE, texture.path);
        return false;
    }
    put_texture(entry_from(source->entry, reference), key, &texture, WINDOW_WHOLE);
    return texture_found(&texture);
}

// Unity's lit shaders place every map as the main one.
static void put_tiling(const MaterialImport *source) {
    const Entry slot =
        entry_from(source->entry, material_slot(&source->material, source->names->texture));
    copy_vec2(slot, "tiling", "m_Scale", VEC2(1, 1), INTERVAL_ANY);
    copy_vec2(slot, "offset", "m_Offset", VEC2(0, 0), INTERVAL_ANY);
}

static void put_property(const MaterialImport *source, const char *key, const char *names,
                         float default_value, Interval range) {
    put_number(source->entry, key, "m_SavedProperties.m_Floats",
               interval_clamp(range, material_float(&source->material, names, default_value)),
               default_value);
}

static bool put_reflectance(const MaterialImport *source) {
    const MaterialAsset *material = &source->material;
    const ShaderFamily family = source->traits.family;
    const bool metallic =
        !has_trait(source, TRAIT_NOT_METALLIC) &&
        (family != FAMILY_URP || material_float(material, "_WorkflowMode", 1) != 0);
    const bool mapped =
        metallic && put_map(source, "metallic_map", source->names->metallic_map, false);
    if (metallic && !mapped) {
        const float saved = interval_clamp(INTERVAL_UNIT, material_float(material, "_Metallic", 0));
        // Standard declares its slider to be in gamma space.
        put_number(source->entry, "metallic", "m_SavedProperties.m_Floats",
                   family == FAMILY_STANDARD ? fminf(srgb_to_linear(saved), 1) : saved, 0);
    }
    const bool simple_lit = family == FAMILY_URP && has_trait(source, TRAIT_NOT_METALLIC);
    if (has_trait(source, TRAIT_MATTE) ||
        (simple_lit && !material_has_keyword(material, "_SPECULAR_COLOR")) ||
        (family == FAMILY_CUSTOM && material_float(material, source->names->smoothness, -1) < 0)) {
        put_number(source->entry, "smoothness", "m_Shader", 0, 0.5f);
    } else {
        put_property(source, "smoothness",
                     mapped && family == FAMILY_STANDARD ? "_GlossMapScale"
                                                         : source->names->smoothness,
                     0.5f, INTERVAL_UNIT);
    }
    return mapped;
}

static bool put_emission(const MaterialImport *source) {
    vec4s color = material_color(&source->material, "_EmissionColor", VEC4(0, 0, 0, 1));
    color.w = 1;
    if (source->traits.family == FAMILY_LEGACY || glms_vec3_max(glms_vec3(color)) <= 0 ||
        !material_has_keyword(&source->material, "_EMISSION")) {
        return false;
    }
    // Without its map, the whole surface would glow.
    const bool mapped = put_map(source, "emission_map", "_EmissionMap", true);
    if (!mapped && material_texture(&source->material, "_EmissionMap")) {
        return false;
    }
    // Standard's colour is sRGB, even above 1. URP's is linear.
    const bool linear = source->traits.family != FAMILY_STANDARD;
    const float intensity = powf(color_take_intensity(&color), linear ? 1 : 2.2f);
    for (int i = 0; linear && i < 3; i++) {
        color.raw[i] = linear_to_srgb(color.raw[i]);
    }
    put_color(source->entry, "emission", "m_SavedProperties.m_Colors", color, COLOR_ALWAYS);
    put_number(source->entry, "emission_intensity", "m_SavedProperties.m_Colors",
               interval_clamp(INTERVAL_NOT_NEGATIVE, intensity), 1);
    return mapped;
}

// True when it wrote any map.
static bool put_lighting(const MaterialImport *source) {
    bool mapped = put_reflectance(source);
    if (put_map(source, "normal_map", source->names->normal_map, false)) {
        put_property(source, "normal_scale", "_BumpScale _NormalScale", 1, (Interval){-100, 100});
        mapped = true;
    }
    if (source->traits.family != FAMILY_LEGACY &&
        put_map(source, "occlusion_map", "_OcclusionMap", false)) {
        put_property(source, "occlusion_strength", "_OcclusionStrength", 1, INTERVAL_UNIT);
        mapped = true;
    }
    return put_emission(source) || mapped;
}

static MaterialImport read_keys(Import *import, const Field *fields) {
    MaterialImport source = {.import = import,
                             .material = material_asset_read(&import->project, fields),
                             .traits = shader_traits(import, field_get(fields, "m_Shader"))};
    source.material.source = source.traits.source;
    source.names = &property_names[source.traits.family];
    return source;
}

bool put_material_keys(Import *import, Entry material) {
    MaterialImport source = read_keys(import, material.fields);
    source.entry = material;
    put_text(source.entry, "shader", "m_Shader", has_trait(&source, TRAIT_UNLIT) ? "unlit" : NULL);
    put_base_color(&source, put_surface(&source));
    bool mapped = !has_trait(&source, TRAIT_NO_TEXTURE) &&
                  put_map(&source, "texture", source.names->texture, true);
    if (!has_trait(&source, TRAIT_UNLIT)) {
        mapped |= put_lighting(&source);
    }
    if (mapped) {
        put_tiling(&source);
    }
    return has_trait(&source, TRAIT_VERTEX_COLORS);
}

void put_sprite_keys(Import *import, Entry material, const Field *saved) {
    put_text(material, "shader", "", "unlit");
    put_text(material, "surface", "", "transparent");
    put_text(material, "cull", "", "off");
    if (saved) {
        const MaterialImport source = read_keys(import, saved);
        put_blend(material, blend_of(&source));
    }
}
