// A sky made ready for lighting, on the CPU: blurred for each roughness, and as irradiance.
//
// A level is an octahedral map with texel centres on its edges, so bilinear filtering has no seam.
// llvmpipe samples that several times faster than a seamless cube map.
#pragma once

#include "gl/shaders/lib/sizes.glsl"
#include "scene/sky.h"

enum { REFLECTION_LEVELS = URP_REFLECTION_LEVELS, IRRADIANCE_TERMS = URP_IRRADIANCE_TERMS };

typedef struct ReflectionMap {
    int32_t side;
    // In the sky's colour space; side x side for each level. Level n is for roughness n / (levels -
    // 1).
    vec3s *texels;
    // What a white diffuse surface with normal (x, y, z) gives back in linear light, as factors of
    // 1, y, y*y, x, z, x*y, y*z, z*x and x*x - z*z: spherical harmonics of order 2.
    vec3s irradiance[IRRADIANCE_TERMS];
} ReflectionMap;

bool reflection_map_build(ReflectionMap *map, int32_t side, const Sky *sky, Arena *arena);

// The direction, not of unit length, that a point of an octahedral map stands for. The map runs
// from -1 to 1, with +Y in its middle.
vec3s octahedral_direction(vec2s point);

// Unity's harmonics, as the factors of ReflectionMap.irradiance.
void irradiance_of_harmonics(const Harmonics *harmonics, vec3s irradiance[IRRADIANCE_TERMS]);
