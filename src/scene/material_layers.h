// What glTF's material extensions add to a lit material. Colours are linear.
#pragma once

#include "scene/texture.h"

typedef enum LayerMap {
    LAYER_SPECULAR,       // A
    LAYER_SPECULAR_COLOR, // RGB
    LAYER_COAT,           // R
    LAYER_COAT_ROUGHNESS, // G
    LAYER_COAT_NORMAL,
    LAYER_SHEEN_COLOR,     // RGB
    LAYER_SHEEN_ROUGHNESS, // A
    LAYER_TRANSMISSION,    // R
    LAYER_THICKNESS,       // G
    LAYER_MAP_COUNT
} LayerMap;

// Each map scales the value of its name.
typedef struct MaterialLayers {
    float ior;
    float specular;
    vec3s specular_color;

    float coat, coat_roughness, coat_normal_scale;

    vec3s sheen_color;
    float sheen_roughness;

    float transmission;
    float thickness;            // in the mesh's units; 0 for a thin wall, which does not refract
    vec3s attenuation_color;    // what white becomes after attenuation_distance
    float attenuation_distance; // in metres; 0 for no attenuation

    Texture maps[LAYER_MAP_COUNT];
} MaterialLayers;

// Whether the material shows what is behind it, which it reads from _CameraOpaqueTexture.
static inline bool layers_transmit(const MaterialLayers *layers) {
    return layers && layers->transmission > 0;
}
