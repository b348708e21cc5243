#include "load/unity/convert/materials/material_lighting.h"

#include "load/unity/convert/colors.h"
#include "load/unity/convert/materials/textures.h"

#define DEFAULT_SPECULAR VEC4(0.2f, 0.2f, 0.2f, 1)
#define INTERVAL_STRENGTH ((Interval){-100, 100})

static bool is_family(const MaterialImport *source, ShaderFamily family) {
    return source->traits.family == family;
}

static void put_specular_color(const MaterialImport *source, vec4s saved) {
    put_color(source->entry, "specular_color", PATH_COLORS, glms_vec4(glms_vec3(saved), 1),
              DEFAULT_SPECULAR);
}

static void put_smoothness(const MaterialImport *source, float smoothness) {
    put_number(source->entry, "smoothness", PATH_FLOATS, interval_clamp(INTERVAL_UNIT, smoothness),
               0.5f);
}

// Physical

static bool put_metallic(const MaterialImport *source) {
    // Autodesk's map has no smoothness in its alpha, but is opaque, so it reads the same.
    if (put_map(source, "metallic_map", "_MetallicGlossMap", false)) {
        return true;
    }
    // The slider is tagged [Gamma] in Standard.
    const float saved =
        interval_clamp(INTERVAL_UNIT, material_float(&source->material, "_Metallic", 0));
    const bool tagged = is_family(source, FAMILY_STANDARD) || source->early_lightweight;
    put_number(source->entry, "metallic", PATH_FLOATS,
               tagged ? saved_to_scene_space(source->import, saved) : saved, 0);
    return false;
}

// The map takes the colour's place.
static bool put_specular_setup(const MaterialImport *source) {
    const bool mapped = put_map(source, "specular_map", "_SpecGlossMap", true);
    put_text(source->entry, "workflow", "m_Shader", "specular");
    put_specular_color(source,
                       mapped ? COLOR_WHITE
                              : material_color(&source->material, "_SpecColor", DEFAULT_SPECULAR));
    return mapped;
}

static bool put_physical(const MaterialImport *source) {
    const MaterialAsset *material = &source->material;
    const bool specular =
        has_trait(source, TRAIT_SPECULAR_SETUP) ||
        (is_family(source, FAMILY_URP) && material_float(material, "_WorkflowMode", 1) == 0);
    const bool mapped = specular ? put_specular_setup(source) : put_metallic(source);
    const bool from_base = has_keyword(source, "_SMOOTHNESS_TEXTURE_ALBEDO_CHANNEL_A");
    const bool standard_names = is_family(source, FAMILY_STANDARD) || source->early_lightweight;
    const bool own_scale =
        standard_names && !has_trait(source, TRAIT_PARTICLES) && (mapped || from_base);
    if (has_trait(source, TRAIT_ROUGHNESS)) {
        put_smoothness(source, 1 - material_float(material, "_Glossiness", 0.5f));
        if (material_texture(material, "_SpecGlossMap")) {
            material_gap(source, "a roughness map", "with the slider's roughness");
        }
    } else if (own_scale) {
        put_smoothness(source, material_float(material, "_GlossMapScale", 1));
    } else {
        put_smoothness(source, material_float(material, source->names->smoothness,
                                              is_family(source, FAMILY_CUSTOM) ? 0 : 0.5f));
    }
    put_text(source->entry, "base_alpha", "", from_base ? "smoothness" : NULL);
    put_flag(source->entry, "specular_highlights", "",
             !has_keyword(source, "_SPECULARHIGHLIGHTS_OFF"), true);
    put_flag(source->entry, "environment_reflections", "",
             !has_keyword(source, "_ENVIRONMENTREFLECTIONS_OFF") &&
                 !has_keyword(source, "_GLOSSYREFLECTIONS_OFF"),
             true);
    if (has_keyword(source, "_CLEARCOAT") || has_keyword(source, "_CLEARCOATMAP")) {
        material_gap(source, "a clear coat", "without it");
    }
    return mapped;
}

// Blinn-Phong

// The exponent is 128 times _Shininess, and the scene's is 2^(10 smoothness + 1).
static float smoothness_of_shininess(const MaterialImport *source) {
    const float default_shininess = 10.0f / 128;
    const float exponent = 128 * material_float(&source->material, "_Shininess", default_shininess);
    return (log2f(fmaxf(exponent, 2)) - 1) / 10;
}

