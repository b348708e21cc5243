// Lights whose shadows are partly baked: Unity's shadowmask and subtractive modes. Follows direct.glsl.
#include "lightmap_uv.glsl"

#ifdef BAKED_SHADOWS
uniform sampler2D u_shadowmask;
uniform vec4 u_probe_occlusion;

vec4 shadowmask_at(vec4 mesh_uvs) {
#ifdef LIGHTMAP
    return u_probe_occlusion * texture(u_shadowmask, lightmap_uv(mesh_uvs));
#else
    return u_probe_occlusion;
#endif
}

// Adds a light's baked shadow to its real-time one, which has already faded towards 1.
float with_baked_shadow(Light light, float real_time, vec4 shadowmask, vec3 position) {
    vec4 selector = vec4(equal(vec4(light.shadowmask_channel), vec4(1.0, 2.0, 3.0, 4.0)));
    float blocked = dot(1.0 - shadowmask, selector);
    float real_time_share = 0.0;
#if defined(MAIN_SHADOW_MASK) || defined(MAIN_SHADOW_MAP) || defined(MORE_SHADOW_MASKS) || defined(MORE_SHADOW_MAPS)
    float fade = shadow_fade(shadow_of_map(int(max(light.shadow, 0.0))), urp_eye_depth_of(position));
    real_time_share = light.shadow >= 0.0 ? fade : 0.0;
#endif
    return light.shadowmask_everywhere > 0.0 ? min(real_time, 1.0 - blocked)
                                             : real_time - blocked * (1.0 - real_time_share);
}
#else
vec4 shadowmask_at(vec4 mesh_uvs) {
    return vec4(1.0);
}

float with_baked_shadow(Light light, float real_time, vec4 shadowmask, vec3 position) {
    return real_time;
}
#endif

#ifdef SUBTRACTIVE
uniform vec4 u_subtractive_color; // alpha: the strength of the light's shadows

// What the main light's real-time shadow takes from a lightmap that the light is baked into.
vec3 subtracted_light(vec3 lightmap, vec3 normal, float shadow) {
    Light sun = first_light();
    vec3 direct = sun.color * max(dot(normal, sun.axis), 0.0);
    vec3 shadowed = max(lightmap - direct * (1.0 - shadow), u_subtractive_color.rgb);
    return max(lightmap - shadowed, 0.0) * u_subtractive_color.a;
}
#endif
