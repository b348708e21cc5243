// Brings linear light into 0..1 with URP's Neutral or ACES curve.
#include "effect.glsl"

vec3 neutral_curve(vec3 x) {
    return (x * (0.2 * x + 0.0696) + 0.00544) / (x * (0.2 * x + 0.29) + 0.0816) - 1.0 / 15.0;
}

vec3 neutral(vec3 color) {
    const float white_scale = 1.313386; // maps 5.3 to 1
    return white_scale * neutral_curve(color * white_scale);
}

float ap1_luminance(vec3 color) {
    return dot(color, vec3(0.272229, 0.674082, 0.0536895));
}

// ACES's corrections, in its AP0 space: dark colours gain a little, and pure reds lose some.
vec3 glow_and_red(vec3 c) {
    float high = max(c.r, max(c.g, c.b));
    float saturation = (max(high, 1e-4) - max(min(c.r, min(c.g, c.b)), 1e-4)) / max(high, 1e-2);
    float chroma = sqrt(max(dot(c, c - c.gbr), 0.0));
    float level = (c.r + c.g + c.b + 1.75 * chroma) / 3.0;
    float vivid = (saturation - 0.4) / 0.4;
    float ease = max(1.0 - abs(vivid), 0.0);
    float gain = 0.025 * (1.0 + sign(vivid) * (1.0 - ease * ease));
    c *= 1.0 + gain * clamp(0.08 / max(level, 1e-6) - 0.5, 0.0, 1.0);

    float hue = degrees(atan(sqrt(3.0) * (c.g - c.b), 2.0 * c.r - c.g - c.b + 1e-10));
    float red = smoothstep(0.0, 1.0, 1.0 - abs(hue) / 67.5);
    c.r += 0.18 * red * red * saturation * (0.03 - c.r);
    return c;
}

// The ACES rendering and output transforms, with a fitted curve.
vec3 aces(vec3 color) {
    // Written row by row, so vectors multiply from the left.
    const mat3 to_ap0 = mat3(0.439701, 0.382978, 0.177335,
                             0.089792, 0.813423, 0.096762,
                             0.017544, 0.111544, 0.870704);
    const mat3 to_ap1 = mat3(0.61319, 0.33951, 0.04737,
                             0.07021, 0.91634, 0.01345,
                             0.02062, 0.10957, 0.86961);
    vec3 x = max(glow_and_red(color * to_ap0) * (inverse(to_ap0) * to_ap1), 0.0);
    x = mix(vec3(ap1_luminance(x)), x, 0.96);
    vec3 y = (x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081);
    y *= pow(max(ap1_luminance(y), 1e-10), 0.9811 - 1.0); // for a dim room
    y = mix(vec3(ap1_luminance(y)), y, 0.93);
    return y * inverse(to_ap1);
}

void main() {
    vec4 source = source_here();
#ifdef ACES
    vec3 mapped = aces(source.rgb);
#else
    vec3 mapped = neutral(source.rgb);
#endif
    result = vec4(clamp(mapped, 0.0, 1.0), source.a);
}
