// The cookies of a scene's lights, as the layers of one array texture, so that a loop over lights
// can read them all. A point light's cubemap becomes an octahedral map.
#pragma once

#include "gl/device/device.h"

// A zeroed one has none.
typedef struct Cookies {
    Sampled layers;
    int32_t *layer_of_light; // by index in Scene.lights
} Cookies;

// For a scene in which some light has one. The caller deletes the texture.
bool cookies_build(Cookies *cookies, Device *device, const Scene *scene, Arena *arena);
