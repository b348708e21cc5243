#include "load/model/gltf/parts.h"
#include "load/model/gltf/textures.h"

static const cJSON *read_map(Gltf *gltf, const cJSON *owner, const char *key, Material *material,
                             MapKind kind) {
    const bool srgb = kind == MAP_BASE || kind == MAP_EMISSION || kind == MAP_SPECULAR;
    return gltf_read_texture(gltf, owner, key, srgb, &material->maps[kind]);
}

static void read_metallic_roughness(Gltf *gltf, const cJSON *pbr, Material *material) {
    material->metallic = glm_clamp_zo(gltf_float(gltf, pbr, "metallicFactor", 1));
    material->smoothness = 1 - glm_clamp_zo(gltf_float(gltf, pbr, "roughnessFactor", 1));
    read_map(gltf, pbr, "metallicRoughnessTexture", material, MAP_METALLIC);
}

// This is Unity's specular workflow.
static void read_specular_glossiness(Gltf *gltf, const cJSON *json, Material *material) {
    vec3s specular = VEC3(1, 1, 1);
    gltf_floats(gltf, json, "specularFactor", specular.raw, 3);
    material->workflow = WORKFLOW_SPECULAR;
    material->specular_color = glms_vec4(glms_vec3_clamp(specular, 0, 1), 1);
    material->smoothness = glm_clamp_zo(gltf_float(gltf, json, "glossinessFactor", 1));
    read_map(gltf, json, "specularGlossinessTexture", material, MAP_SPECULAR);
}

static void read_relief_and_emission(Gltf *gltf, const cJSON *json, Material *material) {
    const cJSON *normal = read_map(gltf, json, "normalTexture", material, MAP_NORMAL);
    material->normal_scale = gltf_float(gltf, normal, "scale", 1);
    const cJSON *occlusion = read_map(gltf, json, "occlusionTexture", material, MAP_OCCLUSION);
    material->occlusion_strength = glm_clamp_zo(gltf_float(gltf, occlusion, "strength", 1));

    const cJSON *boost = gltf_extension(gltf, json, "KHR_materials_emissive_strength");
    gltf_floats(gltf, json, "emissiveFactor", material->emission.raw, 3);
    material->emission = glms_vec3_scale(glms_vec3_clamp(material->emission, 0, 1),
                                         fmaxf(gltf_float(gltf, boost, "emissiveStrength", 1), 0));
    read_map(gltf, json, "emissiveTexture", material, MAP_EMISSION);
}

// With NULL, glTF's default material.
static void read_material(Gltf *gltf, const cJSON *json, Material *material) {
    static const char *const alpha_modes[] = {
        [SURFACE_OPAQUE] = "OPAQUE", [SURFACE_CUTOUT] = "MASK", [SURFACE_TRANSPARENT] = "BLEND"};
    material_set_surface(material, (Surface)gltf_choice(gltf, json, "alphaMode", alpha_modes,
                                                        COUNT_OF(alpha_modes), SURFACE_OPAQUE));
    material->cutoff = gltf_float(gltf, json, "alphaCutoff", 0.5f);
    material->state.cull = gltf_bool(gltf, json, "doubleSided") ? CULL_OFF : CULL_BACK;
    material->map_channels = CHANNELS_GLTF;

    const bool unlit = gltf_extension(gltf, json, "KHR_materials_unlit") != NULL;
    const cJSON *glossy =
        unlit ? NULL : gltf_extension(gltf, json, "KHR_materials_pbrSpecularGlossiness");
    const cJSON *pbr = glossy ? glossy : gltf_object(gltf, json, "pbrMetallicRoughness");
    gltf_floats(gltf, pbr, glossy ? "diffuseFactor" : "baseColorFactor", material->color.raw, 4);
    material->color = glms_vec4_clamp(material->color, 0, 1);
    if (material->surface == SURFACE_OPAQUE) {
        material->color.w = 1;
    }
    read_map(gltf, pbr, glossy ? "diffuseTexture" : "baseColorTexture", material, MAP_BASE);
    if (unlit) {
        material->shader = SHADER_UNLIT;
        material->forward_only = true;
        return;
    }
    if (glossy) {
        read_specular_glossiness(gltf, glossy, material);
    } else {
        read_metallic_roughness(gltf, pbr, material);
        gltf_read_layers(gltf, json, material);
    }
    read_relief_and_emission(gltf, json, material);
}

bool gltf_read_materials(Gltf *gltf) {
    const GltfList *list = &gltf->lists[GLTF_MATERIALS];
    Model *model = gltf->import->model;
    bool *used = gltf_alloc(gltf, &gltf->import->scratch, NULL, list->count + 1, sizeof *used);
    if (!used) {
        return false;
    }
    LIST_EACH (const ModelMesh, mesh, model->meshes) {
        for (uint32_t variant = 0; variant <= (mesh->variant_materials ? model->variants.count : 0);
             variant++) {
            used[model_mesh_material(mesh, variant)] = true;
        }
    }
    const uint32_t count = list->count + used[list->count];
    model->materials.items = gltf_alloc(gltf, gltf->import->arena, NULL, count, sizeof(Material));
    for (uint32_t i = 0; i < count && !gltf->failed; i++) {
        const cJSON *json = i < list->count ? list->items[i] : NULL;
        Material *material = &model->materials.items[model->materials.count++];
        *material = material_default();
        if (json) {
            const Location location = gltf_entry_location(gltf, GLTF_MATERIALS, i);
            const char *name = gltf_name(gltf, json);
            material->name =
                *name || !location.path ? name : arena_strdup(gltf->import->arena, location.path);
        }
        // One that no mesh uses keeps its place, but its images are not worth decoding.
        if (used[i]) {
            read_material(gltf, json, material);
        }
    }
    return !gltf->failed;
}
