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

// A fit of the ACES rendering and output transforms, without their glow and red corrections.
vec3 aces(vec3 color) {
    // Written row by row, so vectors multiply from the left.
    const mat3 to_ap1 = mat3(0.61319, 0.33951, 0.04737,
                             0.07021, 0.91634, 0.01345,
                             0.02062, 0.10957, 0.86961);
    vec3 x = color * to_ap1;
    x = mix(vec3(ap1_luminance(x)), x, 0.96);
    vec3 y = (x * (x + 0.0245786) - 0.000090537) / (x * (0.983729 * x + 0.432951) + 0.238081);
    y *= pow(max(ap1_luminance(y), 1e-10), 0.9811 - 1.0); // for a dim room
    y = mix(vec3(ap1_luminance(y)), y, 0.93);
    return y * inverse(to_ap1);
}

void main() {
    vec4 source = texture(u_source, v_uv);
#ifdef ACES
    vec3 mapped = aces(max(source.rgb, 0.0));
#else
    vec3 mapped = neutral(max(source.rgb, 0.0));
#endif
    result = vec4(clamp(mapped, 0.0, 1.0), source.a);
}
