// Terrain: layers of ground, mixed by the channels of control maps (texture splatting).
// METALLIC_MAP means that the first four have mask maps, or weights that depend on their texels.
struct SplatLayer {
    vec4 color;   // alpha: 0 for a layer that the terrain does not have
    vec4 place;   // scale and offset of its UVs
    vec4 surface; // metallic, smoothness, normal scale, anisotropy
    vec4 mask_min, mask_max;
    vec2 switches; // each 0 or 1: it has a mask map; its alpha is its density
};

// One layer at a point; or the sum of layers, each times its weight.
struct Ground {
    vec3 albedo;
    vec3 bump; // in tangent space
    float metallic, smoothness, occlusion;
    float height, alpha, weight;
};

uniform mat3 u_control_uv;
uniform float u_height_transition; // 0 for no blending by height
uniform sampler2D u_control0, u_control1;
uniform SplatLayer u_layer0, u_layer1, u_layer2, u_layer3, u_layer4, u_layer5, u_layer6, u_layer7;
uniform sampler2D u_layer0_map, u_layer1_map, u_layer2_map, u_layer3_map;
uniform sampler2D u_layer4_map, u_layer5_map, u_layer6_map, u_layer7_map;
uniform sampler2D u_layer0_normals, u_layer1_normals, u_layer2_normals, u_layer3_normals;
uniform sampler2D u_layer4_normals, u_layer5_normals, u_layer6_normals, u_layer7_normals;
uniform sampler2D u_layer0_mask, u_layer1_mask, u_layer2_mask, u_layer3_mask;

vec2 layer_uv(SplatLayer layer) {
    return is_quad_hidden() ? vec2(0.0) : urp_uvs.xy * layer.place.xy + layer.place.zw;
}

// Only the colour is filtered anisotropically: the ground fills much of a picture, with every layer.
Ground plain_layer(SplatLayer layer, sampler2D map, sampler2D normals) {
    vec4 texel = anisotropic_texel(map, layer_uv(layer), layer.surface.w);
    vec3 bump = vec3(0.0);
#ifdef NORMAL_MAP
    bump = unpack_normal(texture(normals, layer_uv(layer)).xyz, layer.surface.z);
#endif
    return Ground(texel.rgb * layer.color.rgb, bump, layer.surface.x, layer.surface.y * texel.a, 1.0,
                  0.5, texel.a, layer.color.a);
}

Ground masked_layer(SplatLayer layer, sampler2D map, sampler2D normals, sampler2D mask_map) {
    Ground ground = plain_layer(layer, map, normals);
#ifdef METALLIC_MAP
    const vec4 NO_MASK = vec4(0.0, 1.0, 0.5, 0.0);
    float has_mask = layer.switches.x;
    vec4 mask = mix(layer.mask_min, layer.mask_max, mix(NO_MASK, texture(mask_map, layer_uv(layer)), has_mask));
    ground.metallic = mix(ground.metallic, mask.r, has_mask);
    ground.occlusion = mask.g;
    ground.height = mask.b;
    ground.smoothness = mix(ground.smoothness, mask.a, has_mask);
#endif
    return ground;
}

// As URP's TerrainLit: layers within the transition of the highest one share the point.
vec4 weights_by_height(vec4 weights, vec4 heights) {
    heights *= weights;
    float highest = max(max(heights.x, heights.y), max(heights.z, heights.w));
    weights *= max(heights + u_height_transition - highest, 0.0) + 1e-6;
    return weights / max(dot(weights, vec4(1.0)), 1e-12);
}

// A thinly painted layer shows only its most opaque texels.
vec4 weights_by_density(vec4 weights, vec4 alphas) {
    const float STEEPNESS = 20.0, LEAST_SHARE = 0.001; // URP's
    vec4 dense = clamp((alphas + weights - 1.0) * STEEPNESS, 0.0, 1.0) + LEAST_SHARE * weights;
    return mix(weights, dense,
               vec4(u_layer0.switches.y, u_layer1.switches.y, u_layer2.switches.y, u_layer3.switches.y));
}

void add_layer(inout Ground sum, float weight, Ground layer) {
    weight *= layer.weight;
    sum.albedo += weight * layer.albedo;
    sum.bump += weight * layer.bump;
    sum.metallic += weight * layer.metallic;
    sum.smoothness += weight * layer.smoothness;
    sum.occlusion += weight * layer.occlusion;
    sum.weight += weight;
}

Ground mixed_ground() {
    Ground sum = Ground(vec3(0.0), vec3(0.0, 0.0, 1e-5), 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
    Ground red = masked_layer(u_layer0, u_layer0_map, u_layer0_normals, u_layer0_mask);
    Ground green = masked_layer(u_layer1, u_layer1_map, u_layer1_normals, u_layer1_mask);
    Ground blue = masked_layer(u_layer2, u_layer2_map, u_layer2_normals, u_layer2_mask);
    Ground last = masked_layer(u_layer3, u_layer3_map, u_layer3_normals, u_layer3_mask);
    vec4 weights = texture(u_control0, map_uv(u_control_uv));
#if defined(METALLIC_MAP) && !defined(TWO_SPLAT_MAPS)
    weights *= vec4(red.weight, green.weight, blue.weight, last.weight);
    weights = u_height_transition > 0.0
                  ? weights_by_height(weights, vec4(red.height, green.height, blue.height, last.height))
                  : weights_by_density(weights, vec4(red.alpha, green.alpha, blue.alpha, last.alpha));
#endif
    add_layer(sum, weights.r, red);
    add_layer(sum, weights.g, green);
    add_layer(sum, weights.b, blue);
    add_layer(sum, weights.a, last);
#ifdef TWO_SPLAT_MAPS
    weights = texture(u_control1, map_uv(u_control_uv));
    add_layer(sum, weights.r, plain_layer(u_layer4, u_layer4_map, u_layer4_normals));
    add_layer(sum, weights.g, plain_layer(u_layer5, u_layer5_map, u_layer5_normals));
    add_layer(sum, weights.b, plain_layer(u_layer6, u_layer6_map, u_layer6_normals));
    add_layer(sum, weights.a, plain_layer(u_layer7, u_layer7_map, u_layer7_normals));
#endif
    float total = max(sum.weight, 1e-6);
    sum.albedo /= total;
    sum.metallic /= total;
    sum.smoothness /= total;
    sum.occlusion = sum.weight > 0.0 ? sum.occlusion / total : 1.0;
    return sum;
}