static void put_legacy_highlight(const MaterialImport *source) {
    const vec4s saved = material_color(&source->material, "_SpecColor", VEC4(0.5f, 0.5f, 0.5f, 1));
    put_specular_color(source, has_trait(source, TRAIT_WHITE_HIGHLIGHT) ? COLOR_WHITE : saved);
    put_smoothness(source, smoothness_of_shininess(source));
    put_text(source->entry, "base_alpha", "m_Shader", "specular");
}

static bool put_simple_highlight(const MaterialImport *source) {
    const vec4s saved =
        material_color(&source->material, "_SpecColor", VEC4(0.5f, 0.5f, 0.5f, 0.5f));
    const bool from_base = has_keyword(source, "_GLOSSINESS_FROM_BASE_ALPHA");
    put_specular_color(source, saved);
    if (source->early_lightweight) {
        put_smoothness(source, smoothness_of_shininess(source));
        put_text(source->entry, "base_alpha", "", from_base ? "specular" : NULL);
    } else {
        const vec4s base = material_color(&source->material, source->names->color, COLOR_WHITE);
        put_smoothness(source, from_base ? base.w : saved.w);
        put_text(source->entry, "base_alpha", "", from_base ? "smoothness" : NULL);
    }
    return has_keyword(source, "_SPECGLOSSMAP") &&
           put_map(source, "specular_map", "_SpecGlossMap", true);
}

static LightingModel lighting_model(const MaterialImport *source) {
    const bool matte = is_family(source, FAMILY_URP) && source->traits.model == MODEL_BLINN_PHONG &&
                       !has_keyword(source, "_SPECULAR_COLOR") &&
                       !has_keyword(source, "_SPECGLOSSMAP");
    return matte ? MODEL_LAMBERT : source->traits.model;
}

static bool put_gloss(const MaterialImport *source) {
    static const char *const names[] = {
        [MODEL_LAMBERT] = "lambert", [MODEL_BLINN_PHONG] = "blinn_phong", [MODEL_BAKED] = "baked"};
    const LightingModel model = lighting_model(source);
    put_text(source->entry, "lighting_model", "m_Shader", names[model]);
    if (model == MODEL_PHYSICAL) {
        return put_physical(source);
    }
    if (model == MODEL_BLINN_PHONG && is_family(source, FAMILY_LEGACY)) {
        put_legacy_highlight(source);
        return false;
    }
    return model == MODEL_BLINN_PHONG && put_simple_highlight(source);
}

// Maps

static bool put_normal_map(const MaterialImport *source) {
    if (is_family(source, FAMILY_LEGACY)) {
        // Legacy shaders place each map by its own slot, but the mobile ones do not.
        const vec4s window =
            has_trait(source, TRAIT_NO_COLOR) ? WINDOW_WHOLE : slot_window(source, "_BumpMap");
        return has_trait(source, TRAIT_BUMPED) &&
               put_placed_map(source, "normal_map", "_BumpMap", false, window);
    }
    if (!put_map(source, "normal_map", source->names->normal_map, false)) {
        return false;
    }
    if (source->traits.model == MODEL_PHYSICAL) {
        put_property(source, "normal_scale", "_BumpScale _NormalScale", 1, INTERVAL_STRENGTH);
    }
    return true;
}

static bool put_height_map(const MaterialImport *source) {
    if (!put_map(source, "height_map", "_ParallaxMap", false)) {
        return false;
    }
    put_property(source, "height_scale", "_Parallax", 0.02f, INTERVAL_STRENGTH);
    return true;
}

// Standard tiles the mesh's UVs for its detail maps; URP tiles those of the base map again.
static vec4s detail_window(const MaterialImport *source) {
    const vec4s own = slot_window(source, "_DetailAlbedoMap");
    const vec4s base =
        is_family(source, FAMILY_URP) ? slot_window(source, source->names->texture) : WINDOW_WHOLE;
    return VEC4(base.x * own.z + own.x, base.y * own.w + own.y, base.z * own.z, base.w * own.w);
}

