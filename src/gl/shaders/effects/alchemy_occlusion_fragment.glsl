// Ambient occlusion as URP and Post Processing v2's Scalable mode have it, from McGuire and others,
// "The Alchemy Screen-Space Ambient Obscurance Algorithm" (2011). Between the passes, red is the share
// of light that arrives and the other channels are the view-space normal.
#include "effect.glsl"
#include "encoding.glsl"

#if defined(GATHER)
uniform sampler2D u_depth_normals;
uniform mat4 u_projection;
uniform float u_intensity, u_contrast;
uniform float u_radius; // metres
uniform int u_samples;
uniform bool u_crowded; // the samples gather about the centre
uniform float u_bias;   // against a surface hiding itself, as a part of its depth
uniform float u_range;  // the most that a sample's depth may differ from the surface there
uniform float u_fade;   // 1 over the depth where occlusion ends
uniform float u_margin; // in device coordinates, beyond which samples do not count

// Jimenez, "Next Generation Post Processing in Call of Duty: Advanced Warfare" (2014).
float interleaved_gradient_noise(vec2 pixel) {
    return fract(52.9829189 * fract(dot(pixel, vec2(0.06711056, 0.00583715))));
}

vec3 view_normal(ivec2 pixel) {
#ifdef FROM_DEPTH
    return normal_from_depth(pixel) * mat3(urp_view.camera_to_world);
#else
    return urp_decode_normal(textureLod(u_depth_normals, pixel_uv(pixel), 0.0));
#endif
}

// What the surface that is seen at `probe` takes away from `here`.
float obscurance(vec3 here, vec3 normal, vec3 probe) {
    const float EPSILON = 1e-4;
    vec4 clip = u_projection * vec4(probe, 1.0);
    vec2 device = clip.xy / max(clip.w, 1e-6);
    vec2 uv = clamp(0.5 + 0.5 * device, 0.0, 1.0);
    float raw = urp_plain_depth(uv, textureLod(u_depth, uv, 0.0).r);
    vec3 there = urp_view_position(uv, urp_eye_depth(raw));
    vec3 offset = there - here;
    float expected_z = urp_view.orthographic > 0.0 ? here.z : probe.z;
    bool counts = raw > 0.0 && abs(there.z - expected_z) < u_range && max(abs(device.x), abs(device.y)) <= u_margin;
    return counts ? max(dot(offset, normal) + u_bias * here.z, 0.0) / (dot(offset, offset) + EPSILON) : 0.0;
}

void main() {
    const float TWO_PI = 6.2831853, SILVER_STEP = 0.41421356;
    ivec2 pixel = ivec2(v_uv * urp_view.size.xy - 0.25);
    float raw = raw_depth_at(pixel);
    vec3 here = urp_view_position(pixel_uv(pixel), urp_eye_depth(raw));
    vec3 normal = view_normal(pixel);
    // Directions are even over a sphere when their height and their angle are even.
    float height = interleaved_gradient_noise(gl_FragCoord.xy);
    float angle = TWO_PI * r2_noise(gl_FragCoord.xy);
    vec2 around = vec2(cos(angle), sin(angle));
    float share = 1.0 / float(u_samples);
    float sum = 0.0;
    int i = 0;
    do {
        float z = 2.0 * height - 1.0;
        vec3 direction = vec3(around * sqrt(max(1.0 - z * z, 0.0)), z);
        float along = float(i) * share;
        float reach = u_radius * (u_crowded ? mix(0.1, 1.0, along * along) : sqrt(along + share));
        sum += obscurance(here, normal, here + direction * (dot(direction, normal) < 0.0 ? -reach : reach));
        height = fract(height + SILVER_STEP);
        around = GOLDEN_TURN * around;
    } while (++i < u_samples);
    float fade = max(1.0 + here.z * u_fade, 0.0);
    float occlusion = pow(clamp(sum * share * u_radius * u_intensity * fade * fade, 1e-12, 1.0), u_contrast);
    result = raw > 0.0 ? vec4(1.0 - occlusion, 0.5 + 0.5 * normal) : vec4(1.0, 0.5, 0.5, 0.5);
}
#elif defined(SPREAD)
uniform vec4 u_offsets; // of the near and the far taps, in UV
uniform vec3 u_weights; // of the centre, a near tap and a far one
uniform bool u_bilateral;

vec2 weighted_tap(vec2 offset, float weight, vec3 normal) {
    const float LEAST_ALIKE = 0.8; // a cosine
    vec4 tap = textureLod(u_source, v_uv + offset, 0.0);
    float alike = smoothstep(LEAST_ALIKE, 1.0, dot(normal, 2.0 * tap.gba - 1.0));
    return vec2(tap.r, 1.0) * (u_bilateral ? weight * alike : weight);
}

void main() {
    vec4 center = textureLod(u_source, v_uv, 0.0);
    vec3 normal = 2.0 * center.gba - 1.0;
    vec2 sum = vec2(center.r, 1.0) * u_weights.x +
               weighted_tap(u_offsets.xy, u_weights.y, normal) + weighted_tap(-u_offsets.xy, u_weights.y, normal) +
               weighted_tap(u_offsets.zw, u_weights.z, normal) + weighted_tap(-u_offsets.zw, u_weights.z, normal);
    result = vec4(sum.x / sum.y, center.gba);
}
#else
uniform vec3 u_color; // of full occlusion

// Multiplies what is drawn to. Light that is stored as 2^-x is raised to that power instead.
void main() {
    float open = textureLod(u_source, v_uv, 0.0).r;
#ifdef FOG
    open = mix(1.0, open, urp_fog_visibility(urp_view.fog, urp_eye_depth(raw_depth_at(ivec2(gl_FragCoord.xy)))));
#endif
    vec3 factor = mix(u_color, vec3(1.0), from_linear(vec3(open)));
#ifdef LOG_LIGHT
    vec4 stored = textureLod(u_extra, v_uv, 0.0);
    result = vec4(pow(max(stored.rgb, 1e-6), factor), stored.a);
#else
    result = vec4(factor, 1.0);
#endif
}
#endif
