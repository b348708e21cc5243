// What is brighter than a threshold, blurred down and up a pyramid and added back.
// u_settings: threshold, scatter; for COMBINE, the tint times the intensity.
#include "effect.glsl"

// Four bilinear taps, `spread` texels out along each diagonal.
vec3 blurred(sampler2D image, float spread) {
    vec4 offset = vec4(spread, spread, -spread, -spread) / vec2(textureSize(image, 0)).xyxy;
    return 0.25 * (texture(image, v_uv + offset.xy).rgb + texture(image, v_uv + offset.zy).rgb +
                   texture(image, v_uv + offset.xw).rgb + texture(image, v_uv + offset.zw).rgb);
}

void main() {
#if defined(PREPARE)
    // A knee of half the threshold eases the cut-off.
    vec3 color = blurred(u_source, 0.75);
    float brightness = max(color.r, max(color.g, color.b));
    float knee = 0.5 * u_settings.x;
    float soft = clamp(brightness - u_settings.x + knee, 0.0, 2.0 * knee);
    float excess = max(brightness - u_settings.x, soft * soft / (4.0 * knee + 1e-4));
    result = vec4(color * (excess / max(brightness, 1e-4)), 1.0);
#elif defined(SPREAD)
    result = vec4(mix(blurred(u_source, 1.5), blurred(u_source, 0.6), 0.5), 1.0);
#elif defined(GATHER)
    result = vec4(mix(blurred(u_source, 0.5), blurred(u_extra, 0.6), u_settings.y), 1.0);
#else
    result = texture(u_source, v_uv) + vec4(texture(u_extra, v_uv).rgb * u_settings.rgb, 0.0);
    result = min(result, 6e4);
#endif
}
