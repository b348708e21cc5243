#include "gl/frame/environment.h"

#include "gl/frame/frame.h"
#include "gl/frame/mesh_features.h"

#include <string.h>

enum { PROCEDURAL_SIDE = 128, IMAGE_SIDE = 256 };

// As indirect.glsl declares it.
typedef struct EnvironmentBlock {
    vec4s irradiance[IRRADIANCE_TERMS];
    vec4s gradient[3];
    vec4s reflection_intensity;
} EnvironmentBlock;

void sky_key_make(SkyKey *key, const Sky *sky) {
    memset(key, 0, sizeof *key);
    memcpy(&key->sky, sky, sizeof *sky);
    for (size_t i = 0; i <= SKY_FACE_COUNT; i++) {
        Skybox *skybox = &key->sky.skybox;
        const Image **image = i < SKY_FACE_COUNT ? &skybox->faces[i] : &skybox->panorama;
        key->image_ids[i] = *image ? (*image)->id : 0;
        *image = NULL;
    }
}

bool sky_key_equal(const SkyKey *a, const SkyKey *b) {
    // Differing padding would only cost a cache miss.
    return memcmp((const char *)a, (const char *)b, sizeof *a) == 0;
}

bool reflection_map_upload(Device *device, const ReflectionMap *map, Sampled *sampled) {
    sampled->sampler = uploads_sampler(device, WRAP_CLAMP, WRAP_CLAMP, FILTER_BILINEAR, false);
    sampled->width = map->side;
    sampled->height = map->side * REFLECTION_LEVELS;
    texture_create(device, GL_TEXTURE_2D, &sampled->texture);
    device->gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGB9_E5, sampled->width, sampled->height, 0, GL_RGB,
                          GL_FLOAT, map->texels);
    return device_check(device, "uploading reflections");
}

static bool light_from_sky(Frame *frame) {
    EnvironmentCache *cache = frame->environment;
    Sky sky;
    SkyKey key;
    sky_in_pose(&sky, frame->scene, &frame->plan->pose);
    sky_key_make(&key, &sky);
    if (sky_key_equal(&key, &cache->lit_by)) {
        return true;
    }
    cache->lit_by.sky.skybox.type = SKY_NONE;
    Arena arena = {0};
    ReflectionMap map;
    const int32_t side = sky.skybox.type == SKY_PROCEDURAL ? PROCEDURAL_SIDE : IMAGE_SIDE;
    const bool built = reflection_map_build(&map, side, &sky, &arena) &&
                       reflection_map_upload(frame->device, &map, &cache->reflections);
    if (built) {
        memcpy(cache->irradiance, map.irradiance, sizeof map.irradiance);
        memcpy(&cache->lit_by, &key, sizeof key);
    }
    arena_free(&arena);
    return built;
}

// The factors of 1, y and y*y that give the three colours at y = 1, 0 and -1.
static void fit_gradient(const Ambient *ambient, vec4s factors[3]) {
    factors[0] = ambient->equator;
    factors[1] = glms_vec4_scale(glms_vec4_sub(ambient->sky, ambient->ground), 0.5f);
    factors[2] =
        glms_vec4_sub(glms_vec4_lerp(ambient->sky, ambient->ground, 0.5f), ambient->equator);
}

static bool fill_block(Frame *frame) {
    const Environment *environment = &frame->scene->environment;
    const bool has_sky = environment->skybox.type != SKY_NONE;
    if (has_sky && !light_from_sky(frame)) {
        return false;
    }
    EnvironmentBlock block = {.reflection_intensity = {{environment->reflection_intensity}}};
    if (environment->ambient.mode != AMBIENT_SKYBOX) {
        fit_gradient(&environment->ambient, block.gradient);
        memcpy(block.irradiance, block.gradient, sizeof block.gradient);
    }
    for (size_t i = 0; i < IRRADIANCE_TERMS; i++) {
        if (has_sky && environment->ambient.mode == AMBIENT_SKYBOX) {
            block.irradiance[i] = glms_vec4(frame->environment->irradiance[i], 0);
        }
        block.irradiance[i] = glms_vec4_scale(block.irradiance[i], environment->ambient_intensity);
    }
    device_set_block(frame->device, BLOCK_ENVIRONMENT, &block, sizeof block, sizeof block);
    return true;
}

Features environment_features(const Environment *environment) {
    const AmbientMode ambient = environment->ambient.mode;
    const Features gradient = ambient == AMBIENT_GRADIENT ? FEATURE(GRADIENT_AMBIENT) : 0;
    if (environment->skybox.type == SKY_NONE) {
        return gradient;
    }
    return FEATURE(SKY_REFLECTIONS) | (ambient == AMBIENT_SKYBOX ? FEATURE(SKY_AMBIENT) : gradient);
}

bool environment_apply(Frame *frame) {
    frame->environment_ready = frame->environment_ready || fill_block(frame);
    uniform_texture(frame->device, "u_sky_reflections", frame->environment->reflections);
    return frame->environment_ready;
}

void environment_apply_probe(Frame *frame, int slot, const ReflectionProbe *probe) {
    static const char *const names[2][4] = {
        {"u_probe0_map", "u_probe0.center", "u_probe0.box_min", "u_probe0.box_max"},
        {"u_probe1_map", "u_probe1.center", "u_probe1.box_min", "u_probe1.box_max"}};
    Device *device = frame->device;
    const Bounds box = probe_box(probe);
    uniform_texture(device, names[slot][0],
                    frame->history->probes[probe - frame->scene->reflection_probes.items]);
    uniform_vec4(device, names[slot][1], glms_vec4(probe->position, probe->box_projection));
    uniform_vec4(device, names[slot][2], glms_vec4(box.min, probe->blend_distance));
    uniform_vec4(device, names[slot][3], glms_vec4(box.max, probe->intensity));
}

vec4s fog_coefficients(const Fog *fog) {
    const float span = fmaxf(fog->end - fog->start, 1e-6f);
    switch (fog->mode) {
    case FOG_LINEAR:
        return VEC4(-1 / span, fog->end / span, 0, 0);
    case FOG_EXPONENTIAL:
        return VEC4(0, 1, fog->density, 0);
    case FOG_EXPONENTIAL_SQUARED:
        return VEC4(0, 1, 0, fog->density * fog->density);
    default:
        return VEC4(0, 1, 0, 0);
    }
}
