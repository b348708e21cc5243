// The lit and unlit materials: from their values and maps to a colour and a Surface.
uniform vec4 u_color;
uniform sampler2D u_base_map;
uniform mat3 u_base_uv;

// Two columns give u and v; the third picks the set of coordinates.
vec2 map_uv(mat3 transform) {
    vec3 uv = vec3(transform[2].x > 0.0 ? urp_uvs.zw : urp_uvs.xy, 1.0);
    return vec2(dot(transform[0], uv), dot(transform[1], uv));
}

vec4 base_color() {
    vec4 color = u_color;
#ifdef BASE_MAP
    color *= texture(u_base_map, map_uv(u_base_uv));
#endif
#ifdef VERTEX_COLORS
    color *= urp_color;
#endif
    return color;
}

#ifdef LIT
#include "brdf.glsl"
#include "indirect.glsl"

uniform vec4 u_surface; // metallic, smoothness, normal scale, occlusion strength
uniform vec3 u_emission;
uniform bool u_gltf_channels;
uniform sampler2D u_normal_map, u_metallic_map, u_occlusion_map, u_emission_map;
uniform mat3 u_normal_uv, u_metallic_uv, u_occlusion_uv, u_emission_uv;

// The directions in which u and v grow, at right angles to the normal.
mat3 tangent_frame(vec3 normal, vec2 uv) {
#ifdef TANGENTS
    vec3 tangent = urp_tangent.xyz;
    vec3 bitangent = cross(normal, tangent) * urp_tangent.w;
#else
    vec2 uv_x = dFdx(uv), uv_y = dFdy(uv);
    vec3 world_x = dFdx(urp_world), world_y = dFdy(urp_world);
    float turn = sign(uv_x.x * uv_y.y - uv_x.y * uv_y.x);
    vec3 tangent = (world_x * uv_y.y - world_y * uv_x.y) * turn;
    tangent = urp_unit(tangent - normal * dot(normal, tangent));
    vec3 bitangent = cross(normal, tangent);
    bitangent *= sign(dot(bitangent, world_y * uv_x.x - world_x * uv_y.x)) * turn;
#endif
    return mat3(tangent, bitangent, normal);
}

vec3 shading_normal() {
    vec3 normal = urp_unit(urp_normal);
#ifdef NORMAL_MAP
    vec2 uv = map_uv(u_normal_uv);
    vec3 bump = texture(u_normal_map, uv).xyz * 2.0 - 1.0;
    normal = urp_unit(tangent_frame(normal, uv) * vec3(bump.xy * u_surface.z, bump.z));
#endif
    return normal * urp_facing();
}

Surface lit_surface(vec3 albedo) {
    float metallic = u_surface.x;
    float smoothness = u_surface.y;
    float occlusion = 1.0;
#ifdef METALLIC_MAP
    vec4 metal = texture(u_metallic_map, map_uv(u_metallic_uv));
    metallic = u_gltf_channels ? metallic * metal.b : metal.r;
    smoothness = u_gltf_channels ? 1.0 - (1.0 - smoothness) * metal.g : smoothness * metal.a;
#endif
#ifdef OCCLUSION_MAP
    vec4 open = texture(u_occlusion_map, map_uv(u_occlusion_uv));
    occlusion = mix(1.0, u_gltf_channels ? open.r : open.g, u_surface.w);
#endif
    float dielectric = 0.96 * (1.0 - metallic);
    return Surface(urp_world, shading_normal(), urp_to_eye(urp_world), albedo * dielectric,
                   mix(vec3(0.04), albedo, metallic), 1.0 - dielectric, smoothness, occlusion);
}

vec3 emission() {
#ifdef EMISSION_MAP
    return u_emission * texture(u_emission_map, map_uv(u_emission_uv)).rgb;
#else
    return u_emission;
#endif
}
#endif
