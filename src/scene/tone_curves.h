// Tone mapping, and the colour encodings that grading works in, for baking into a lookup table.
// gl/shaders/effects/tonemapping.glsl has the neutral and ACES curves for use without one.
#pragma once

#include "base/maths.h"

// The settings of John Hable's "Filmic Tonemapping with Piecewise Power Curves" (2017).
typedef struct FilmicCurve {
    float toe_strength, toe_length;
    float shoulder_strength, shoulder_length, shoulder_angle;
    float gamma;
} FilmicCurve;

// Each maps one channel of linear light.
float tonemap_neutral(float light);
float tonemap_filmic(const FilmicCurve *curve, float light);

// Which fit stands in for the tone scale of the ACES reference transforms.
typedef enum AcesFit { ACES_FIT_URP, ACES_FIT_POST_PROCESSING } AcesFit;

// From ACEScg to linear sRGB.
vec3s tonemap_aces(vec3s ap1, AcesFit fit);
vec3s srgb_to_ap0(vec3s linear);
vec3s ap0_to_ap1(vec3s ap0);

// Rec. 709's, and that of ACEScg.
float luminance(vec3s linear);
float ap1_luminance(vec3s ap1);

// ARRI's ALEXA LogC at EI 1000, without its linear toe, as Unity has it: 1 stands for about 59.
float linear_to_logc(float linear);
float logc_to_linear(float logc);
// Academy specification S-2014-003.
float linear_to_acescc(float linear);
float acescc_to_linear(float acescc);

// `rows` times a colour.
vec3s mix_channels(const vec3s rows[3], vec3s color);
