#include "gl/passes/mesh_layers.h"

#include "gl/frame/resources.h"
#include "gl/passes/mesh_material.h"
#include "scene/material_layers.h"

static const struct {
    const char *sampler, *transform;
} maps[LAYER_MAP_COUNT] = {
    [LAYER_SPECULAR] = {"u_shine_map", "u_shine_uv"},
    [LAYER_SPECULAR_COLOR] = {"u_shine_color_map", "u_shine_color_uv"},
    [LAYER_COAT] = {"u_coat_map", "u_coat_uv"},
    [LAYER_COAT_ROUGHNESS] = {"u_coat_roughness_map", "u_coat_roughness_uv"},
    [LAYER_COAT_NORMAL] = {"u_coat_normal_map", "u_coat_normal_uv"},
    [LAYER_SHEEN_COLOR] = {"u_sheen_map", "u_sheen_uv"},
    [LAYER_SHEEN_ROUGHNESS] = {"u_sheen_roughness_map", "u_sheen_roughness_uv"},
    [LAYER_TRANSMISSION] = {"u_transmission_map", "u_transmission_uv"},
    [LAYER_THICKNESS] = {"u_thickness_map", "u_thickness_uv"},
};

Features layer_features(const Draw *draw) {
    const MaterialLayers *layers = draw->material->layers;
    if (!layers) {
        return 0;
    }
    Features features = FEATURE(LAYERS);
    features |= layers->coat > 0 ? FEATURE(CLEAR_COAT) : 0;
    features |= glms_vec3_max(layers->sheen_color) > 0 ? FEATURE(SHEEN) : 0;
    features |= layers_transmit(layers) ? FEATURE(TRANSMISSION) : 0;
    if (texture_is_set(&layers->maps[LAYER_COAT_NORMAL]) && draw->renderable->mesh->tangents) {
        features |= FEATURE(TANGENTS);
    }
    return features;
}

static vec4s color_and(const Frame *frame, vec3s linear, float number) {
    const vec4s color =
        color_convert(glms_vec4(linear, 1), COLOR_SPACE_LINEAR, frame->scene->color_space);
    return glms_vec4(glms_vec3(color), number);
}

static bool apply_transmission(Frame *frame, const Draw *draw) {
    Device *device = frame->device;
    const MaterialLayers *layers = draw->material->layers;
    const float scale = cbrtf(fabsf(glms_mat3_det(glms_mat4_pick3(draw->renderable->model))));
    const bool has_backdrop = frame->textures[VIEW_OPAQUE_TEXTURE].texture != 0;
    const bool uses_alpha = draw->material->surface == SURFACE_TRANSPARENT;
    uniform_vec4(device, "u_transmission",
                 VEC4(layers->transmission, layers->thickness * scale, has_backdrop, uses_alpha));
    const float distance = layers->attenuation_distance;
    uniform_vec4(device, "u_attenuation",
                 color_and(frame, layers->attenuation_color, distance > 0 ? 1 / distance : 0));
    Sampled backdrop;
    if (!sample_resource(frame, &(Resource){.kind = TARGET_OPAQUE_TEXTURE}, &backdrop)) {
        return false;
    }
    uniform_texture(device, "u_backdrop", backdrop);
    return true;
}

bool layers_apply(Frame *frame, const Draw *draw) {
    Device *device = frame->device;
    const MaterialLayers *layers = draw->material->layers;
    const bool bumped = texture_is_set(&layers->maps[LAYER_COAT_NORMAL]);
    uniform_float(device, "u_ior", layers->ior);
    uniform_vec4(device, "u_shine", color_and(frame, layers->specular_color, layers->specular));
    uniform_vec3(
        device, "u_coat",
        VEC3(layers->coat, layers->coat_roughness, bumped ? layers->coat_normal_scale : 0));
    uniform_vec4(device, "u_sheen", color_and(frame, layers->sheen_color, layers->sheen_roughness));
    for (LayerMap map = LAYER_SPECULAR; map < LAYER_MAP_COUNT; map++) {
        if (!apply_texture(frame, maps[map].sampler, &layers->maps[map])) {
            return false;
        }
        uniform_mat4(device, maps[map].transform,
                     uv_matrix(&layers->maps[map], draw->renderable->mesh));
    }
    return !layers_transmit(layers) || apply_transmission(frame, draw);
}
