// A lit material's values and maps as a Surface. Part of material.glsl.
#include "brdf.glsl"
#include "indirect.glsl"

uniform vec4 u_surface; // metallic, smoothness, normal scale, occlusion strength
uniform vec3 u_detail;  // the strengths of the detail map, the detail normal map and the height map
uniform vec3 u_emission, u_specular_color;
uniform bool u_gltf_channels;
uniform sampler2D u_normal_map, u_metallic_map, u_specular_map, u_occlusion_map, u_emission_map;
uniform sampler2D u_height_map, u_detail_mask, u_detail_map, u_detail_normal_map;
uniform mat3 u_detail_uv, u_detail_normal_uv;

// Most materials place these maps as their base map, which spares seven uniforms for each.
#ifdef OWN_UVS
uniform mat3 u_normal_uv, u_metallic_uv, u_specular_uv, u_occlusion_uv, u_emission_uv;
uniform mat3 u_height_uv, u_detail_mask_uv;
#define PLACE(own) own
#else
#define PLACE(own) u_base_uv
#endif

// What a dielectric reflects head-on is 4%. Standard encodes that in gamma space, and URP does not.
#if defined(STANDARD_BRDF) && defined(GAMMA)
const float DIELECTRIC_REFLECTANCE = 0.220916301;
#else
const float DIELECTRIC_REFLECTANCE = 0.04;
#endif

// One over the texel of a detail map that changes nothing: sRGB's mid grey, or 0.5 in URP.
#if defined(STANDARD_BRDF) && !defined(GAMMA)
const float DETAIL_GAIN = 4.5947938;
#else
const float DETAIL_GAIN = 2.0;
#endif

// Standard works z out anew from the scaled x and y, as do terrain layers; URP and glTF keep it.
vec3 unpack_normal(vec3 texel, float scale) {
    vec3 bump = (texel * 2.0 - 1.0) * vec3(scale, scale, 1.0);
#if defined(STANDARD_BRDF) || defined(SPLAT)
    bump.z = sqrt(max(1.0 - dot(bump.xy, bump.xy), 1e-6));
#endif
    return bump;
}

#ifdef SPLAT
#include "splat.glsl"
#endif

// The directions in which u and v grow, at right angles to the normal. Without tangents they come
// from derivatives (Schueler, "Normal Mapping without Precomputed Tangents", 2006).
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

vec2 shift_by_height() {
    vec2 uv = map_uv(PLACE(u_height_uv));
    vec3 to_eye = urp_to_eye(urp_world) * tangent_frame(urp_unit(urp_normal), uv);
    return parallax_offset(map_texel(u_height_map, PLACE(u_height_uv)).g, u_detail.z, urp_unit(to_eye));
}

float detail_mask() {
    return map_texel(u_detail_mask, PLACE(u_detail_mask_uv)).a;
}

// Standard blends by "whiteout", and URP by reorienting (Barre-Brisebois and Hill, "Blending in
// Detail", 2012).
vec3 add_detail_normal(vec3 bump) {
    vec3 detail = unpack_normal(map_texel(u_detail_normal_map, u_detail_normal_uv).xyz, u_detail.y);
#ifdef STANDARD_BRDF
    vec3 both = urp_unit(vec3(bump.xy + detail.xy, bump.z * detail.z));
#else
    vec3 t = bump + vec3(0.0, 0.0, 1.0), u = urp_unit(detail) * vec3(-1.0, -1.0, 1.0);
    vec3 both = t * (dot(t, u) / t.z) - u;
#endif
    return mix(bump, both, detail_mask());
}

// `bump` is the terrain's, and is not used without SPLAT.
vec3 shading_normal(vec3 bump) {
    vec3 normal = urp_unit(urp_normal);
#if defined(NORMAL_MAP) || defined(DETAIL_NORMAL_MAP)
#if defined(NORMAL_MAP) && !defined(SPLAT)
    vec2 uv = map_uv(PLACE(u_normal_uv));
    bump = unpack_normal(map_texel(u_normal_map, PLACE(u_normal_uv)).xyz, u_surface.z);
#else
    vec2 uv = urp_uvs.xy;
#endif
#ifdef DETAIL_NORMAL_MAP
    bump = add_detail_normal(bump);
#endif
    normal = urp_unit(tangent_frame(normal, uv) * bump);
#endif
    return normal * urp_facing();
}

