#include "gl/frame/environment.h"

#include "base/invariant.h"
#include "gl/frame/frame.h"
#include "gl/frame/mesh_features.h"

#include <string.h>

enum { PROCEDURAL_SIDE = 128, IMAGE_SIDE = 256 };

void sky_key_make(SkyKey *key, const Sky *sky) {
    memset(key, 0, sizeof *key);
    memcpy(&key->sky, sky, sizeof *sky);
    for (size_t i = 0; i <= SKY_FACE_COUNT; i++) {
        Skybox *skybox = &key->sky.skybox;
        const Image **image = i < SKY_FACE_COUNT ? &skybox->faces[i] : &skybox->image;
        key->image_ids[i] = *image ? (*image)->id : 0;
        *image = NULL;
    }
}

bool sky_key_equal(const SkyKey *a, const SkyKey *b) {
    // Differing padding would only cost a cache miss.
    return memcmp((const char *)a, (const char *)b, sizeof *a) == 0;
}

bool reflection_map_upload(Device *device, const ReflectionMap *map, Sampled *sampled) {
    sampled->sampler = uploads_sparing_sampler(device);
    sampled->width = map->side;
    sampled->height = map->side * REFLECTION_LEVELS;
    texture_create(device, GL_TEXTURE_2D, &sampled->texture);
    device->gl.TexImage2D(GL_TEXTURE_2D, 0, GL_RGB9_E5, sampled->width, sampled->height, 0, GL_RGB,
                          GL_FLOAT, map->texels);
    return device_check(device, "uploading reflections");
}

static bool prepare_sky_light(Device *device, const Sky *sky, SkyLight *light) {
    SkyKey key;
    sky_key_make(&key, sky);
    if (sky_key_equal(&key, &light->key)) {
        return true;
    }
    light->key.sky.skybox.type = SKY_NONE;
    Arena arena = {0};
    ReflectionMap map;
    const int32_t side = sky->skybox.type == SKY_PROCEDURAL ? PROCEDURAL_SIDE : IMAGE_SIDE;
    const bool built = reflection_map_build(&map, side, sky, &arena) &&
                       reflection_map_upload(device, &map, &light->reflections);
    if (built) {
        memcpy(light->irradiance, map.irradiance, sizeof map.irradiance);
        memcpy(&light->key, &key, sizeof key);
    }
    arena_free(&arena);
    return built;
}

static bool has_sky_ambient(const Environment *environment) {
    return environment->skybox.type != SKY_NONE && environment->ambient.mode == AMBIENT_SKYBOX &&
           environment->ambient_probe.count == 0;
}

// What surfaces mirror outside probes; NULL for the ambient colours, or for nothing.
static const SkyLight *reflected_sky(const Environment *environment,
                                     const EnvironmentCache *cache) {
    if (environment->reflection) {
        return &cache->cubemap;
    }
    return environment->skybox.type != SKY_NONE ? &cache->sky : NULL;
}

static bool prepare_sky_lights(Frame *frame) {
    const Environment *environment = &frame->scene->environment;
    EnvironmentCache *cache = frame->environment;
    Sky sky;
    if (environment->reflection) {
        sky_of_cubemap(&sky, environment->reflection, frame->scene->color_space);
        if (!prepare_sky_light(frame->device, &sky, &cache->cubemap)) {
            return false;
        }
    }
    // A material's sky is baked with the probes.
    if (environment->skybox.type == SKY_MATERIAL ||
        (!has_sky_ambient(environment) && reflected_sky(environment, cache) != &cache->sky)) {
        return true;
    }
    sky_in_pose(&sky, frame->scene, &frame->plan->pose);
    return prepare_sky_light(frame->device, &sky, &cache->sky);
}

// The factors of 1, y and y*y that give the three colours, in `space`, at y = 1, 0 and -1.
static void fit_gradient(const Scene *scene, ColorSpace space, vec4s factors[URP_GRADIENT_TERMS]) {
    const Ambient *ambient = &scene->environment.ambient;
    const vec4s sky = color_convert(ambient->sky, scene->color_space, space);
    const vec4s equator = color_convert(ambient->equator, scene->color_space, space);
    const vec4s ground = color_convert(ambient->ground, scene->color_space, space);
    factors[0] = equator;
    factors[1] = glms_vec4_scale(glms_vec4_sub(sky, ground), 0.5f);
    factors[2] = glms_vec4_sub(glms_vec4_lerp(sky, ground, 0.5f), equator);
}

