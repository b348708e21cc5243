// How a surface is shaded. Colours are linear, with straight alpha.
#pragma once

#include "scene/texture.h"
#include "shader/pass.h"
#include "shader/shader_source.h"

typedef enum Shader { SHADER_LIT, SHADER_UNLIT, SHADER_CUSTOM } Shader;
typedef enum Surface { SURFACE_OPAQUE, SURFACE_CUTOUT, SURFACE_TRANSPARENT } Surface;

typedef enum MapKind {
    MAP_BASE,
    MAP_NORMAL, // tangent space, +Y up
    MAP_METALLIC,
    MAP_OCCLUSION,
    MAP_EMISSION,
    MAP_COUNT
} MapKind;

typedef enum MapChannels {
    CHANNELS_UNITY, // metallic is R, smoothness is scaled by A; occlusion is G
    CHANNELS_GLTF,  // metallic is scaled by B, 1 - smoothness by G; occlusion is R
} MapChannels;

typedef enum ValueType { VALUE_FLOAT, VALUE_VECTOR, VALUE_MATRIX, VALUE_TEXTURE } ValueType;

// A uniform of a custom shader. A colour is a vector, already linear.
typedef struct Property {
    const char *name;
    ValueType type;
    union {
        vec4s vector; // a float is in x
        mat4s matrix;
        Texture texture;
    };
} Property;

enum {
    QUEUE_GEOMETRY = 2000,
    QUEUE_ALPHA_TEST = 2450,
    QUEUE_LAST_OPAQUE = 2500,
    QUEUE_TRANSPARENT = 3000,
};

typedef struct Material {
    Origin origin;
    const char *name; // never NULL
    Shader shader;
    Surface surface;
    int32_t queue;
    const char *render_type;
    LIST(ShaderPass) passes; // all that planning and drawing know of its state

    // What scene/material_passes.h makes the stock passes from.
    RenderState state; // of the colour pass, whose blending comes from `blend`
    BlendMode blend;
    bool shadow_caster;
    bool forward_only;

    vec4s color;
    bool vertex_colors; // multiply by the mesh's, where it has them
    float cutoff;
    float metallic;
    float smoothness;
    vec3s emission; // scaled by its intensity, so it may exceed 1
    float normal_scale;
    float occlusion_strength;
    Texture maps[MAP_COUNT];
    MapChannels map_channels;

    ShaderSource fragment; // defines vec4 frag()
    ShaderSource vertex;   // optional; defines vec3 vert(vec3 position), in object space
    LIST(Property) properties;
} Material;

// White, lit and opaque. It has no passes yet.
Material material_default(void);
// Sets the surface and the queue, render type, blending and depth writing that go with it.
void material_set_surface(Material *material, Surface surface);
// Whether the material's own GLSL uses `identifier`.
bool material_mentions(const Material *material, const char *identifier);
const Property *material_find_property(const Material *material, const char *name);