// What makes a surface shine: `specular` in that workflow, and otherwise `metallic`.
struct Gloss {
    vec3 specular;
    float metallic, smoothness;
    vec4 texel; // of the metallic map, which may be the occlusion map too
};

Gloss material_gloss() {
    Gloss gloss = Gloss(u_specular_color, u_surface.x, u_surface.y, vec4(1.0));
#if defined(SPLAT)
    // Its layers have the maps.
#elif defined(METALLIC_MAP) && defined(SPECULAR_WORKFLOW)
    vec4 texel = map_texel(u_specular_map, PLACE(u_specular_uv));
    gloss.specular *= texel.rgb;
    gloss.smoothness *= texel.a;
#elif defined(METALLIC_MAP)
    vec4 texel = map_texel(u_metallic_map, PLACE(u_metallic_uv));
    gloss.texel = texel;
    gloss.metallic = u_gltf_channels ? gloss.metallic * texel.b : texel.r;
    gloss.smoothness = u_gltf_channels ? 1.0 - (1.0 - gloss.smoothness) * texel.g : gloss.smoothness * texel.a;
#endif
#ifdef BASE_ALPHA_GLOSS
    gloss.smoothness = u_alpha_is_smoothness ? u_surface.y * base_map_alpha : gloss.smoothness;
    gloss.specular *= u_alpha_is_smoothness ? 1.0 : base_map_alpha;
#endif
    return gloss;
}

float material_occlusion(Gloss gloss) {
#ifdef OCCLUSION_MAP
    vec4 open = map_texel(u_occlusion_map, PLACE(u_occlusion_uv));
#else
    vec4 open = gloss.texel;
#endif
    return 1.0 + ((u_gltf_channels ? open.r : open.g) - 1.0) * u_surface.w;
}

Surface lit_surface(vec3 albedo) {
    Gloss gloss = material_gloss();
    vec3 bump = vec3(0.0, 0.0, 1.0);
    float occlusion = material_occlusion(gloss);
#ifdef SPLAT
    Ground ground = mixed_ground();
    albedo *= ground.albedo;
    gloss = Gloss(gloss.specular, ground.metallic, ground.smoothness, gloss.texel);
    bump = ground.bump;
    occlusion *= ground.occlusion;
#endif
#ifdef DETAIL_MAP
    vec3 detail = map_texel(u_detail_map, u_detail_uv).rgb * DETAIL_GAIN;
    albedo *= mix(vec3(1.0), detail, u_detail.x * detail_mask());
#endif

#if defined(LAMBERT)
    // In the G-buffer too, these values leave no highlight and no reflection.
    gloss = Gloss(vec3(0.0), 0.0, 0.0, gloss.texel);
    float reflectivity = 0.0;
#elif defined(BLINN_PHONG)
    float reflectivity = 0.0; // it does not conserve energy
#elif defined(SPECULAR_WORKFLOW)
    float reflectivity = max_channel(gloss.specular);
#else
    gloss.specular = mix(vec3(DIELECTRIC_REFLECTANCE), albedo, gloss.metallic);
    float reflectivity = mix(DIELECTRIC_REFLECTANCE, 1.0, gloss.metallic);
#endif
    return Surface(urp_world, shading_normal(bump), urp_to_eye(urp_world), albedo * (1.0 - reflectivity),
                   gloss.specular, reflectivity, gloss.smoothness, occlusion);
}

vec3 emission() {
#ifdef EMISSION_MAP
    return u_emission * map_texel(u_emission_map, PLACE(u_emission_uv)).rgb;
#else
    return u_emission;
#endif
}

// Ambient light, a light probe or a lightmap, as the surface gives it back.
vec3 indirect_diffuse(Surface surface) {
#ifdef LIGHTMAP
    return lightmap_irradiance(urp_uvs, surface.normal) * surface.diffuse * surface.occlusion;
#else
    return ambient_light(surface);
#endif
}
