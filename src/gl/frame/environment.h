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

// What was worked out for the last sky; the next frame or scene often has the same.
typedef struct EnvironmentCache {
    SkyKey lit_by;
    Sampled reflections;
    vec3s irradiance[IRRADIANCE_TERMS];
    SkyKey dome_of;
    Geometry dome, face;
} EnvironmentCache;

void sky_key_make(SkyKey *key, const Sky *sky);
bool sky_key_equal(const SkyKey *a, const SkyKey *b);

// The macros of indirect.glsl that suit the environment.
Features environment_features(const Environment *environment);

// Fills the environment block, once a frame, and gives the current program the sky's reflections.
bool environment_apply(Frame *frame);
// Sets the current program's probe number `slot`, 0 or 1.
void environment_apply_probe(Frame *frame, int slot, const ReflectionProbe *probe);

// Makes sampled->texture, or refills it.
bool reflection_map_upload(Device *device, const ReflectionMap *map, Sampled *sampled);

// For urp_fog_visibility in view.glsl.
vec4s fog_coefficients(const Fog *fog);
