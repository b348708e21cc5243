#include "load/unity/convert/lighting/skybox.h"

#include "load/unity/convert/cameras/cameras.h"
#include "load/unity/convert/colors.h"
#include "load/unity/convert/lighting/lights.h"
#include "load/unity/convert/materials/project_shaders.h"
#include "load/unity/convert/materials/textures.h"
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

// Without a directional light, Unity's sky is lit as by one that is not rotated: from the horizon.
static void put_sunless_look(const Import *import, Entry environment) {
    if (!has_directional_light(&import->hierarchy)) {
        put_floats(entry_child(environment, "skybox", environment.fields), "sun_direction", "",
                   VEC3(0, 0, -1).raw, NULL, 3);
    }
}

static void put_procedural_sky(const Import *import, Entry environment,
                               const MaterialAsset *material) {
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
    enum { DISC_NONE, DISC_SIMPLE, DISC_HIGH_QUALITY };
    const float disc = material_float(material, "_SunDisk", DISC_HIGH_QUALITY);
    put_sky_number(sky, "sun_size", material, "_SunSize", 0.04f,
                   (Interval){0, disc == DISC_NONE ? 0 : 1});
    put_text(sky, "sun_disc", "", disc == DISC_SIMPLE ? "simple" : NULL);
    put_sunless_look(import, environment);
}

static Entry begin_image_sky(const Import *import, Entry environment, const MaterialAsset *material,
                             const char *type) {
    const Entry sky = entry_child(environment, "skybox", material->ancestry[0]);
    // The slider is tagged [Gamma], which the procedural sky's is not.
    const float exposure =
        interval_clamp((Interval){0, 8}, material_float(material, "_Exposure", 1));
    put_text(sky, "type", "", type);
    put_color(sky, "tint", "", opaque(material_color(material, "_Tint", MID_GREY)), MID_GREY);
    put_number(sky, "exposure", "", saved_to_scene_space(import, exposure), 1);
    put_sky_number(sky, "rotation", material, "_Rotation", 0, (Interval){-360, 360});
    return sky;
}

// An empty slot is grey. False when the image cannot be used.
static bool find_image(Import *import, const MaterialAsset *material, const char *name,
                       TextureUse *image) {
    const Field *slot = material_texture(material, name);
    *image = slot ? texture_resolve(import, field_get(slot, "m_Texture"), true)
                  : texture_builtin("gray");
    return texture_found(image) && !image->render_texture;
}

// The mobile shader has no tint, exposure or rotation.
static bool put_six_sided_sky(Import *import, Entry environment, const MaterialAsset *material,
                              bool mobile) {
    static const char *const faces[SKY_FACE_COUNT][2] = {
        {"front", "_FrontTex"}, {"back", "_BackTex"}, {"left", "_LeftTex"},
        {"right", "_RightTex"}, {"up", "_UpTex"},     {"down", "_DownTex"}};
    TextureUse images[SKY_FACE_COUNT];
    bool usable[SKY_FACE_COUNT];
    const TextureUse *any = NULL;
    for (int face = 0; face < SKY_FACE_COUNT; face++) {
        usable[face] =
            find_image(import, material, faces[face][1], &images[face]) && !images[face].cube;
        if (usable[face] && !any) {
            any = &images[face];
        }
    }
    if (!any) {
        return false;
    }
    const MaterialAsset plain = {0};
    const Entry sky = begin_image_sky(import, environment, mobile ? &plain : material, "six_sided");
    for (int face = 0; face < SKY_FACE_COUNT; face++) {
        put_texture(sky, faces[face][0], usable[face] ? &images[face] : any, WINDOW_WHOLE);
    }
    return true;
}

static bool put_one_image_sky(Import *import, Entry environment, const MaterialAsset *material,
                              const char *slot) {
    TextureUse image;
    if (!find_image(import, material, slot, &image)) {
        return false;
    }
    const Entry sky =
        begin_image_sky(import, environment, material, image.cube ? "cubemap" : "panoramic");
    put_texture(sky, "texture", &image, WINDOW_WHOLE);
    return true;
}

