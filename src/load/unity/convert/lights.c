#include "load/unity/convert/lights.h"

#include "base/limits.h"
#include "load/unity/graph/scripts.h"

// The values of a Light's m_Type; higher ones are area lights.
enum { TYPE_SPOT, TYPE_DIRECTIONAL, TYPE_POINT };

enum { LIGHTMAPPING_BAKED = 2 };

typedef struct Lighting {
    Import *import;
    const Entity *main; // directional
    const char *sun;    // its name, when that must be said
    float halo_strength;
    int32_t shadow_casters;
} Lighting;

static int64_t type_of(const Entity *light) {
    return field_int(&light->fields, "m_Type", TYPE_POINT);
}

static bool is_light(const Entity *entity) {
    return entity->class_id == CLASS_LIGHT && component_runs(entity);
}

static float saved_intensity(const Entity *light) {
    return interval_clamp(INTERVAL_NOT_NEGATIVE, field_float(&light->fields, "m_Intensity", 1));
}

// A black body's linear colour, with its brightest channel at 1. The chromaticity is Krystek's fit.
static vec3s temperature_color(float kelvin) {
    const float t = glm_clamp(kelvin, 1000, 20000);
    const float u = (0.860117757f + 1.54118254e-4f * t + 1.28641212e-7f * t * t) /
                    (1 + 8.42420235e-4f * t + 7.08145163e-7f * t * t);
    const float v = (0.317398726f + 4.22806245e-5f * t + 4.20481691e-8f * t * t) /
                    (1 - 2.89741816e-5f * t + 1.61456053e-7f * t * t);
    const vec3s xyz = VEC3(1.5f * u / v, 1, (2 - 0.5f * u - 5 * v) / v);
    const vec3s rgb = VEC3(glms_vec3_dot(xyz, VEC3(3.2406f, -1.5372f, -0.4986f)),
                           glms_vec3_dot(xyz, VEC3(-0.9689f, 1.8758f, 0.0415f)),
                           glms_vec3_dot(xyz, VEC3(0.0557f, -0.2040f, 1.0570f)));
    return glms_vec3_clamp(glms_vec3_divs(rgb, glms_vec3_max(rgb)), 0, 1);
}

static void put_emission(const Settings *settings, Entry entry, const Entity *light) {
    const float gamma = 2.2f;
    vec4s color = field_color(entry.fields, "m_Color", COLOR_WHITE);
    const float excess = powf(color_take_intensity(&color), gamma);
    if (settings->color_temperature && field_flag(entry.fields, "m_UseColorTemperature", false)) {
        const vec3s filter =
            temperature_color(field_float(entry.fields, "m_ColorTemperature", 6570));
        for (int i = 0; i < 3; i++) {
            color.raw[i] = linear_to_srgb(srgb_to_linear(color.raw[i]) * filter.raw[i]);
        }
    }
    color.w = 1;
    put_color(entry, "color", "m_Color", color, COLOR_WHITE);

    float intensity = saved_intensity(light);
    if (settings->kind == KIND_HDRP) {
        intensity = fminf(intensity, 1); // lux or candela, which HDRP's exposure brings into range
    } else if (!settings->linear_intensity) {
        intensity = powf(intensity, gamma);
    }
    put_number(entry, "intensity", "m_Intensity",
               interval_clamp(INTERVAL_NOT_NEGATIVE, intensity * excess), 1);
}

static void put_shape(Import *import, Entry entry, const Entity *light) {
    const int64_t type = type_of(light);
    put_text(entry, "type", "m_Type",
             type == TYPE_DIRECTIONAL ? "directional"
             : type == TYPE_POINT     ? "point"
                                      : "spot");
    if (type != TYPE_DIRECTIONAL) {
        copy_number(entry, "range", "m_Range", 10, INTERVAL_POSITIVE);
    }
    if (type == TYPE_SPOT) {
        const float outer = glm_clamp(field_float(entry.fields, "m_SpotAngle", 30), 1, 179);
        const float inner = field_float(entry.fields, "m_InnerSpotAngle", -1);
        put_number(entry, "spot_angle", "m_SpotAngle", outer, 30);
        if (import->settings.kind != KIND_BUILTIN && inner >= 0) { // Built-in ignores it
            put_number(entry, "inner_spot_angle", "m_InnerSpotAngle", fminf(inner, outer), NAN);
        }
    } else if (type != TYPE_DIRECTIONAL && type != TYPE_POINT) {
        put_number(entry, "spot_angle", "m_Type", 170, 30);
        import_omit(import, OMIT_AREA_LIGHT, light->owner->name);
    }
}

