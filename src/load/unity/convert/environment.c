#include "load/unity/convert/environment.h"

#include "load/unity/convert/cameras.h"
#include "load/unity/convert/textures.h"
#include "load/unity/project/material_asset.h"

#define MID_GREY VEC4(0.5f, 0.5f, 0.5f, 1)

// The fileIDs of the built-in sky shaders.
enum {
    SHADER_SKY_CUBEMAP = 103,
    SHADER_SKY_SIX_SIDED = 104,
    SHADER_SKY_PROCEDURAL = 106,
    SHADER_SKY_PANORAMIC = 108,
    SHADER_SKY_MOBILE = 10700,
};

static vec4s opaque(vec4s color) {
    return glms_vec4(glms_vec3(color), 1);
}

static void put_sky_number(Entry sky, const char *key, const MaterialAsset *material,
                           const char *name, float default_value, Interval range) {
    put_number(sky, key, "", interval_clamp(range, material_float(material, name, default_value)),
               default_value);
}

static void put_procedural_sky(Entry environment, const MaterialAsset *material) {
    const vec4s ground = VEC4(0.369f, 0.349f, 0.341f, 1);
    const Entry sky = entry_child(environment, "skybox", material->ancestry[0]);
    put_text(sky, "type", "", "procedural");
    put_color(sky, "tint", "", opaque(material_color(material, "_SkyTint", MID_GREY)), MID_GREY);
    put_color(sky, "ground_color", "", opaque(material_color(material, "_GroundColor", ground)),
              ground);
    put_sky_number(sky, "exposure", material, "_Exposure", 1.3f, (Interval){0, 8});
    put_sky_number(sky, "atmosphere_thickness", material, "_AtmosphereThickness", 1,
                   (Interval){0, 5});
    put_sky_number(sky, "sun_size_convergence", material, "_SunSizeConvergence", 5,
                   (Interval){1, 10});
    put_sky_number(sky, "sun_size", material, "_SunSize", 0.04f,
                   (Interval){0, material_float(material, "_SunDisk", 2) == 0 ? 0 : 1});
}

static Entry begin_image_sky(Entry environment, const MaterialAsset *material, const char *type) {
    const Entry sky = entry_child(environment, "skybox", material->ancestry[0]);
    put_text(sky, "type", "", type);
    put_color(sky, "tint", "", opaque(material_color(material, "_Tint", MID_GREY)), MID_GREY);
    put_sky_number(sky, "exposure", material, "_Exposure", 1, (Interval){0, 8});
    put_sky_number(sky, "rotation", material, "_Rotation", 0, (Interval){-360, 360});
    return sky;
}

static TextureUse sky_image(Import *import, const MaterialAsset *material, const char *name) {
    return texture_resolve(import, field_get(material_texture(material, name), "m_Texture"), true);
}

static bool put_six_sided_sky(Import *import, Entry environment, const MaterialAsset *material) {
    static const char *const faces[SKY_FACE_COUNT][2] = {
        {"front", "_FrontTex"}, {"back", "_BackTex"}, {"left", "_LeftTex"},
        {"right", "_RightTex"}, {"up", "_UpTex"},     {"down", "_DownTex"}};
    const char *paths[SKY_FACE_COUNT];
    const char *any = NULL;
    for (int face = 0; face < SKY_FACE_COUNT; face++) {
        paths[face] = sky_image(import, material, faces[face][1]).path;
        any = any ? any : paths[face];
    }
    if (!any) {
        return false;
    }
    const Entry sky = begin_image_sky(environment, material, "six_sided");
    for (int face = 0; face < SKY_FACE_COUNT; face++) {
        // Skies often leave out the face that nobody sees.
        put_text(sky, faces[face][0], "", paths[face] ? paths[face] : any);
    }
    return true;
}

static bool put_panoramic_sky(Import *import, Entry environment, const MaterialAsset *material,
                              bool cubemap) {
    const TextureUse image = sky_image(import, material, cubemap ? "_Tex" : "_MainTex");
    // Unity tells a cubemap's layout by its shape: a panorama is twice as wide as it is high.
    if (!image.path || (cubemap && fabsf(image.size.x / image.size.y - 2) > 0.2f)) {
        return false;
    }
    put_text(begin_image_sky(environment, material, "panoramic"), "texture", "", image.path);
    return true;
}

static bool put_sky_material(Import *import, Entry environment, const MaterialAsset *material) {
    const Field *shader = field_get(material->ancestry[0], "m_Shader");
    switch (reference_has_guid(shader, GUID_BUILTIN_EXTRA) ? reference_id(shader) : 0) {
    case SHADER_SKY_PROCEDURAL:
        put_procedural_sky(environment, material);
        return true;
    case SHADER_SKY_SIX_SIDED:
    case SHADER_SKY_MOBILE:
        return put_six_sided_sky(import, environment, material);
    case SHADER_SKY_PANORAMIC:
        return put_panoramic_sky(import, environment, material, false);
    case SHADER_SKY_CUBEMAP:
        return put_panoramic_sky(import, environment, material, true);
    default:
        return false;
    }
}

