// What is brighter than a threshold, blurred down and up a pyramid and added back.
// u_settings: threshold, scatter; for COMBINE, the tint times the intensity.
#include "effect.glsl"

void main() {
#if defined(PREPARE)
    // A knee of half the threshold eases the cut-off.
    vec3 color = clamp(blurred(u_source, 0.75).rgb, 0.0, brightest);
    float brightness = max(color.r, max(color.g, color.b));
    float knee = 0.5 * u_settings.x;
    float soft = clamp(brightness - u_settings.x + knee, 0.0, 2.0 * knee);
    float excess = max(brightness - u_settings.x, soft * soft / (4.0 * knee + 1e-4));
    result = vec4(color * (excess / max(brightness, 1e-4)), 1.0);
#elif defined(SPREAD)
    result = mix(blurred(u_source, 1.5), blurred(u_source, 0.6), 0.5);
#elif defined(GATHER)
    result = mix(blurred(u_source, 0.5), blurred(u_extra, 0.6), u_settings.y);
#else
    vec3 glow = texture(u_extra, v_uv).rgb * u_settings.rgb;
    result = min(source_here() + vec4(glow, 0.0), brightest);
#endif
}
