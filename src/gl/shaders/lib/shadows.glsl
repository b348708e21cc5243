// Shadows from a light's map, or from its screen-space mask. 1 is lit.
struct Shadow {
    vec4 splits; // the eye depths where cascades end
    float slice_count;
    float soft;
    float strength;
    float bias; // in texels, as is the next
    vec4 normal_bias;
};

struct Slice {
    mat4 to_texels;
    vec4 texel_size; // metres; for point and spot lights, at a distance of one metre
};

layout(std140) uniform ShadowsBlock {
    Shadow u_shadows[32];
    Slice u_slices[32 * 6];
};

uniform sampler2DArray u_shadow_maps, u_shadow_masks;

// The cascade by depth, or the cube face by direction.
int slice_at(Shadow shadow, float eye_depth, vec3 to_light) {
    vec3 size = abs(to_light);
    int face = size.x >= size.y && size.x >= size.z ? int(to_light.x > 0.0)
               : size.y >= size.z                   ? 2 + int(to_light.y > 0.0)
                                                    : 4 + int(to_light.z > 0.0);
    int cascade = int(dot(step(shadow.splits.xyz, vec3(eye_depth)), vec3(1.0)));
    return shadow.slice_count > 4.0 ? face : min(cascade, int(shadow.slice_count) - 1);
}

// How the receiver's plane changes in depth from one texel to the next.
vec2 depth_slope(mat4 to_texels, vec3 projected, vec3 normal) {
    vec3 aside = urp_unit(cross(normal, abs(normal.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0)));
    vec4 a = to_texels * vec4(aside, 0.0);
    vec4 b = to_texels * vec4(cross(normal, aside), 0.0);
    vec3 plane = cross(a.xyz - projected * a.w, b.xyz - projected * b.w);
    return -plane.xy / (abs(plane.z) > 1e-20 ? plane.z : 1e-20);
}

// Each texel is compared with the receiver's own plane there, so that wide filters need no wide
// bias, and shadows neither streak nor come loose from their casters.
float mapped_shadow(int index, vec3 position, vec3 normal, vec3 to_light, float distance) {
    Shadow shadow = u_shadows[index];
    float eye_depth = urp_eye_depth_of(position);
    Slice slice = u_slices[index * 6 + slice_at(shadow, eye_depth, to_light)];
    float texel = slice.texel_size.x * distance;
    position += (normal * shadow.normal_bias.x + to_light * shadow.bias) * (0.5 * texel);
    // At grazing light, tilting the plane towards the light bounds its slope.
    float facing = dot(normal, to_light);
    normal = urp_unit(normal + to_light * max(0.02 - facing, 0.0));

    vec4 clip = slice.to_texels * vec4(position, 1.0);
    vec3 projected = clip.xyz / clip.w;
    // A surface well turned from the light has no acne to avoid, and must come out dark.
    vec2 slope = depth_slope(slice.to_texels, projected, normal) * step(-0.2, facing);
#ifdef SOFT_SHADOWS
    const int taps = 4;
#else
    const int taps = 2;
#endif
    float radius = min(1.0 + shadow.soft, float(taps / 2));
    vec2 first = floor(projected.xy - 0.5) - float(taps / 2 - 1);
    float lit = 0.0;
    for (int y = 0; y < taps; y++) {
        for (int x = 0; x < taps; x++) {
            vec2 at = first + vec2(x, y);
            vec2 offset = at + 0.5 - projected.xy;
            vec2 tent = max(radius - abs(offset), 0.0);
            float receiver = max(projected.z + max(dot(offset, slope), 0.0), 0.0);
            float caster = texelFetch(u_shadow_maps, ivec3(at, index), 0).r;
            lit += caster <= receiver ? tent.x * tent.y : 0.0;
        }
    }
    lit /= radius * radius * radius * radius;
    // Directional shadows fade out over the last tenth of their distance.
    float end = shadow.splits.w;
    float fade = end > 0.0 ? clamp((end - eye_depth) / (0.1 * end), 0.0, 1.0) : 1.0;
    return mix(1.0, lit, shadow.strength * fade);
}

float masked_shadow(float layer, ivec2 pixel) {
    return texelFetch(u_shadow_masks, ivec3(pixel, int(layer)), 0).r;
}

// The mask's pixel for this fragment. Under MSAA, a fragment at an edge may not be what its pixel's
// centre sees, so it borrows from the neighbour that is nearest in depth.
ivec2 mask_pixel() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
#ifdef MULTISAMPLED
    const ivec2 neighbours[4] = ivec2[](ivec2(1, 0), ivec2(-1, 0), ivec2(0, 1), ivec2(0, -1));
    ivec2 center = pixel;
    float best = abs(stored_depth_at(center) - gl_FragCoord.z) - 1e-6;
    for (int i = 0; i < 4; i++) {
        float miss = abs(stored_depth_at(center + neighbours[i]) - gl_FragCoord.z);
        pixel = miss < best ? center + neighbours[i] : pixel;
        best = min(best, miss);
    }
    pixel = clamp(pixel, ivec2(0), ivec2(urp_view.size.xy) - 1);
#endif
    return pixel;
}
