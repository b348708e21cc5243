// KHR_materials_ior, _specular, _clearcoat, _sheen, _transmission and _volume.
#include "load/model/gltf/parts.h"
#include "load/model/gltf/textures.h"
#include "scene/material_layers.h"

static const float PLAIN_IOR = 1.5f;

static float read_fraction(Gltf *gltf, const cJSON *json, const char *key, float fallback) {
    return glm_clamp_zo(gltf_float(gltf, json, key, fallback));
}

static vec3s read_color(Gltf *gltf, const cJSON *json, const char *key, float fallback,
                        float most) {
    vec3s color = glms_vec3_broadcast(fallback);
    gltf_floats(gltf, json, key, color.raw, 3);
    return glms_vec3_clamp(color, 0, most);
}

static void read_specular(Gltf *gltf, const cJSON *material, MaterialLayers *layers) {
    // An index of 0 stands for one so high that the surface mirrors everything.
    const float ior =
        gltf_float(gltf, gltf_extension(gltf, material, "KHR_materials_ior"), "ior", PLAIN_IOR);
    layers->ior = ior == 0 ? 1e6f : glm_clamp(ior, 1, 1e6f);
    const cJSON *json = gltf_extension(gltf, material, "KHR_materials_specular");
    layers->specular = read_fraction(gltf, json, "specularFactor", 1);
    layers->specular_color = read_color(gltf, json, "specularColorFactor", 1, 1e6f);
    gltf_read_texture(gltf, json, "specularTexture", false, &layers->maps[LAYER_SPECULAR]);
    gltf_read_texture(gltf, json, "specularColorTexture", true,
                      &layers->maps[LAYER_SPECULAR_COLOR]);
}

static void read_coat(Gltf *gltf, const cJSON *json, MaterialLayers *layers) {
    layers->coat = read_fraction(gltf, json, "clearcoatFactor", 0);
    layers->coat_roughness = read_fraction(gltf, json, "clearcoatRoughnessFactor", 0);
    gltf_read_texture(gltf, json, "clearcoatTexture", false, &layers->maps[LAYER_COAT]);
    gltf_read_texture(gltf, json, "clearcoatRoughnessTexture", false,
                      &layers->maps[LAYER_COAT_ROUGHNESS]);
    const cJSON *normal = gltf_read_texture(gltf, json, "clearcoatNormalTexture", false,
                                            &layers->maps[LAYER_COAT_NORMAL]);
    layers->coat_normal_scale = gltf_float(gltf, normal, "scale", 1);
}

static void read_sheen(Gltf *gltf, const cJSON *json, MaterialLayers *layers) {
    layers->sheen_color = read_color(gltf, json, "sheenColorFactor", 0, 1);
    layers->sheen_roughness = read_fraction(gltf, json, "sheenRoughnessFactor", 0);
    gltf_read_texture(gltf, json, "sheenColorTexture", true, &layers->maps[LAYER_SHEEN_COLOR]);
    gltf_read_texture(gltf, json, "sheenRoughnessTexture", false,
                      &layers->maps[LAYER_SHEEN_ROUGHNESS]);
}

static void read_transmission(Gltf *gltf, const cJSON *material, MaterialLayers *layers) {
    const cJSON *json = gltf_extension(gltf, material, "KHR_materials_transmission");
    layers->transmission = read_fraction(gltf, json, "transmissionFactor", 0);
    gltf_read_texture(gltf, json, "transmissionTexture", false, &layers->maps[LAYER_TRANSMISSION]);
    const cJSON *volume = gltf_extension(gltf, material, "KHR_materials_volume");
    layers->thickness = fmaxf(gltf_float(gltf, volume, "thicknessFactor", 0), 0);
    layers->attenuation_color = read_color(gltf, volume, "attenuationColor", 1, 1);
    layers->attenuation_distance = fmaxf(gltf_float(gltf, volume, "attenuationDistance", 0), 0);
    gltf_read_texture(gltf, volume, "thicknessTexture", false, &layers->maps[LAYER_THICKNESS]);
}

// Exporters write these extensions with values that change nothing.
static bool has_effect(const MaterialLayers *layers) {
    return layers->ior != PLAIN_IOR || layers->specular != 1 ||
           !glms_vec3_eq(layers->specular_color, 1) ||
           texture_is_set(&layers->maps[LAYER_SPECULAR]) ||
           texture_is_set(&layers->maps[LAYER_SPECULAR_COLOR]) || layers->coat > 0 ||
           glms_vec3_max(layers->sheen_color) > 0 || layers_transmit(layers);
}

// Glass is drawn after the opaques whatever its alpha mode. A volume hides its own far side, and
// goes before the other transparents, which it would otherwise paint over.
static void make_transmissive(Material *material) {
    const bool is_volume = material->layers->thickness > 0;
    material->queue = is_volume ? QUEUE_TRANSPARENT - 1 : QUEUE_TRANSPARENT;
    material->render_type = "Transparent";
    material->blend = BLEND_PREMULTIPLY;
    material->state.z_write = is_volume;
}

void gltf_read_layers(Gltf *gltf, const cJSON *json, Material *material) {
    MaterialLayers layers = {0};
    for (LayerMap map = LAYER_SPECULAR; map < LAYER_MAP_COUNT; map++) {
        layers.maps[map] = texture_default();
    }
    read_specular(gltf, json, &layers);
    read_coat(gltf, gltf_extension(gltf, json, "KHR_materials_clearcoat"), &layers);
    read_sheen(gltf, gltf_extension(gltf, json, "KHR_materials_sheen"), &layers);
    read_transmission(gltf, json, &layers);
    MaterialLayers *kept =
        has_effect(&layers) ? gltf_alloc(gltf, gltf->import->arena, json, 1, sizeof *kept) : NULL;
    if (!kept) {
        return;
    }
    *kept = layers;
    material->layers = kept;
    material->forward_only = true;
    if (layers_transmit(kept)) {
        make_transmissive(material);
    }
}
