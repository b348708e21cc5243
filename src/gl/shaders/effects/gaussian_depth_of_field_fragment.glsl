// URP's Gaussian depth of field: the distance is blurred at half size, across and then up. Between
// the passes, alpha holds the blurriness and the colour is multiplied by it, which keeps what is
// sharp from bleeding into what is not.
#include "effect.glsl"

uniform float u_start, u_length; // eye depths over which the blur sets in
uniform vec2 u_step;             // in texels at half size, at full blurriness

float blurriness(ivec2 pixel) {
    return clamp((urp_eye_depth(raw_depth_at(pixel)) - u_start) / u_length, 0.0, 1.0);
}

void main() {
#if defined(PREPARE)
    ivec2 pixel = ivec2(v_uv * urp_view.size.xy - 0.5);
    float mean = 0.25 * (blurriness(pixel) + blurriness(pixel + ivec2(1, 0)) +
                         blurriness(pixel + ivec2(0, 1)) + blurriness(pixel + ivec2(1, 1)));
    result = vec4(clamp(texture(u_source, v_uv).rgb, 0.0, BRIGHTEST), 1.0) * mean;
#elif defined(SPREAD)
    // The five weights 2, 4, 5, 4, 2 as three bilinear taps.
    const float OUTER_OFFSET = 4.0 / 3.0, OUTER_WEIGHT = 6.0 / 5.0;
    vec4 center = texture(u_source, v_uv);
    vec2 offset = OUTER_OFFSET * center.a * u_step / vec2(textureSize(u_source, 0));
    vec4 sum = center;
    for (float side = -1.0; side < 2.0; side += 2.0) {
        vec4 other = textureLod(u_source, v_uv + side * offset, 0.0);
        sum += other * (OUTER_WEIGHT * min(1.0 - center.a + other.a, 1.0));
    }
    result = sum * (center.a / max(sum.a, 1e-6));
#else
    const float TWO_PI = 6.2831853;
    vec4 sharp = source_here();
    vec4 soft = texture(u_extra, v_uv);
    float share = min(sqrt(TWO_PI * blurriness(ivec2(gl_FragCoord.xy))), 1.0);
    result = vec4(mix(sharp.rgb, soft.rgb / max(soft.a, 1e-6), share), sharp.a);
#endif
}
