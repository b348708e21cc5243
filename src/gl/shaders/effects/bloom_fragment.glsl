// One pass of bloom's pyramid: a binomial filter of the source plus a box of the extra texture,
// and in the first pass a threshold.
#include "effect.glsl"

uniform float u_spacing, u_extra_spacing; // texels between taps
uniform float u_weight, u_extra_weight;
uniform float u_exposure, u_clamp, u_threshold, u_knee;

// Taps across, taps up, and weights left off each end of the row of Pascal's triangle.
#if defined(ONE_TAP)
const vec3 u_taps = vec3(1.0, 1.0, 0.0);
#elif defined(BOX)
const vec3 u_taps = vec3(2.0, 2.0, 0.0);
#elif defined(TENT)
const vec3 u_taps = vec3(3.0, 3.0, 0.0);
#else
uniform vec3 u_taps;
uniform bool u_thresholds;
#define GENERAL
#endif

// C(n, k + 1) over C(n, k) is (n - k) / (k + 1).
float next_ratio(float taps, int tap) {
    return (taps - 1.0 + u_taps.z - float(tap)) / (float(tap) + u_taps.z + 1.0);
}

vec3 binomial() {
    vec2 spacing = u_spacing / vec2(textureSize(u_source, 0));
    vec2 first = v_uv - 0.5 * (u_taps.xy - 1.0) * spacing;
    vec4 sum = vec4(0.0);
    float row_weight = 1.0;
    for (int y = 0; y < int(u_taps.y); y++) {
        float weight = row_weight;
        for (int x = 0; x < int(u_taps.x); x++) {
            sum += weight * vec4(textureLod(u_source, first + vec2(x, y) * spacing, 0.0).rgb, 1.0);
            weight *= next_ratio(u_taps.x, x);
        }
        row_weight *= next_ratio(u_taps.y, y);
    }
    return sum.rgb / sum.a;
}

// A quadratic knee eases the cut-off, from u_knee below the threshold to as far above it.
vec3 excess_of(vec3 color) {
    color = clamp(color * u_exposure, 0.0, u_clamp);
    float brightness = max(color.r, max(color.g, color.b));
    float soft = clamp(brightness - u_threshold + u_knee, 0.0, 2.0 * u_knee);
    float excess = max(brightness - u_threshold, soft * soft / (4.0 * u_knee + 1e-4));
    return color * (excess / max(brightness, 1e-4));
}

void main() {
    vec3 color = u_weight * binomial();
#if defined(GENERAL) || defined(EXTRA_BOX)
    vec2 spacing = u_extra_spacing / vec2(textureSize(u_extra, 0));
    for (int i = 0; i < 4; i++) {
        vec2 corner = vec2(i & 1, i >> 1) - 0.5;
        color += 0.25 * u_extra_weight * textureLod(u_extra, v_uv + corner * spacing, 0.0).rgb;
    }
#elif defined(EXTRA_TAP)
    color += u_extra_weight * textureLod(u_extra, v_uv, 0.0).rgb;
#endif
#if defined(GENERAL)
    color = u_thresholds ? excess_of(color) : color;
#elif defined(THRESHOLDS)
    color = excess_of(color);
#endif
    result = vec4(min(color, BRIGHTEST), 1.0);
}
