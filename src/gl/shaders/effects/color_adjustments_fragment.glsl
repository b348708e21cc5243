// u_settings: exposure, contrast, hue shift in turns, saturation; applied in that order.
#include "effect.glsl"

uniform vec3 u_filter;

// Turns the colour round the HSV hexagon, keeping its largest and smallest channels.
vec3 shift_hue(vec3 c, float turns) {
    float high = max(c.r, max(c.g, c.b));
    float chroma = high - min(c.r, min(c.g, c.b));
    vec3 sector = vec3(c.g - c.b, c.b - c.r, c.r - c.g) / max(chroma, 1e-20) + vec3(0.0, 2.0, 4.0);
    float hue = (high == c.r ? sector.x : high == c.g ? sector.y : sector.z) + 6.0 * turns;
    vec3 k = mod(hue + vec3(5.0, 3.0, 1.0), 6.0);
    return high - chroma * clamp(min(k, 4.0 - k), 0.0, 1.0);
}

void main() {
    const float mid_grey = 0.18;
    vec4 source = source_here();
    vec3 color = min(source.rgb * u_settings.x, 1e12);
    color = mid_grey * pow(max(color / mid_grey, 1e-20), vec3(u_settings.y));
    color = shift_hue(color * u_filter, u_settings.z);
    color = mix(vec3(luminance(color)), color, u_settings.w);
    result = vec4(clamp(color, 0.0, brightest), source.a);
}
