// A thin lens's blur, gathered at half size.
// u_settings: focus distance, blur radius at infinity in picture heights.
#include "effect.glsl"

const float widest = 0.025;

// In pixels; negative in front of the focus.
float blur_radius(ivec2 pixel) {
    float depth = urp_eye_depth(raw_depth_at(pixel));
    return clamp(u_settings.y * (1.0 - u_settings.x / depth), -widest, widest) * urp_view.size.y;
}

void main() {
#if defined(PREPARE)
    ivec2 pixel = ivec2(v_uv * urp_view.size.xy - 0.5);
    float nearest = min(min(blur_radius(pixel), blur_radius(pixel + ivec2(1, 0))),
                        min(blur_radius(pixel + ivec2(0, 1)), blur_radius(pixel + ivec2(1, 1))));
    result = vec4(clamp(texture(u_source, v_uv).rgb, 0.0, brightest), nearest);
#elif defined(GATHER)
    // Of a sample and the centre, the nearer one's circle decides whether they mix. So a sharp
    // subject's edge stays clean, and a blurred one's fades both ways. Alpha is the foreground's share.
    const int samples = 64;
    vec4 center = texture(u_source, v_uv);
    vec3 sum = center.rgb;
    float foreground = 4.0 * smoothstep(0.5, 2.5, -center.a);
    vec2 direction = vec2(1.0, 0.0);
    for (int i = 0; i < samples; i++) {
        // Denser towards the centre, where the small circles are.
        float along = (float(i) + 0.5) / float(samples);
        float distance = sqrt(along * sqrt(along)) * (widest * urp_view.size.y);
        direction = golden_turn * direction;
        vec2 offset = direction * distance;
        vec4 other = textureLod(u_source, v_uv + offset * urp_view.size.zw, 0.0);
        float reach = abs(other.a > center.a ? center.a : other.a);
        float weight = clamp(reach - distance + 0.5, 0.0, 1.0);
        sum += mix(sum / float(i + 1), other.rgb, weight);
        foreground += other.a < min(center.a, 0.0) - 1.0 ? weight : 0.0;
    }
    result = vec4(sum / float(samples + 1), min(foreground / 4.0, 1.0));
#elif defined(SPREAD)
    // Fills the gaps between those samples.
    result = blurred(u_source, 0.5);
#else
    vec4 sharp = source_here();
    vec4 soft = texture(u_extra, v_uv);
    float own = smoothstep(0.5, 2.5, abs(blur_radius(ivec2(gl_FragCoord.xy))));
    result = vec4(mix(sharp.rgb, soft.rgb, max(own, soft.a)), sharp.a);
#endif
}
