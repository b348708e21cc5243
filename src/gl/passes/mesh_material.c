#include "gl/passes/mesh_material.h"

#include "gl/frame/mesh_features.h"
#include "gl/frame/resources.h"
#include "gl/passes/mesh_layers.h"
#include "gl/passes/mesh_splat.h"
#include "scene/material_layers.h"

// A map is sampled in any variant that has one of its features.
static const struct {
    Features features;
    const char *sampler, *transform;
} maps[MAP_COUNT] = {
    [MAP_BASE] = {FEATURE(BASE_MAP), "u_base_map", "u_base_uv"},
    [MAP_NORMAL] = {FEATURE(NORMAL_MAP), "u_normal_map", "u_normal_uv"},
    [MAP_METALLIC] = {FEATURE(METALLIC_MAP), "u_metallic_map", "u_metallic_uv"},
    [MAP_OCCLUSION] = {FEATURE(OCCLUSION_MAP), "u_occlusion_map", "u_occlusion_uv"},
    [MAP_EMISSION] = {FEATURE(EMISSION_MAP), "u_emission_map", "u_emission_uv"},
    [MAP_SPECULAR] = {FEATURE(METALLIC_MAP), "u_specular_map", "u_specular_uv"},
    [MAP_HEIGHT] = {FEATURE(HEIGHT_MAP), "u_height_map", "u_height_uv"},
    [MAP_DETAIL_MASK] = {FEATURE(DETAIL_MAP) | FEATURE(DETAIL_NORMAL_MAP), "u_detail_mask",
                         "u_detail_mask_uv"},
    [MAP_DETAIL] = {FEATURE(DETAIL_MAP), "u_detail_map", "u_detail_uv"},
    [MAP_DETAIL_NORMAL] = {FEATURE(DETAIL_NORMAL_MAP), "u_detail_normal_map", "u_detail_normal_uv"},
};

static Features model_features(const Material *material) {
    static const Features models[] = {
        [MODEL_PHYSICAL] = 0,
        [MODEL_LAMBERT] = FEATURE(LAMBERT),
        [MODEL_BLINN_PHONG] = FEATURE(BLINN_PHONG) | FEATURE(SPECULAR_WORKFLOW),
        [MODEL_BAKED] = FEATURE(LAMBERT),
        [MODEL_SHADOW_ONLY] = FEATURE(LAMBERT) | FEATURE(SHADOW_ONLY),
    };
    Features features = models[material->lighting_model];
    features |= material->diffuse_lamps ? FEATURE(DIFFUSE_LAMPS) : 0;
    if (features & FEATURE(LAMBERT)) {
        return features;
    }
    features |= material->workflow == WORKFLOW_SPECULAR ? FEATURE(SPECULAR_WORKFLOW) : 0;
    features |= material->specular_highlights ? 0 : FEATURE(NO_HIGHLIGHTS);
    features |= material->environment_reflections ? 0 : FEATURE(FLAT_REFLECTIONS);
    const MapKind gloss = features & FEATURE(SPECULAR_WORKFLOW) ? MAP_SPECULAR : MAP_METALLIC;
    features |= texture_is_set(&material->maps[gloss]) ? FEATURE(METALLIC_MAP) : 0;
    if (material->base_alpha != BASE_ALPHA_OPACITY && texture_is_set(&material->maps[MAP_BASE])) {
        features |= FEATURE(BASE_ALPHA_GLOSS);
    }
    return features;
}

static bool lie_alike(const Texture *a, const Texture *b) {
    return a->uv_set == b->uv_set && glms_vec3_eqv(a->to_u, b->to_u) &&
           glms_vec3_eqv(a->to_v, b->to_v) && texture_anisotropy(a) == texture_anisotropy(b);
}

// The detail maps always have places of their own.
static bool needs_own_uvs(const Material *material, Features features) {
    for (MapKind map = MAP_BASE; map < MAP_COUNT; map++) {
        const Texture *texture = &material->maps[map];
        if ((features & maps[map].features) && map != MAP_DETAIL && map != MAP_DETAIL_NORMAL &&
            texture_is_set(texture) && !lie_alike(texture, &material->maps[MAP_BASE])) {
            return true;
        }
    }
    return false;
}

// Then one sample serves for both, as is usual in glTF.
static bool metallic_map_holds_occlusion(const Material *material, Features features) {
    const Texture *a = &material->maps[MAP_METALLIC];
    const Texture *b = &material->maps[MAP_OCCLUSION];
    const Features gloss = FEATURE(METALLIC_MAP) | FEATURE(SPECULAR_WORKFLOW) | FEATURE(SPLAT);
    return (features & gloss) == FEATURE(METALLIC_MAP) && a->image && a->image == b->image &&
           a->wrap_u == b->wrap_u && a->wrap_v == b->wrap_v && a->filter == b->filter &&
           a->mipmaps == b->mipmaps && lie_alike(a, b);
}

Features material_lit_features(const Draw *draw) {
    static const MapKind optional[] = {MAP_NORMAL, MAP_OCCLUSION, MAP_EMISSION,
                                       MAP_HEIGHT, MAP_DETAIL,    MAP_DETAIL_NORMAL};
    const Material *material = draw->material;
    Features features =
        model_features(material) | splat_features(&material->splat) | layer_features(draw);
    for (size_t i = 0; i < COUNT_OF(optional); i++) {
        features |= texture_is_set(&material->maps[optional[i]]) ? maps[optional[i]].features : 0;
    }
    if (metallic_map_holds_occlusion(material, features)) {
        features &= ~FEATURE(OCCLUSION_MAP);
    }
    features |= needs_own_uvs(material, features) ? FEATURE(OWN_UVS) : 0;
    const Features in_tangent_space =
        FEATURE(NORMAL_MAP) | FEATURE(DETAIL_NORMAL_MAP) | FEATURE(HEIGHT_MAP);
    if ((features & in_tangent_space) && draw->renderable->mesh->tangents) {
        features |= FEATURE(TANGENTS);
    }
    return features;
}