static ShadowType allowed_shadows(Lighting *lighting, const Entity *light, LightRules rules) {
    const bool directional = type_of(light) == TYPE_DIRECTIONAL;
    const int64_t wanted = field_int(&light->fields, "m_Shadows.m_Type", SHADOWS_NONE);
    // A scene can hold any number of baked lamps, and URP shadows no second directional light.
    const bool excluded =
        light != lighting->main &&
        (directional ? lighting->import->settings.kind == KIND_URP
                     : field_int(&light->fields, "m_Lightmapping", 0) == LIGHTMAPPING_BAKED);
    if (wanted <= SHADOWS_NONE || rules.best_shadows == SHADOWS_NONE || excluded) {
        return SHADOWS_NONE;
    }
    if (light != lighting->main && ++lighting->shadow_casters >= LIMIT_SHADOW_LIGHTS) {
        import_omit(lighting->import, OMIT_SHADOWS, light->owner->name);
        return SHADOWS_NONE;
    }
    return wanted == SHADOWS_HARD ? SHADOWS_HARD : rules.best_shadows;
}

static void put_shadows(Lighting *lighting, Entry entry, const Entity *light, LightRules rules) {
    const Settings *settings = &lighting->import->settings;
    const ShadowType shadows = allowed_shadows(lighting, light, rules);
    if (shadows == SHADOWS_NONE) {
        return;
    }
    put_text(entry, "shadows", "m_Shadows.m_Type", shadows == SHADOWS_SOFT ? "soft" : "hard");
    copy_number(entry, "shadow_strength", "m_Shadows.m_Strength", 1, INTERVAL_UNIT);
    if (type_of(light) != TYPE_POINT) {
        put_number(entry, "shadow_resolution", "m_Shadows", rules.shadow_resolution,
                   type_of(light) == TYPE_DIRECTIONAL ? 2048 : 1024);
    }
    if (type_of(light) == TYPE_DIRECTIONAL) {
        put_number(entry, "cascades", "m_Shadows", settings->cascades, 1);
        put_number(entry, "shadow_distance", "m_Shadows",
                   interval_clamp(INTERVAL_POSITIVE, settings->shadow_distance), 50);
    }
    const Interval biases = {0, 10};
    float bias = settings->shadow_bias;
    float normal_bias = settings->shadow_normal_bias;
    if (settings->kind == KIND_URP && !field_flag(object_script(light->owner, SCRIPT_LIGHT_DATA),
                                                  "m_UsePipelineSettings", true)) {
        bias = field_float(entry.fields, "m_Shadows.m_Bias", bias);
        normal_bias = field_float(entry.fields, "m_Shadows.m_NormalBias", normal_bias);
    }
    put_number(entry, "shadow_bias", "m_Shadows.m_Bias", interval_clamp(biases, bias), 1);
    put_number(entry, "shadow_normal_bias", "m_Shadows.m_NormalBias",
               interval_clamp(biases, normal_bias), 1);
}

// Only Built-in draws halos and these flares.
static void put_glows(const Lighting *lighting, Entry entry) {
    if (field_flag(entry.fields, "m_DrawHalo", false)) {
        const float size = field_float(entry.fields, "m_Range", 10) * lighting->halo_strength;
        put_number(entry_child(entry, "halo", entry.fields), "size", "m_DrawHalo",
                   interval_clamp(INTERVAL_POSITIVE, size), NAN);
    }
    put_flag(entry, "flare", "m_Flare", reference_id(field_get(entry.fields, "m_Flare")) != 0,
             false);
}

static Entry begin_light(Import *import, const Entity *component, const char *name) {
    const Entry entry = entry_append(import->root, "lights", &component->fields);
    put_text(entry, "name", "", *name ? name : NULL);
    put_pose(entry, component->owner);
    return entry;
}

static void write_light(Lighting *lighting, const Entity *light) {
    Import *import = lighting->import;
    const bool is_main = light == lighting->main;
    const LightRules rules = is_main ? import->settings.main_light : import->settings.other_lights;
    if (!rules.lit) {
        return;
    }
    const Entry entry =
        begin_light(import, light, is_main && lighting->sun ? lighting->sun : light->owner->name);
    if (field_int(entry.fields, "m_Lightmapping", 0) == LIGHTMAPPING_BAKED) {
        import_omit(import, OMIT_BAKED_LIGHT, light->owner->name);
    }
    put_shape(import, entry, light);
    put_emission(&import->settings, entry, light);
    copy_culling_mask(import, entry);
    put_shadows(lighting, entry, light, rules);
    if (import->settings.kind == KIND_BUILTIN) {
        put_glows(lighting, entry);
    }
    if (reference_id(field_get(entry.fields, "m_Cookie")) != 0) {
        import_omit(import, OMIT_COOKIE, light->owner->name);
    }
}