static bool put_detail_maps(const MaterialImport *source) {
    const vec4s window = detail_window(source);
    const bool albedo = put_placed_map(source, "detail_map", "_DetailAlbedoMap", true, window);
    const bool normals =
        put_placed_map(source, "detail_normal_map", "_DetailNormalMap", false, window);
    if (albedo && is_family(source, FAMILY_URP)) {
        put_property(source, "detail_strength", "_DetailAlbedoMapScale", 1, (Interval){0, 100});
    }
    if (normals) {
        put_property(source, "detail_normal_scale", "_DetailNormalMapScale", 1, INTERVAL_STRENGTH);
    }
    if (!albedo && !normals) {
        return false;
    }
    if (is_family(source, FAMILY_STANDARD) && material_float(&source->material, "_UVSec", 0) != 0) {
        material_gap(source, "detail maps on the second UVs", "on the first");
    }
    return put_map(source, "detail_mask", "_DetailMask", false);
}

static bool put_physical_maps(const MaterialImport *source) {
    bool mapped = put_map(source, "occlusion_map", "_OcclusionMap", false);
    if (mapped) {
        put_property(source, "occlusion_strength", "_OcclusionStrength", 1, INTERVAL_UNIT);
    }
    if (!is_family(source, FAMILY_CUSTOM)) {
        mapped |= put_height_map(source);
        mapped |= put_detail_maps(source);
    }
    return mapped;
}

// Emission

static void put_emission_color(const MaterialImport *source, vec4s color) {
    put_bright_color(source->import, source->entry,
                     (ColorKeys){"emission", "emission_intensity", PATH_COLORS, COLOR_ALWAYS},
                     glms_vec4(glms_vec3_maxv(glms_vec3(color), glms_vec3_zero()), 1));
}

// These multiply the main texture.
static void put_legacy_emission(const MaterialImport *source) {
    const MaterialAsset *material = &source->material;
    vec4s color = glms_vec4_zero();
    if (has_trait(source, TRAIT_SELF_LIT)) {
        color = saved_color_to_scene_space(source->import,
                                           material_color(material, "_Color", COLOR_WHITE));
        color = glms_vec4_scale(color, material_float(material, "_Emission", 1));
        if (material_texture(material, "_Illum")) {
            material_gap(source, "a legacy illumination mask", "lit all over");
        }
    } else if (has_trait(source, TRAIT_VERTEX_LIT) && !has_trait(source, TRAIT_NO_COLOR)) {
        color = saved_color_to_scene_space(source->import,
                                           material_color(material, "_Emission", color));
    }
    if (glms_vec3_max(glms_vec3(color)) > 0) {
        put_emission_color(source, color);
        put_map(source, "emission_map", source->names->texture, true);
    }
}

static bool put_emission(const MaterialImport *source) {
    const vec4s saved = material_color(&source->material, "_EmissionColor", VEC4(0, 0, 0, 1));
    if (glms_vec3_max(glms_vec3(saved)) <= 0 || !has_keyword(source, "_EMISSION")) {
        return false;
    }
    // Without its map, the whole surface would glow.
    const bool mapped = put_map(source, "emission_map", "_EmissionMap", true);
    if (!mapped && material_texture(&source->material, "_EmissionMap")) {
        return false;
    }
    // URP tags the colour [HDR], which Unity never converts. Standard does not.
    const bool converted = is_family(source, FAMILY_STANDARD) || source->early_lightweight;
    put_emission_color(source,
                       converted ? saved_color_to_scene_space(source->import, saved) : saved);
    return mapped;
}

static bool put_legacy_extras(const MaterialImport *source) {
    put_legacy_emission(source);
    if (has_trait(source, TRAIT_DETAIL)) {
        put_placed_map(source, "detail_map", "_Detail", true, slot_window(source, "_Detail"));
    }
    return has_trait(source, TRAIT_PARALLAX) && put_height_map(source);
}

bool put_material_lighting(const MaterialImport *source) {
    bool mapped = put_gloss(source);
    put_flag(source->entry, "diffuse_lamps", "m_Shader", has_trait(source, TRAIT_NO_FORWARD_ADD),
             false);
    mapped |= put_normal_map(source);
    if (is_family(source, FAMILY_LEGACY)) {
        return put_legacy_extras(source) || mapped;
    }
    if (source->traits.model == MODEL_PHYSICAL && !has_trait(source, TRAIT_PARTICLES)) {
        mapped |= put_physical_maps(source);
    }
    if (source->traits.model != MODEL_BAKED) {
        mapped |= put_emission(source);
    }
    return mapped;
}