static bool any_on_later_uvs(const Texture *textures, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (textures[i].uv_set >= FIRST_LATER_UV_SET) {
            return true;
        }
    }
    return false;
}

bool material_reads_later_uvs(const Draw *draw) {
    const Material *material = draw->material;
    return mesh_has_later_uvs(draw->renderable->mesh) &&
           (draw->pass->program || any_on_later_uvs(material->maps, MAP_COUNT) ||
            (material->layers && any_on_later_uvs(material->layers->maps, LAYER_MAP_COUNT)));
}

static bool any_anisotropic(const Texture *textures, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (texture_anisotropy(&textures[i]) > 1) {
            return true;
        }
    }
    return false;
}

bool material_is_anisotropic(const Material *material) {
    return any_anisotropic(material->maps, MAP_COUNT) ||
           (material->layers && any_anisotropic(material->layers->maps, LAYER_MAP_COUNT));
}

bool apply_texture(Frame *frame, const char *sampler, const Texture *texture) {
    Sampled sampled;
    if (!uniform_is_used(frame->device, sampler)) {
        return true;
    }
    Texture isotropic = *texture; // the stock shaders do that filtering themselves
    isotropic.anisotropy = 1;
    if (!texture_is_set(texture)) {
        sampled = uploads_solid(frame->device, SOLID_WHITE);
    } else if (!sample_texture(frame, &isotropic, &sampled)) {
        return false;
    }
    uniform_texture(frame->device, sampler, sampled);
    return true;
}

mat4s uv_matrix(const Texture *texture, const Mesh *mesh) {
    mat4s matrix = glms_mat4_zero();
    matrix.col[0] = glms_vec4(texture->to_u, 0);
    matrix.col[1] = glms_vec4(texture->to_v, 0);
    const int set = mesh->uvs[texture->uv_set] ? texture->uv_set : 0;
    const int pair = set / 2;
    matrix.col[2] = VEC4((float)(set % 2), (float)pair, (float)texture_anisotropy(texture), 0);
    return matrix;
}

static vec4s in_scene_space(const Frame *frame, const Material *material, vec4s color) {
    return color_convert(color, material->color_space, frame->scene->color_space);
}

static void apply_lit_values(Frame *frame, const Material *material, Features features) {
    Device *device = frame->device;
    const bool occluded = texture_is_set(&material->maps[MAP_OCCLUSION]);
    uniform_vec4(device, "u_surface",
                 VEC4(material->metallic, material->smoothness, material->normal_scale,
                      occluded ? material->occlusion_strength : 0));
    uniform_vec4(device, "u_emission",
                 in_scene_space(frame, material, glms_vec4(material->emission, 1)));
    uniform_float(device, "u_gltf_channels", material->map_channels == CHANNELS_GLTF ? 1.0f : 0.0f);
    if (features & FEATURE(SPECULAR_WORKFLOW)) {
        uniform_vec4(device, "u_specular_color",
                     in_scene_space(frame, material, material->specular_color));
    }
    if (features & FEATURE(BASE_ALPHA_GLOSS)) {
        uniform_float(device, "u_alpha_is_smoothness",
                      material->base_alpha == BASE_ALPHA_SMOOTHNESS ? 1.0f : 0.0f);
    }
    if (features & (FEATURE(HEIGHT_MAP) | maps[MAP_DETAIL_MASK].features)) {
        uniform_vec3(
            device, "u_detail",
            VEC3(material->detail_strength, material->detail_normal_scale, material->height_scale));
    }
}

bool material_apply(Frame *frame, const Draw *draw, Features features) {
    Device *device = frame->device;
    const Material *material = draw->material;
    const Mesh *mesh = draw->renderable->mesh;
    uniform_vec4(device, "u_color", in_scene_space(frame, material, material->color));
    uniform_vec3(device, "u_alpha_use",
                 VEC3(material->blend == BLEND_PREMULTIPLY, material->blend == BLEND_MULTIPLY,
                      material->blend == BLEND_ADDITIVE));
    uniform_float(device, "urp_cutoff", material->cutoff);
    if (features & FEATURE(LIT)) {
        apply_lit_values(frame, material, features);
    }
    if (features & FEATURE(LIGHTMAP)) {
        uniform_float(device, "u_lightmap_uv_set", mesh->uvs[1] ? 1.0f : 0.0f);
    }
    for (MapKind map = MAP_BASE; map < MAP_COUNT; map++) {
        // Other maps may lie as the base map would.
        if (!(features & maps[map].features) &&
            (map != MAP_BASE || !uniform_is_used(device, "u_base_uv"))) {
            continue;
        }
        if (!apply_texture(frame, maps[map].sampler, &material->maps[map])) {
            return false;
        }
        uniform_mat4(device, maps[map].transform, uv_matrix(&material->maps[map], mesh));
    }
    if ((features & FEATURE(LAYERS)) && !layers_apply(frame, draw)) {
        return false;
    }
    return !(features & FEATURE(SPLAT)) || splat_apply(frame, &material->splat, mesh);
}
