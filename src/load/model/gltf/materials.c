#include "load/model/gltf/buffers.h"
#include "load/model/gltf/parts.h"

// The OpenGL numbers that samplers are written in.
enum {
    SAMPLER_NEAREST = 9728,
    SAMPLER_LINEAR = 9729,
    SAMPLER_NEAREST_MIPMAP_NEAREST = 9984,
    SAMPLER_LINEAR_MIPMAP_NEAREST = 9985,
    SAMPLER_LINEAR_MIPMAP_LINEAR = 9987,
    SAMPLER_REPEAT = 10497,
    SAMPLER_CLAMP_TO_EDGE = 33071,
    SAMPLER_MIRRORED_REPEAT = 33648,
};

static const Image *load_image(Gltf *gltf, uint32_t index, bool srgb) {
    const cJSON *json = gltf->lists[GLTF_IMAGES].items[index];
    UriTarget target = {0};
    if (gltf_member(json, "uri")) {
        gltf_follow_uri(gltf, GLTF_IMAGES, index, &target);
    } else {
        BufferView view = {0};
        gltf_buffer_view(gltf, json, &view);
        target.bytes = view.bytes;
    }
    if (!gltf_spend(gltf, json, target.bytes.size, 1)) {
        return NULL;
    }
    const ImageSource source = {.bytes = target.bytes,
                                .name = gltf_string(gltf, json, "name", "embedded image"),
                                .from = gltf_entry_location(gltf, GLTF_IMAGES, index)};
    return target.path ? import_image_file(gltf->import, target.path, srgb, source.from)
                       : import_image_bytes(gltf->import, &source, srgb);
}

static const Image *read_image(Gltf *gltf, const cJSON *texture, bool srgb) {
    const uint32_t index = gltf_index(gltf, texture, "source", GLTF_IMAGES);
    if (gltf->failed) {
        return NULL;
    }
    if (index == GLTF_NONE) {
        gltf_warn(gltf, "a texture with no PNG or JPEG source is left out");
        return NULL;
    }
    const cJSON *json = gltf->lists[GLTF_IMAGES].items[index];
    const Image *image = gltf_recall(gltf, json, srgb);
    if (!image) {
        image = load_image(gltf, index, srgb);
        gltf_remember(gltf, json, srgb, image);
    }
    gltf->failed |= !image;
    return image;
}

static TextureWrap read_wrap(Gltf *gltf, const cJSON *sampler, const char *key) {
    const uint32_t wrap = gltf_unsigned(gltf, sampler, key, SAMPLER_REPEAT);
    return wrap == SAMPLER_CLAMP_TO_EDGE     ? WRAP_CLAMP
           : wrap == SAMPLER_MIRRORED_REPEAT ? WRAP_MIRROR
                                             : WRAP_REPEAT;
}

// Unity has one filter where glTF has two; whether texels are sharp up close matters most.
static void read_sampler(Gltf *gltf, const cJSON *sampler, Texture *texture) {
    const uint32_t near = gltf_unsigned(gltf, sampler, "magFilter", SAMPLER_LINEAR);
    const uint32_t far = gltf_unsigned(gltf, sampler, "minFilter", SAMPLER_LINEAR_MIPMAP_LINEAR);
    const bool one_level =
        far == SAMPLER_NEAREST_MIPMAP_NEAREST || far == SAMPLER_LINEAR_MIPMAP_NEAREST;
    texture->mipmaps = far != SAMPLER_NEAREST && far != SAMPLER_LINEAR;
    texture->filter = near == SAMPLER_NEAREST          ? FILTER_POINT
                      : one_level || !texture->mipmaps ? FILTER_BILINEAR
                                                       : FILTER_TRILINEAR;
    texture->wrap_u = read_wrap(gltf, sampler, "wrapS");
    texture->wrap_v = read_wrap(gltf, sampler, "wrapT");
}

// glTF's V runs down, so its transform is put between two flips of V.
static void read_uv_transform(Gltf *gltf, const cJSON *transform, Texture *texture) {
    vec2s offset = VEC2(0, 0);
    vec2s scale = VEC2(1, 1);
    gltf_floats(gltf, transform, "offset", offset.raw, 2);
    gltf_floats(gltf, transform, "scale", scale.raw, 2);
    const float angle = gltf_float(gltf, transform, "rotation", 0);
    const vec2s u = VEC2(cosf(angle) * scale.x, sinf(angle) * scale.y);
    const vec2s v = VEC2(-sinf(angle) * scale.x, cosf(angle) * scale.y);
    texture->to_u = VEC3(u.x, -u.y, u.y + offset.x);
    texture->to_v = VEC3(-v.x, v.y, 1 - v.y - offset.y);
}

// Gives the texture's own object, where further keys may be.
static const cJSON *read_map(Gltf *gltf, const cJSON *owner, const char *key, Material *material,
                             MapKind kind) {
    const cJSON *info = gltf_object(gltf, owner, key);
    if (!info || !gltf_require(gltf, info, "index")) {
        return NULL;
    }
    Texture *texture = &material->maps[kind];
    const cJSON *json = gltf_follow(gltf, info, "index", GLTF_TEXTURES);
    texture->image = read_image(gltf, json, kind == MAP_BASE || kind == MAP_EMISSION);
    read_sampler(gltf, gltf_follow(gltf, json, "sampler", GLTF_SAMPLERS), texture);

    const cJSON *transform = gltf_extension(gltf, info, "KHR_texture_transform");
    if (transform) {
        read_uv_transform(gltf, transform, texture);
    }
    const uint32_t set =
        gltf_unsigned(gltf, transform, "texCoord", gltf_unsigned(gltf, info, "texCoord", 0));
    if (set > 1) {
        gltf_warn(gltf, "only two UV sets are read; textures that ask for another use the first");
    }
    texture->uv_set = set == 1;
    return info;
}

static void read_metallic_roughness(Gltf *gltf, const cJSON *pbr, Material *material) {
    material->metallic = glm_clamp_zo(gltf_float(gltf, pbr, "metallicFactor", 1));
    material->smoothness = 1 - glm_clamp_zo(gltf_float(gltf, pbr, "roughnessFactor", 1));
    read_map(gltf, pbr, "metallicRoughnessTexture", material, MAP_METALLIC);
}

// Only roughly: the more a surface reflects than a dielectric does, the more it is taken for metal.
static void read_specular_glossiness(Gltf *gltf, const cJSON *json, Material *material) {
    static const float dielectric = 0.04f;
    vec3s specular = VEC3(1, 1, 1);
    gltf_floats(gltf, json, "specularFactor", specular.raw, 3);
    specular = glms_vec3_clamp(specular, 0, 1);
    material->smoothness = glm_clamp_zo(gltf_float(gltf, json, "glossinessFactor", 1));
    if (gltf_member(json, "specularGlossinessTexture")) {
        material->smoothness /= 2; // the factors only scale a map that has no slot to go in
        return;
    }
    material->metallic = glm_clamp_zo((glms_vec3_max(specular) - dielectric) / (1 - dielectric));
    material->color =
        glms_vec4(glms_vec3_lerp(glms_vec3(material->color), specular, material->metallic),
                  material->color.w);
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
        used[mesh->material] = true;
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