// Over all directions, of factors that start with those of 1, y and y*y.
static vec3s mean_light(vec3s constant, vec3s of_y_squared) {
    return glms_vec3_muladds(of_y_squared, 1.0f / 3, constant);
}

static void set_irradiance(EnvironmentBlock *block, const vec3s irradiance[IRRADIANCE_TERMS]) {
    for (size_t i = 0; i < IRRADIANCE_TERMS; i++) {
        block->irradiance[i] = glms_vec4(irradiance[i], 0);
    }
}

static void set_harmonics(EnvironmentBlock *block, const Harmonics *harmonics) {
    vec3s irradiance[IRRADIANCE_TERMS];
    irradiance_of_harmonics(harmonics, irradiance);
    set_irradiance(block, irradiance);
}

static EnvironmentBlock make_block(const Scene *scene, const EnvironmentCache *cache) {
    const Environment *environment = &scene->environment;
    EnvironmentBlock block = {.reflection_intensity = environment->reflection_intensity};
    if (environment->ambient.mode != AMBIENT_SKYBOX) {
        fit_gradient(scene, scene->color_space, block.gradient);
        fit_gradient(scene, COLOR_SPACE_LINEAR, block.irradiance);
    }
    if (environment->ambient_probe.count > 0) {
        set_harmonics(&block, &environment->ambient_probe);
    } else if (has_sky_ambient(environment)) {
        set_irradiance(&block, cache->sky.irradiance);
    }
    for (size_t i = 0; i < IRRADIANCE_TERMS; i++) {
        block.irradiance[i] = glms_vec4_scale(block.irradiance[i], environment->ambient_intensity);
    }
    const SkyLight *sky = reflected_sky(environment, cache);
    if (sky) {
        const vec4s mean = glms_vec4(mean_light(sky->irradiance[0], sky->irradiance[2]), 1);
        block.mean_reflection =
            glms_vec3(color_convert(mean, COLOR_SPACE_LINEAR, scene->color_space));
    } else {
        block.mean_reflection =
            mean_light(glms_vec3(block.gradient[0]), glms_vec3(block.gradient[2]));
    }
    block.mean_reflection = glms_vec3_scale(block.mean_reflection, block.reflection_intensity);
    for (size_t i = 0; i < URP_GRADIENT_TERMS; i++) {
        block.gradient[i] = glms_vec4_scale(block.gradient[i], block.reflection_intensity);
    }
    return block;
}

Features brdf_features(const Scene *scene) {
    const Features brdf = scene->environment.brdf == BRDF_STANDARD ? FEATURE(STANDARD_BRDF) : 0;
    return brdf | (scene->color_space == COLOR_SPACE_GAMMA ? FEATURE(GAMMA) : 0);
}

Features environment_features(const Scene *scene) {
    const Environment *environment = &scene->environment;
    Features features = brdf_features(scene);
    if (environment->skybox.type != SKY_NONE || environment->reflection) {
        features |= FEATURE(SKY_REFLECTIONS);
    }
    if (has_sky_ambient(environment) || environment->ambient_probe.count > 0) {
        features |= FEATURE(SKY_AMBIENT);
    }
    return features |
           (environment->ambient.mode == AMBIENT_GRADIENT ? FEATURE(GRADIENT_AMBIENT) : 0);
}

bool environment_apply(Frame *frame, const Harmonics *light_probe) {
    EnvironmentCache *cache = frame->environment;
    if (!frame->environment_ready) {
        if (!prepare_sky_lights(frame)) {
            return false;
        }
        cache->block = make_block(frame->scene, cache);
    }
    if (!frame->environment_ready || light_probe != cache->block_probe) {
        EnvironmentBlock block = cache->block;
        if (light_probe) {
            set_harmonics(&block, light_probe);
        }
        device_set_block(frame->device, BLOCK_ENVIRONMENT, &block, sizeof block, sizeof block);
        cache->block_probe = light_probe;
        frame->environment_ready = true;
    }
    const SkyLight *sky = reflected_sky(&frame->scene->environment, cache);
    if (sky) {
        uniform_texture(frame->device, "u_sky_reflections", sky->reflections);
    }
    return true;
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
    case FOG_NONE:
        return VEC4(0, 1, 0, 0);
    }
    UNREACHABLE();
}
