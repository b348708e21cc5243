// Shadows from a light's map, or from its screen-space mask. 1 is lit.
#include "hidden.glsl"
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

// Rows, for the same reason as in direct.glsl. A slice has the columns of its matrix to the map's
// texels, then a texel's size in metres; for point and spot lights, at a distance of one metre.
layout(std140) uniform ShadowsBlock {
    vec4 u_shadows[3 * URP_BLOCK_SHADOWS];
    vec4 u_slices[5 * URP_BLOCK_SHADOWS * URP_SLICES_PER_SHADOW];
};

Shadow shadow_of_map(int index) {
    vec4 a = u_shadows[3 * index + 1], b = u_shadows[3 * index + 2];
    return Shadow(u_shadows[3 * index], a.x, a.y, a.z, a.w, b.x, b.y, b.z);
}

// One directional light's slices, which differ only in scale and place. Choosing among these costs
// a fifth of indexing u_slices.
struct Cascades {
    mat3 axes;       // world to the map's x, y and depth, for texels of one metre
    vec4 texel_size; // by cascade, as are the next
    vec4 x, y, z;    // of the world's origin in the map
};

uniform Shadow u_sun_shadow;
uniform Cascades u_sun_cascades;
uniform int u_sun_map;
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
    vec3 aside = cross(normal, abs(normal.y) < 0.9 ? vec3(0.0, 1.0, 0.0) : vec3(1.0, 0.0, 0.0));
    vec4 a = to_texels * vec4(aside, 0.0);
    vec4 b = to_texels * vec4(cross(normal, aside), 0.0);
    vec3 plane = cross(a.xyz - projected * a.w, b.xyz - projected * b.w);
    return -plane.xy / (abs(plane.z) > 1e-20 ? plane.z : 1e-20);
}

// 1 for each of four texels that light passes, given their depths and their offsets from the point.
// Each is compared with the receiver's own plane there (Isidoro, "Shadow Mapping: GPU-based Tips and
// Techniques", 2006), so that wide filters need no wide bias, and shadows neither streak nor come
// loose from their casters.
vec4 texels_lit(vec4 depths, vec4 x, vec4 y, float receiver, vec2 slope) {
    return step(depths, max(receiver + max(x * slope.x + y * slope.y, 0.0), 0.0));
}

// The area of a unit tent to the left of x, less a half; the tent's base runs from -1 to 1.
vec4 tent_area(vec4 x) {
    x = clamp(x, -1.0, 1.0);
    return x - 0.5 * x * abs(x);
}

// The weights of texels whose centres are this far away along one axis: bilinear when hard, and twice
// as wide when soft. Unity's tents weigh each texel by the area above it.
vec4 tap_weights(Shadow shadow, vec4 offsets) {
#ifdef TENT_SHADOWS
    if (shadow.tent_width > 0.0) {
        float scale = 2.0 / shadow.tent_width;
        return tent_area((offsets + 0.5) * scale) - tent_area((offsets - 0.5) * scale);
    }
#endif
    float radius = 1.0 + shadow.soft;
    return max(radius - abs(offsets), 0.0) * (1.0 / (radius * radius));
}

// Percentage-closer filtering (Reeves et al. 1987), two by two texels at a time. Being a true loop, it
// is compiled once, and ends after one round for the fragments that a branch leaves out.
float filtered_shadow(int index, Shadow shadow, vec3 projected, vec2 slope) {
    float taps = 2.0 + 2.0 * shadow.soft;
#ifdef TENT_SHADOWS
    taps = max(taps, shadow.tent_width + 1.0);
#endif
    vec2 first = floor(projected.xy - 0.5) - (0.5 * taps - 1.0);
    vec2 texel_size = 1.0 / vec2(textureSize(u_shadow_maps, 0).xy);
    float lit = 0.0;
    vec2 block = vec2(1.0); // its centre, from `first`
    do {
        vec2 center = first + block;
        vec4 x = center.x - projected.x + vec4(-0.5, 0.5, 0.5, -0.5); // in textureGather's order
        vec4 y = center.y - projected.y + vec4(0.5, 0.5, -0.5, -0.5);
        vec4 depths = textureGather(u_shadow_maps, vec3(center * texel_size, index));
        vec4 weights = tap_weights(shadow, vec4(x.xy, y.yz));
        lit += dot(texels_lit(depths, x, y, projected.z, slope), weights.xyyx * weights.zzww);
        block = block.x + 2.0 < taps ? vec2(block.x + 2.0, block.y) : vec2(1.0, block.y + 2.0);
    } while (block.y < taps && !is_hidden());
    return lit;
}

