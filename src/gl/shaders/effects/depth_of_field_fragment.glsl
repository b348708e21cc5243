// A thin lens's blur, gathered at half size along a golden-angle spiral, after Dennis Gustafsson,
// "Bokeh depth of field in a single pass" (2018).
#include "effect.glsl"

uniform float u_focus_distance;
uniform float u_radius_at_infinity, u_widest; // of the circle of confusion, in picture heights
uniform int u_samples;

// Radii in pixels between which the blurred picture takes over from the sharp one.
const float SHARP_RADIUS = 0.5, BLURRED_RADIUS = 2.5;

// In pixels; negative in front of the focus.
float blur_radius(ivec2 pixel) {
    float depth = urp_eye_depth(raw_depth_at(pixel));
    return clamp(u_radius_at_infinity * (1.0 - u_focus_distance / depth), -u_widest, u_widest) * urp_view.size.y;
}

void main() {
#if defined(PREPARE)
    ivec2 pixel = ivec2(v_uv * urp_view.size.xy - 0.5);
    float nearest = min(min(blur_radius(pixel), blur_radius(pixel + ivec2(1, 0))),
                        min(blur_radius(pixel + ivec2(0, 1)), blur_radius(pixel + ivec2(1, 1))));
    result = vec4(clamp(texture(u_source, v_uv).rgb, 0.0, BRIGHTEST), nearest);
#elif defined(GATHER)
    // Of a sample and the centre, the nearer one's circle decides whether they mix. So a sharp
    // subject's edge stays clean, and a blurred one's fades both ways. Alpha is the foreground's share.
    const float FOREGROUND_SHARE = 1.0 / 16.0; // of the samples, for it to hide what is behind
    float enough = FOREGROUND_SHARE * float(u_samples);
    vec4 center = texture(u_source, v_uv);
    vec3 sum = center.rgb;
    float foreground = enough * smoothstep(SHARP_RADIUS, BLURRED_RADIUS, -center.a);
    vec2 direction = vec2(1.0, 0.0);
    for (int i = 0; i < u_samples; i++) {
        // Denser towards the centre, where the small circles are.
        float along = (float(i) + 0.5) / float(u_samples);
        float distance = sqrt(along * sqrt(along)) * (u_widest * urp_view.size.y);
        direction = GOLDEN_TURN * direction;
        vec2 offset = direction * distance;
        vec4 other = textureLod(u_source, v_uv + offset * urp_view.size.zw, 0.0);
        float reach = abs(other.a > center.a ? center.a : other.a);
        float weight = clamp(reach - distance + 0.5, 0.0, 1.0);
        sum += mix(sum / float(i + 1), other.rgb, weight);
        foreground += other.a < min(center.a, 0.0) - 1.0 ? weight : 0.0;
    }
    result = vec4(sum / float(u_samples + 1), min(foreground / enough, 1.0));
#elif defined(SPREAD)
    // A 3x3 tent, as four bilinear taps, fills the gaps between those samples.
    vec4 offset = vec4(0.5, 0.5, -0.5, -0.5) / vec2(textureSize(u_source, 0)).xyxy;
    result = 0.25 * (texture(u_source, v_uv + offset.xy) + texture(u_source, v_uv + offset.zy) +
                     texture(u_source, v_uv + offset.xw) + texture(u_source, v_uv + offset.zw));
#else
    vec4 sharp = source_here();
    vec4 soft = texture(u_extra, v_uv);
    float own = smoothstep(SHARP_RADIUS, BLURRED_RADIUS, abs(blur_radius(ivec2(gl_FragCoord.xy))));
    result = vec4(mix(sharp.rgb, soft.rgb, max(own, soft.a)), sharp.a);
#endif
}
