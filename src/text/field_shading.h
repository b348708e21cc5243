// Colours a glyph from its signed distance field: face, outline, underlay and glow. The technique
// is Green's ("Improved Alpha-Tested Magnification", 2007), with TextMeshPro's falloffs.
#pragma once

#include "text/style.h"

typedef struct FieldShader {
    const TextStyle *style;
    DistanceField field;
    bool bold;
    float texels_per_em; // of the picture that is painted
} FieldShader;

// Whether the style has effects that only a distance field can give.
bool style_needs_fields(const TextStyle *style);
// How far from an outline its effects read distances, in ems.
float style_reach(const TextStyle *style);

// The premultiplied colour at a point, in ems from the glyph's origin. `color` is the letter's.
vec4s field_shade(const FieldShader *shader, vec2s point, vec4s color);

// The premultiplied colour of the face of a letter whose own is `color`.
vec4s face_color(const TextFace *face, vec4s color);

// Both are premultiplied.
static inline vec4s color_over(vec4s top, vec4s bottom) {
    return glms_vec4_muladds(bottom, 1 - top.w, top);
}
