// The lights of URP's 2D renderer. Each lies in its own XY plane, and lights whatever is in front
// of or behind it in the picture.
#pragma once

#include "scene/node.h"
#include "scene/texture.h"

typedef enum Light2dType {
    LIGHT_2D_POINT, // shines along its +Y
    LIGHT_2D_GLOBAL,
    LIGHT_2D_FREEFORM,
    LIGHT_2D_SPRITE,
} Light2dType;

// A sprite's colour becomes colour * multiplied light + added light.
typedef enum BlendStyle { STYLE_MULTIPLY, STYLE_ADDITIVE, STYLE_COUNT } BlendStyle;
typedef enum LightOverlap { OVERLAP_ADDITIVE, OVERLAP_ALPHA_BLEND } LightOverlap;

typedef struct Light2d {
    Node node;
    Light2dType type;
    vec4s color;
    float intensity;
    BlendStyle blend_style;
    LightOverlap overlap;
    int32_t light_order;
    LayerMask rendering_layers;
    float falloff_intensity; // 0.5 fades linearly; more fades sooner

    float inner_radius, outer_radius; // point; not scaled
    float inner_angle, outer_angle;   // point; whole cones, in degrees

    LIST(vec2s) shape; // freeform
    float falloff_size;

    Texture cookie; // sprite: over the unit square about its position. Point: over its circle
} Light2d;
