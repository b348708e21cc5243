// One pass of bloom's pyramid: two binomial filters summed, and in the first pass a threshold.
#include "effect.glsl"

uniform vec3 u_source_taps, u_extra_taps;   // across, up, and weights left off each end
uniform vec2 u_source_shape, u_extra_shape; // texels between taps, and the filter's weight
uniform bool u_thresholds;
uniform float u_exposure, u_clamp, u_threshold, u_knee;

// Each weight follows from the one before it: C(n, k + 1) = C(n, k) (n - k) / (k + 1).
vec3 binomial(sampler2D image, vec3 taps, vec2 shape) {
    vec2 spacing = shape.x / vec2(textureSize(image, 0));
    vec2 first = v_uv - 0.5 * (taps.xy - 1.0) * spacing;
    vec4 sum = vec4(0.0, 0.0, 0.0, 1e-20);
    float row_weight = 1.0;
    for (float y = 0.0; y < taps.y; y++) {
        float weight = row_weight;
        for (float x = 0.0; x < taps.x; x++) {
            sum += weight * vec4(textureLod(image, first + vec2(x, y) * spacing, 0.0).rgb, 1.0);
            weight *= (taps.x - 1.0 + taps.z - x) / (x + taps.z + 1.0);
        }
        row_weight *= (taps.y - 1.0 + taps.z - y) / (y + taps.z + 1.0);
    }
    return sum.rgb * (shape.y / sum.a);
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
    vec3 color = binomial(u_source, u_source_taps, u_source_shape) + binomial(u_extra, u_extra_taps, u_extra_shape);
    result = vec4(min(u_thresholds ? excess_of(color) : color, BRIGHTEST), 1.0);
}
