// Ambient light, reflections and fog, as shaders take them.
#pragma once

#include "gl/device/shader_text.h"
#include "gl/device/uploads.h"
#include "gl/frame/reflection_map.h"
#include "scene/sky.h"

typedef struct Frame Frame;

// A Sky with its images named by id, since their addresses are reused from scene to scene.
typedef struct SkyKey {
    Sky sky;
    uint64_t image_ids[SKY_FACE_COUNT + 1];
} SkyKey;

// A sky made ready for lighting.
typedef struct SkyLight {
    SkyKey key;
    Sampled reflections;
    vec3s irradiance[IRRADIANCE_TERMS];
} SkyLight;

// As indirect.glsl declares it.
typedef struct EnvironmentBlock {
    vec4s irradiance[IRRADIANCE_TERMS]; // linear
    vec4s gradient[URP_GRADIENT_TERMS];
    vec3s mean_reflection;
    float reflection_intensity;
} EnvironmentBlock;

// What was worked out for the last sky; the next frame or scene often has the same.
typedef struct EnvironmentCache {
    SkyLight sky, cubemap;
    EnvironmentBlock block;       // this frame's
    const Harmonics *block_probe; // the light probe that GL's copy has in place of ambient; or NULL
    SkyKey dome_of;
    Geometry dome, face;
} EnvironmentCache;

void sky_key_make(SkyKey *key, const Sky *sky);
bool sky_key_equal(const SkyKey *a, const SkyKey *b);

// The macros of brdf.glsl that suit the scene.
Features brdf_features(const Scene *scene);
// Those of indirect.glsl too.
Features environment_features(const Scene *scene);

// Fills the environment block, and gives the current program the default reflections. `light_probe`
// takes the place of ambient light unless it is NULL.
bool environment_apply(Frame *frame, const Harmonics *light_probe);
// Sets the current program's probe number `slot`, 0 or 1.
void environment_apply_probe(Frame *frame, int slot, const ReflectionProbe *probe);

// Makes sampled->texture, or refills it.
bool reflection_map_upload(Device *device, const ReflectionMap *map, Sampled *sampled);

// For urp_fog_visibility in view.glsl.
vec4s fog_coefficients(const Fog *fog);