// A camera's Skybox component replaces the scene's sky.
static const Field *sky_reference(const Import *import, const Field *render_settings) {
    const Entity *camera = find_sky_camera(&import->hierarchy);
    const Entity *own = object_component(camera ? camera->owner : NULL, CLASS_SKYBOX);
    const Field *reference = own ? field_get(&own->fields, "m_CustomSkybox") : NULL;
    return reference_id(reference) != 0 ? reference
                                        : field_get(render_settings, "m_SkyboxMaterial");
}

// False when the scene has no sky.
static bool put_sky(Import *import, Entry environment) {
    const Field *reference = sky_reference(import, environment.fields);
    if (!reference || import->settings.kind == KIND_HDRP) { // whose skies are in Volumes
        return true;
    }
    if (reference_id(reference) == 0) {
        entry_locate(environment, json_add_null(environment.document, environment.json, "skybox"),
                     "m_SkyboxMaterial");
        return false;
    }
    const Field *fields = project_fields(&import->project, reference);
    const MaterialAsset material = material_asset_read(&import->project, fields);
    if (fields && !put_sky_material(import, environment, &material)) {
        import_omit(import, OMIT_SKY, field_text(fields, "m_Name", NULL));
    }
    return true;
}

static void put_ambient(Entry environment, bool has_sky) {
    enum { MODE_SKYBOX, MODE_GRADIENT };
    static const char *const parts[][2] = {{"sky", "m_AmbientSkyColor"},
                                           {"equator", "m_AmbientEquatorColor"},
                                           {"ground", "m_AmbientGroundColor"}};
    const int64_t mode = field_int(environment.fields, "m_AmbientMode", MODE_SKYBOX);
    if (mode == MODE_SKYBOX && has_sky) {
        copy_number(environment, "ambient_intensity", "m_AmbientIntensity", 1, (Interval){0, 8});
        return;
    }
    const size_t count = mode == MODE_GRADIENT ? COUNT_OF(parts) : 1;
    vec3s colors[COUNT_OF(parts)];
    float brightest = 1;
    for (size_t i = 0; i < count; i++) {
        colors[i] = glms_vec3(
            field_color(environment.fields, parts[i][1], VEC4(0.212f, 0.227f, 0.259f, 1)));
        brightest = fmaxf(brightest, glms_vec3_max(colors[i]));
    }
    const Entry ambient =
        count > 1 ? entry_child(environment, "ambient", environment.fields) : environment;
    for (size_t i = 0; i < count; i++) {
        put_color(ambient, count > 1 ? parts[i][0] : "ambient", parts[i][1],
                  glms_vec4(glms_vec3_divs(colors[i], brightest), 1), COLOR_ALWAYS);
    }
    put_number(environment, "ambient_intensity", parts[0][1], fminf(powf(brightest, 2.2f), 1000),
               1);
}

static void put_fog(Entry environment) {
    const int64_t mode = field_int(environment.fields, "m_FogMode", FOG_EXPONENTIAL_SQUARED);
    const Entry fog = entry_child(environment, "fog", environment.fields);
    put_text(fog, "mode", "m_FogMode",
             mode == FOG_LINEAR        ? "linear"
             : mode == FOG_EXPONENTIAL ? "exponential"
                                       : "exponential_squared");
    put_color(fog, "color", "m_FogColor", opaque(field_color(fog.fields, "m_FogColor", MID_GREY)),
              MID_GREY);
    if (mode != FOG_LINEAR) {
        copy_number(fog, "density", "m_FogDensity", 0.01f, INTERVAL_NOT_NEGATIVE);
        return;
    }
    const float start = glm_clamp(field_float(fog.fields, "m_LinearFogStart", 0), -1e6f, 1e6f);
    const float nearest_end = start + fmaxf(fabsf(start), 1) * 1e-3f;
    put_number(fog, "start", "m_LinearFogStart", start, 0);
    put_number(fog, "end", "m_LinearFogEnd",
               fmaxf(field_float(fog.fields, "m_LinearFogEnd", 300), nearest_end), 300);
}

void import_environment(Import *import, const Field *render_settings) {
    const Entry environment = entry_child(import->root, "environment", render_settings);
    const bool has_sky = put_sky(import, environment);
    put_ambient(environment, has_sky);
    copy_number(environment, "reflection_intensity", "m_ReflectionIntensity", 1, INTERVAL_UNIT);
    if (field_flag(render_settings, "m_Fog", false) && import->settings.kind != KIND_HDRP) {
        put_fog(environment);
    }
    entry_collapse(import->root, "environment", NULL);
}
