// Terrain: layers of ground, mixed by the channels of control maps (texture splatting).
struct SplatLayer {
    vec4 color;   // alpha: 0 for a layer that the terrain does not have
    vec4 place;   // scale and offset of its UVs
    vec3 surface; // metallic, smoothness, normal scale
};

// Sums over the layers, each times its weight.
struct Ground {
    vec3 albedo;
    vec3 bump; // in tangent space
    float metallic, smoothness, weight;
};

uniform mat3 u_control_uv;
uniform sampler2D u_control0, u_control1;
uniform SplatLayer u_layer0, u_layer1, u_layer2, u_layer3, u_layer4, u_layer5, u_layer6, u_layer7;
uniform sampler2D u_layer0_map, u_layer1_map, u_layer2_map, u_layer3_map;
uniform sampler2D u_layer4_map, u_layer5_map, u_layer6_map, u_layer7_map;
uniform sampler2D u_layer0_normals, u_layer1_normals, u_layer2_normals, u_layer3_normals;
uniform sampler2D u_layer4_normals, u_layer5_normals, u_layer6_normals, u_layer7_normals;

void add_layer(inout Ground sum, float weight, SplatLayer layer, sampler2D map, sampler2D normals) {
    vec2 uv = urp_uvs.xy * layer.place.xy + layer.place.zw;
    vec4 texel = texture(map, uv);
    weight *= layer.color.a;
    sum.albedo += weight * texel.rgb * layer.color.rgb;
    sum.metallic += weight * layer.surface.x;
    sum.smoothness += weight * layer.surface.y * texel.a;
    sum.weight += weight;
#ifdef NORMAL_MAP
    sum.bump += weight * unpack_normal(texture(normals, uv).xyz, layer.surface.z);
#endif
}

Ground mixed_ground() {
    Ground sum = Ground(vec3(0.0), vec3(0.0, 0.0, 1e-5), 0.0, 0.0, 0.0);
    vec4 weights = texture(u_control0, map_uv(u_control_uv));
    add_layer(sum, weights.r, u_layer0, u_layer0_map, u_layer0_normals);
    add_layer(sum, weights.g, u_layer1, u_layer1_map, u_layer1_normals);
    add_layer(sum, weights.b, u_layer2, u_layer2_map, u_layer2_normals);
    add_layer(sum, weights.a, u_layer3, u_layer3_map, u_layer3_normals);
#ifdef TWO_SPLAT_MAPS
    weights = texture(u_control1, map_uv(u_control_uv));
    add_layer(sum, weights.r, u_layer4, u_layer4_map, u_layer4_normals);
    add_layer(sum, weights.g, u_layer5, u_layer5_map, u_layer5_normals);
    add_layer(sum, weights.b, u_layer6, u_layer6_map, u_layer6_normals);
    add_layer(sum, weights.a, u_layer7, u_layer7_map, u_layer7_normals);
#endif
    float total = max(sum.weight, 1e-3);
    return Ground(sum.albedo / total, sum.bump, sum.metallic / total, sum.smoothness / total, 1.0);
}