// 1 within a directional light's shadow distance, falling to 0 at its end. A lamp has none.
float shadow_fade(Shadow shadow, float eye_depth) {
    float end = shadow.splits.w;
    return end > 0.0 ? clamp((end - eye_depth) / (shadow.fade * end), 0.0, 1.0) : 1.0;
}

// `texel` is the size of one at the point, in metres.
float shadow_in_slice(int index, Shadow shadow, mat4 to_texels, float texel, vec3 position, vec3 normal,
                      vec3 to_light) {
    float eye_depth = urp_eye_depth_of(position);
    position += (normal * shadow.normal_bias + to_light * shadow.bias) * (0.5 * texel);
    const float MIN_FACING = 0.02, TURNED_AWAY = -0.2; // cosines of the light's angle
    // At grazing light, tilting the plane towards the light bounds its slope.
    float facing = dot(normal, to_light);
    normal = urp_unit(normal + to_light * max(MIN_FACING - facing, 0.0));

    vec4 clip = to_texels * vec4(position, 1.0);
    vec3 projected = clip.xyz / clip.w;
    // A surface well turned from the light has no acne to avoid, and must come out dark.
    vec2 slope = depth_slope(to_texels, projected, normal) * step(TURNED_AWAY, facing);
    float fade = shadow_fade(shadow, eye_depth);
    float lit = fade > 0.0 ? filtered_shadow(index, shadow, projected, slope) : 1.0;
    return mix(1.0, lit, shadow.strength * fade);
}

float mapped_shadow(int index, vec3 position, vec3 normal, vec3 to_light, float distance) {
    Shadow shadow = shadow_of_map(index);
    int row = 5 * (index * URP_SLICES_PER_SHADOW + slice_at(shadow, urp_eye_depth_of(position), to_light));
    mat4 to_texels = mat4(u_slices[row], u_slices[row + 1], u_slices[row + 2], u_slices[row + 3]);
    return shadow_in_slice(index, shadow, to_texels, u_slices[row + 4].x * distance, position, normal, to_light);
}

// The same, for the light that lights_apply_sun_shadow has chosen.
float sun_mapped_shadow(vec3 position, vec3 normal, vec3 to_light) {
    vec3 passed = step(u_sun_shadow.splits.xyz, vec3(urp_eye_depth_of(position)));
    vec4 chosen = vec4(1.0, passed) - vec4(passed, 0.0);
    float texel = dot(u_sun_cascades.texel_size, chosen);
    mat4 to_texels = mat4(u_sun_cascades.axes * (1.0 / texel));
    to_texels[3].xyz = chosen * mat3x4(u_sun_cascades.x, u_sun_cascades.y, u_sun_cascades.z);
    return shadow_in_slice(u_sun_map, u_sun_shadow, to_texels, texel, position, normal, to_light);
}

float masked_shadow(float layer, ivec2 pixel) {
    return textureLod(u_shadow_masks, vec3(pixel_uv(pixel), layer), 0.0).r;
}

// The mask's pixel for this fragment. Under MSAA, a fragment at an edge may not be what its pixel's
// centre sees, so it borrows from the neighbour that is nearest in depth.
ivec2 mask_pixel() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
#ifdef MULTISAMPLED
    const float SAME_DEPTH = 1e-6;
    ivec2 center = pixel;
    float best = 2.0; // more than any two depths differ by
    int i = 0; // the centre, then right, left, up and down
    do {
        ivec2 candidate = center + ivec2(int(i == 1) - int(i == 2), int(i == 3) - int(i == 4));
        float miss = abs(stored_depth_at(candidate) - gl_FragCoord.z) - (i == 0 ? SAME_DEPTH : 0.0);
        pixel = miss < best ? candidate : pixel;
        best = min(best, miss);
    } while (++i < 5 * int(best > 0.0 && !is_hidden())); // a bound that keeps the compiler from unrolling it
#endif
    return pixel;
}