// The Halo component is a glow with no light.
static void write_halo(Import *import, const Entity *halo) {
    const Entry entry = begin_light(import, halo, halo->owner->name);
    put_text(entry, "type", "", "point");
    put_number(entry, "intensity", "", 0, 1);
    const Entry glow = entry_child(entry, "halo", entry.fields);
    vec4s color = field_color(entry.fields, "m_Color", COLOR_WHITE);
    color.w = 1;
    put_color(glow, "color", "m_Color", color, COLOR_WHITE);
    put_number(glow, "size", "m_Size",
               interval_clamp(INTERVAL_POSITIVE, field_float(entry.fields, "m_Size", 5)), NAN);
}

// The scene's sun source, or else its brightest directional light.
static void choose_main_light(Lighting *lighting, const Entity *render_settings) {
    Import *import = lighting->import;
    LIST_EACH (Entity *, entity, import->hierarchy.entities) {
        if (is_light(*entity) && type_of(*entity) == TYPE_DIRECTIONAL &&
            (!lighting->main || saved_intensity(*entity) > saved_intensity(lighting->main))) {
            lighting->main = *entity;
        }
    }
    const Field *fields = render_settings ? &render_settings->fields : NULL;
    const Entity *sun = fields ? entity_follow(render_settings, field_get(fields, "m_Sun")) : NULL;
    if (sun && is_light(sun) && type_of(sun) == TYPE_DIRECTIONAL && sun != lighting->main &&
        import->settings.main_light.lit) {
        const char *wanted = arena_printf(import_arena(import), "%s (sun)", sun->owner->name);
        lighting->main = sun;
        lighting->sun = import_claim_name(import, &import->node_names, wanted ? wanted : "");
        put_text(entry_child(import->root, "environment", fields), "sun", "m_Sun", lighting->sun);
    }
    lighting->halo_strength = field_float(fields, "m_HaloStrength", 0.5f);
}

void import_lights(Import *import, const Entity *render_settings) {
    Lighting lighting = {.import = import};
    choose_main_light(&lighting, render_settings);
    LIST_EACH (Entity *, entity, import->hierarchy.entities) {
        if (is_light(*entity)) {
            write_light(&lighting, *entity);
        } else if ((*entity)->class_id == CLASS_HALO && component_runs(*entity) &&
                   import->settings.kind == KIND_BUILTIN) {
            write_halo(import, *entity);
        }
    }
}

static void write_probe(Import *import, const Entity *probe) {
    const Entry entry = entry_append(import->root, "reflection_probes", &probe->fields);
    const vec3s zero = VEC3(0, 0, 0);
    const vec3s size = glms_vec3_abs(field_vec3(entry.fields, "m_BoxSize", VEC3(10, 10, 10)));
    put_text(entry, "name", "", *probe->owner->name ? probe->owner->name : NULL);
    put_floats(entry, "position", "", probe->owner->world.position.raw, zero.raw, 3);
    put_floats(entry, "box_size", "m_BoxSize", glms_vec3_clamp(size, 1e-3f, 1e9f).raw, NULL, 3);
    put_floats(entry, "box_offset", "m_BoxOffset",
               field_vec3(entry.fields, "m_BoxOffset", zero).raw, zero.raw, 3);
    copy_flag(entry, "box_projection", "m_BoxProjection", false);
    copy_number(entry, "blend_distance", "m_BlendDistance", 1, INTERVAL_NOT_NEGATIVE);
    put_number(entry, "importance", "m_Importance",
               floorf(glm_clamp(field_float(entry.fields, "m_Importance", 1), 0, INT16_MAX)), 1);
    copy_number(entry, "intensity", "m_IntensityMultiplier", 1, INTERVAL_NOT_NEGATIVE);
    const float side = glm_clamp(field_float(entry.fields, "m_Resolution", 128), 16, 512);
    put_number(entry, "resolution", "m_Resolution", exp2f(floorf(log2f(side))), 128);
    const float near = glm_clamp(field_float(entry.fields, "m_NearClip", 0.3f), 0.01f, 1e6f);
    put_number(entry, "near", "m_NearClip", near, 0.3f);
    put_number(entry, "far", "m_FarClip",
               fmaxf(field_float(entry.fields, "m_FarClip", 1000), near * 2), 1000);
    copy_culling_mask(import, entry);
}

void import_reflection_probes(Import *import) {
    LIST_EACH (Entity *, entity, import->hierarchy.entities) {
        if ((*entity)->class_id == CLASS_REFLECTION_PROBE && component_runs(*entity)) {
            write_probe(import, *entity);
        }
    }
}
