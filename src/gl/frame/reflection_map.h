// A sky made ready for lighting, on the CPU: blurred for each roughness, and as irradiance.
//
// A level is an octahedral map with texel centres on its edges, so bilinear filtering has no seam.
// llvmpipe samples that several times faster than a seamless cube map.
#pragma once

#include "scene/sky.h"

enum { REFLECTION_LEVELS = 6, IRRADIANCE_TERMS = 9 };

typedef struct ReflectionMap {
    int32_t side;
    vec3s *texels; // side x side for each level; level n is for roughness n / (levels - 1)
    // What a white diffuse surface with normal (x, y, z) gives back, as factors of
    // 1, y, y*y, x, z, x*y, y*z, z*x and x*x - z*z: spherical harmonics of order 2.
    vec3s irradiance[IRRADIANCE_TERMS];
} ReflectionMap;

bool reflection_map_build(ReflectionMap *map, int32_t side, const Sky *sky, Arena *arena);
