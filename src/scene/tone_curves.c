#include "scene/tone_curves.h"

static const float LOGC_A = 5.555556f;
static const float LOGC_B = 0.047996f;
static const float LOGC_C = 0.244161f;
static const float LOGC_D = 0.386036f;

float linear_to_logc(float linear) {
    return LOGC_C * log10f(fmaxf(LOGC_A * linear + LOGC_B, 1e-20f)) + LOGC_D;
}

float logc_to_linear(float logc) {
    return (powf(10, (logc - LOGC_D) / LOGC_C) - LOGC_B) / LOGC_A;
}

static const float ACESCC_OFFSET = 9.72f;
static const float ACESCC_STOPS = 17.52f;

float linear_to_acescc(float linear) {
    const float eased = linear < 0x1p-15f ? 0x1p-16f + fmaxf(linear, 0) / 2 : linear;
    return (log2f(eased) + ACESCC_OFFSET) / ACESCC_STOPS;
}

float acescc_to_linear(float acescc) {
    const float largest_half = 65504;
    const float eased = exp2f(acescc * ACESCC_STOPS - ACESCC_OFFSET);
    return eased < 0x1p-15f ? 2 * (eased - 0x1p-16f) : fminf(eased, largest_half);
}

vec3s mix_channels(const vec3s rows[3], vec3s color) {
    return VEC3(glms_vec3_dot(rows[0], color), glms_vec3_dot(rows[1], color),
                glms_vec3_dot(rows[2], color));
}

float luminance(vec3s linear) {
    return glms_vec3_dot(linear, VEC3(0.2126729f, 0.7151522f, 0.0721750f));
}

float ap1_luminance(vec3s ap1) {
    return glms_vec3_dot(ap1, VEC3(0.272229f, 0.674082f, 0.0536895f));
}

// Hable's Uncharted 2 operator, with Unity's constants multiplied out.
static float neutral_curve(float x) {
    return (x * (0.2f * x + 0.0696f) + 0.00544f) / (x * (0.2f * x + 0.29f) + 0.0816f) - 1.0f / 15;
}

float tonemap_neutral(float light) {
    const float white_level = 5.3f;
    const float scale = 1 / neutral_curve(white_level);
    return scale * neutral_curve(light * scale);
}

// The power curve through the origin that reaches (x, y) with `slope`, at `at`.
static float power_segment(float at, float x, float y, float slope) {
    return at > 0 && x > 0 ? y * powf(at / x, slope * x / y) : 0;
}

// A straight middle part of slope 1 from (x0, y0) to (x1, y1), raised to `gamma`, between a toe and
// an upside-down shoulder that meet its slope. `white` maps to 1.
float tonemap_filmic(const FilmicCurve *curve, float light) {
    const float tiny = 1e-5f;
    const float gamma = curve->gamma;
    const float x0 = powf(curve->toe_length, 2.2f) / 2;
    const float y0 = fmaxf((1 - curve->toe_strength) * x0, tiny);
    const float middle = (1 - glm_clamp(curve->shoulder_strength, tiny, 1 - tiny)) * (1 - y0);
    const float x1 = x0 + middle;
    const float y1 = y0 + middle;
    const float white = x0 - y0 + exp2f(curve->shoulder_length);
    const float overshoot = curve->shoulder_angle * curve->shoulder_length;
    const vec2s peak = VEC2(white * (1 + 2 * overshoot), powf(1 + overshoot / 2, gamma));
    const vec2s shoulder = VEC2(peak.x - x1, fmaxf(peak.y - powf(y1, gamma), tiny * tiny));
    const float slope = gamma * powf(y1, gamma - 1);

    float mapped = 0;
    if (light < x0) {
        mapped =
            power_segment(light, x0, fmaxf(powf(y0, gamma), tiny), gamma * powf(y0, gamma - 1));
    } else if (light < x1) {
        mapped = powf(light - x0 + y0, gamma);
    } else {
        mapped = peak.y - power_segment(peak.x - light, shoulder.x, shoulder.y, slope);
    }
    return mapped / (peak.y - power_segment(peak.x - white, shoulder.x, shoulder.y, slope));
}