static bool put_panoramic_sky(Import *import, Entry environment, const MaterialAsset *material) {
    const bool plain = material_float(material, "_Mapping", 1) == 1 &&
                       material_float(material, "_ImageType", 0) == 0 &&
                       material_float(material, "_Layout", 0) == 0;
    if (!plain) {
        project_gap(&import->project, material->ancestry[0],
                    field_text(material->ancestry[0], "m_Name", NULL),
                    "a panoramic sky of six frames, 180 degrees or two eyes",
                    "as one whole panorama");
    }
    return put_one_image_sky(import, environment, material, "_MainTex");
}

static bool put_sky_material(Import *import, Entry environment, const MaterialAsset *material) {
    const Field *shader = field_get(material->ancestry[0], "m_Shader");
    const int64_t id = reference_has_guid(shader, GUID_BUILTIN_EXTRA) ? reference_id(shader) : 0;
    if (project_shader_works(import, material->ancestry[0], SHADER_USE_SKY)) {
        const Entry sky = entry_child(environment, "skybox", material->ancestry[0]);
        put_project_shader(import, entry_child(sky, "material", sky.fields), sky.fields,
                           SHADER_USE_SKY);
        return true;
    }
    if (id == SHADER_SKY_PROCEDURAL) {
        put_procedural_sky(import, environment, material);
        return true;
    }
    if (id == SHADER_SKY_SIX_SIDED || id == SHADER_SKY_MOBILE) {
        return put_six_sided_sky(import, environment, material, id == SHADER_SKY_MOBILE);
    }
    if (id == SHADER_SKY_PANORAMIC) {
        return put_panoramic_sky(import, environment, material);
    }
    return id == SHADER_SKY_CUBEMAP && put_one_image_sky(import, environment, material, "_Tex");
}

// A camera's Skybox component replaces the scene's sky.
static const Field *sky_reference(const Import *import, const Field *render_settings) {
    const Entity *camera = find_sky_camera(&import->hierarchy);
    const Entity *own = object_component(camera ? camera->owner : NULL, CLASS_SKYBOX);
    const Field *reference = own ? field_get(&own->fields, "m_CustomSkybox") : NULL;
    return reference_id(reference) != 0 ? reference
                                        : field_get(render_settings, "m_SkyboxMaterial");
}

// A scene saves the mean colour of its sky, times the intensity of reflections, which is in alpha.
// False when it has not.
static bool put_mean_sky(const Import *import, Entry environment) {
    const vec4s saved =
        field_color(environment.fields, "m_IndirectSpecularColor", glms_vec4_zero());
    if (glms_vec3_max(glms_vec3(saved)) <= 0 || saved.w <= 0) {
        return false;
    }
    const Entry sky = entry_child(environment, "skybox", environment.fields);
    const TextureUse grey = texture_builtin("gray");
    put_text(sky, "type", "m_SkyboxMaterial", "panoramic");
    put_texture(sky, "texture", &grey, WINDOW_WHOLE);
    put_bright_color(import, sky,
                     (ColorKeys){"tint", "exposure", "m_IndirectSpecularColor", MID_GREY},
                     glms_vec4_divs(saved, saved.w));
    return true;
}

bool put_sky(Import *import, Entry environment) {
    const Field *reference = sky_reference(import, environment.fields);
    if (!reference || import->settings.kind == KIND_HDRP) { // whose skies are in Volumes
        return true;
    }
    if (reference_id(reference) == 0) {
        entry_locate(environment, json_add_null(environment.document, environment.json, "skybox"),
                     "m_SkyboxMaterial");
        return false;
    }
    if (reference_has_guid(reference, GUID_BUILTIN_EXTRA)) { // Default-Skybox
        put_sunless_look(import, environment);
        return true;
    }
    const Field *fields = project_fields(&import->project, reference);
    const MaterialAsset material = material_asset_read(&import->project, fields);
    if (fields && put_sky_material(import, environment, &material)) {
        return true;
    }
    const bool plain = put_mean_sky(import, environment);
    if (fields) {
        project_gap(&import->project, fields, field_text(fields, "m_Name", NULL),
                    "a sky whose shader or images cannot be used",
                    plain ? "its mean colour" : "the default sky");
    }
    return true;
}
