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
    result = vec4(texture(u_source, v_uv).rgb, nearest);
#elif defined(GATHER)
    // A sample counts if its own circle reaches here. What lies behind spreads no wider than the
    // centre does, which keeps a sharp subject's edge clean. Alpha is the foreground's share.
    const int samples = 64;
    vec4 center = texture(u_source, v_uv);
    vec3 sum = center.rgb;
    float foreground = 0.0;
    for (int i = 0; i < samples; i++) {
        vec2 point = spiral(i, samples, 0.0);
        vec2 offset = point * sqrt(length(point)) * (widest * urp_view.size.y);
        vec4 other = textureLod(u_source, v_uv + offset * urp_view.size.zw, 0.0);
        float reach = other.a > center.a ? min(abs(other.a), abs(center.a)) : abs(other.a);
        float weight = clamp(reach - length(offset) + 0.5, 0.0, 1.0);
        sum += mix(sum / float(i + 1), other.rgb, weight);
        foreground += other.a < min(center.a, 0.0) - 1.0 ? weight : 0.0;
    }
    result = vec4(sum / float(samples + 1), min(foreground / 4.0, 1.0));
#else
    vec4 sharp = texture(u_source, v_uv);
    vec4 blurred = texture(u_extra, v_uv);
    float own = smoothstep(0.5, 1.5, abs(blur_radius(ivec2(gl_FragCoord.xy))));
    result = vec4(mix(sharp.rgb, blurred.rgb, max(own, blurred.a)), sharp.a);
#endif
}