static const vec3s SRGB_TO_AP0[3] = {{{0.439701f, 0.382978f, 0.177335f}},
                                     {{0.089792f, 0.813423f, 0.096762f}},
                                     {{0.017544f, 0.111544f, 0.870704f}}};
static const vec3s AP0_TO_AP1[3] = {{{1.451439f, -0.236511f, -0.214929f}},
                                    {{-0.076554f, 1.176230f, -0.099676f}},
                                    {{0.008316f, -0.006032f, 0.997716f}}};
static const vec3s AP1_TO_AP0[3] = {{{0.695452f, 0.140679f, 0.163869f}},
                                    {{0.044795f, 0.859671f, 0.095534f}},
                                    {{-0.005526f, 0.004025f, 1.001501f}}};
static const vec3s AP1_TO_SRGB[3] = {{{1.70505f, -0.62179f, -0.08326f}},
                                     {{-0.13026f, 1.14080f, -0.01055f}},
                                     {{-0.02400f, -0.12897f, 1.15297f}}};

vec3s srgb_to_ap0(vec3s linear) {
    return mix_channels(SRGB_TO_AP0, linear);
}

vec3s ap0_to_ap1(vec3s ap0) {
    return mix_channels(AP0_TO_AP1, ap0);
}

// The glow module and red modifier of the ACES 1.0 Reference Rendering Transform.
static vec3s glow_and_red(vec3s c) {
    const float high = glms_vec3_max(c);
    const float saturation =
        (fmaxf(high, 1e-4f) - fmaxf(glms_vec3_min(c), 1e-4f)) / fmaxf(high, 1e-2f);
    const float chroma = sqrtf(fmaxf(c.x * (c.x - c.y) + c.y * (c.y - c.z) + c.z * (c.z - c.x), 0));
    const float level = (c.x + c.y + c.z + 1.75f * chroma) / 3;
    const float vivid = (saturation - 0.4f) / 0.4f;
    const float ease = fmaxf(1 - fabsf(vivid), 0);
    const float gain = 0.025f * (1 + copysignf(1 - ease * ease, vivid));
    c = glms_vec3_scale(c, 1 + gain * glm_clamp(0.08f / fmaxf(level, 1e-6f) - 0.5f, 0, 1));

    const float hue = glm_deg(atan2f(sqrtf(3) * (c.y - c.z), 2 * c.x - c.y - c.z + 1e-10f));
    const float red = glm_smoothstep(0, 1, 1 - fabsf(hue) / 67.5f);
    c.x += 0.18f * red * red * saturation * (0.03f - c.x);
    return c;
}

static vec3s desaturate(vec3s ap1, float saturation) {
    const float gray = ap1_luminance(ap1);
    return glms_vec3_adds(glms_vec3_scale(glms_vec3_subs(ap1, gray), saturation), gray);
}

static float tone_scale(float x, AcesFit fit) {
    if (fit == ACES_FIT_POST_PROCESSING) {
        return x * (278.5085f * x + 10.7772f) / (x * (293.6045f * x + 88.7122f) + 80.6889f);
    }
    return (x * (x + 0.0245786f) - 0.000090537f) / (x * (0.983729f * x + 0.432951f) + 0.238081f);
}

vec3s tonemap_aces(vec3s ap1, AcesFit fit) {
    const float rendering_saturation = 0.96f;
    const float output_saturation = 0.93f;
    const float dim_surround_gamma = 0.9811f;
    vec3s color = ap0_to_ap1(glow_and_red(mix_channels(AP1_TO_AP0, ap1)));
    color = desaturate(glms_vec3_maxv(color, glms_vec3_zero()), rendering_saturation);
    color = VEC3(tone_scale(color.x, fit), tone_scale(color.y, fit), tone_scale(color.z, fit));
    color =
        glms_vec3_scale(color, powf(fmaxf(ap1_luminance(color), 1e-10f), dim_surround_gamma - 1));
    return mix_channels(AP1_TO_SRGB, desaturate(color, output_saturation));
}
