// Shadows from a light's map, or from its screen-space mask. 1 is lit.
#include "sizes.glsl"

struct Shadow {
    vec4 splits; // the eye depths where cascades end
    float slice_count;
    float soft;
    float strength;
    float bias; // in texels, as is the next
    float normal_bias;
    float fade;       // the last fraction of a directional light's distance
    float tent_width; // in texels; 0 for the default filters
};

struct Slice {
    mat4 to_texels;
    vec4 texel_size; // metres; for point and spot lights, at a distance of one metre
};

layout(std140) uniform ShadowsBlock {
    Shadow u_shadows[URP_BLOCK_SHADOWS];
    Slice u_slices[URP_BLOCK_SHADOWS * URP_SLICES_PER_SHADOW];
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

// Whether light passes one texel of the map. Each is compared with the receiver's own plane there
// (Isidoro, "Shadow Mapping: GPU-based Tips and Techniques", 2006), so that wide filters need no wide
// bias, and shadows neither streak nor come loose from their casters.
bool texel_is_lit(int index, vec2 texel, vec3 projected, vec2 slope) {
    float receiver = max(projected.z + max(dot(texel + 0.5 - projected.xy, slope), 0.0), 0.0);
    return texelFetch(u_shadow_maps, ivec3(texel, index), 0).r <= receiver;
}

#ifdef TENT_SHADOWS
// The area of a unit tent to the left of x, less a half; the tent's base runs from -1 to 1.
float tent_area(float x) {
    x = clamp(x, -1.0, 1.0);
    return x - 0.5 * x * abs(x);
}

// The weight of a texel whose centre is `offset` away along one axis.
float tap_weight(Shadow shadow, float offset) {
    float radius = 1.0 + shadow.soft;
    float half_width = max(0.5 * shadow.tent_width, 1.0);
    return shadow.tent_width > 0.0
               ? tent_area((offset + 0.5) / half_width) - tent_area((offset - 0.5) / half_width)
               : max(radius - abs(offset), 0.0) / (radius * radius);
}

// Percentage-closer filtering (Reeves et al. 1987) with Unity's tents, which weigh each texel by the
// area above it.
float filtered_shadow(int index, Shadow shadow, vec3 projected, vec2 slope) {
    int taps = shadow.tent_width > 0.0 ? int(shadow.tent_width) + 1 : 2 + 2 * int(shadow.soft);
    vec2 first = floor(projected.xy - 0.5) - float(taps / 2 - 1);
    // Most points are far from an edge, which a few scouts tell at a fraction of the cost. There is
    // one in every row and every column, and one at each place of a dithered caster's pattern.
    const int SCOUTS = 16;
    float scouted = 0.0;
    for (int i = 0; i < SCOUTS; i++) {
        vec2 in_pattern = vec2(i & 3, i >> 2);
        vec2 spread = in_pattern + 4.0 * vec2(i >> 2 & 1, i >> 1 & 1);
        vec2 place = mix(in_pattern, spread, lessThan(spread, vec2(taps)));
        scouted += float(texel_is_lit(index, first + place, projected, slope));
    }
    bool at_edge = scouted > 0.0 && scouted < float(SCOUTS);
    int rows = at_edge ? taps : 0;
    float lit = 0.0;
    for (int y = 0; y < rows; y++) {
        float row = 0.0;
        for (int x = 0; x < rows; x++) {
            vec2 texel = first + vec2(x, y);
            float weight = tap_weight(shadow, texel.x + 0.5 - projected.x);
            row += texel_is_lit(index, texel, projected, slope) ? weight : 0.0;
        }
        lit += row * tap_weight(shadow, first.y + float(y) + 0.5 - projected.y);
    }
    return at_edge ? lit : scouted / float(SCOUTS);
}
#else
// Percentage-closer filtering (Reeves et al. 1987): bilinear when hard, and twice as wide when soft.
float filtered_shadow(int index, Shadow shadow, vec3 projected, vec2 slope) {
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
            vec2 texel = first + vec2(x, y);
            vec2 tent = max(radius - abs(texel + 0.5 - projected.xy), 0.0);
            lit += texel_is_lit(index, texel, projected, slope) ? tent.x * tent.y : 0.0;
        }
    }
    return lit / (radius * radius * radius * radius);
}
#endif

float mapped_shadow(int index, vec3 position, vec3 normal, vec3 to_light, float distance) {
    Shadow shadow = u_shadows[index];
    float eye_depth = urp_eye_depth_of(position);
    Slice slice = u_slices[index * URP_SLICES_PER_SHADOW + slice_at(shadow, eye_depth, to_light)];
    float texel = slice.texel_size.x * distance;
    position += (normal * shadow.normal_bias + to_light * shadow.bias) * (0.5 * texel);
    const float MIN_FACING = 0.02, TURNED_AWAY = -0.2; // cosines of the light's angle
    // At grazing light, tilting the plane towards the light bounds its slope.
    float facing = dot(normal, to_light);
    normal = urp_unit(normal + to_light * max(MIN_FACING - facing, 0.0));

    vec4 clip = slice.to_texels * vec4(position, 1.0);
    vec3 projected = clip.xyz / clip.w;
    // A surface well turned from the light has no acne to avoid, and must come out dark.
    vec2 slope = depth_slope(slice.to_texels, projected, normal) * step(TURNED_AWAY, facing);
    float lit = filtered_shadow(index, shadow, projected, slope);
    float end = shadow.splits.w;
    float fade = end > 0.0 ? clamp((end - eye_depth) / (shadow.fade * end), 0.0, 1.0) : 1.0;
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
