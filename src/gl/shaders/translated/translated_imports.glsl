// The functions that shader/library/imports.hlsl declares for both stages. Those for lights and the
// environment only call the stock shaders' code. Follows view.glsl.
#include "translated_flipbooks.glsl"

uniform mat4 urp_clip_to_world; // takes x, y, w and 1 in perspective, else x, y, z and 1
uniform bool urp_perspective;

vec3 urp_import_clip_to_world(vec4 clip) {
    return (urp_clip_to_world * vec4(clip.xy, urp_perspective ? clip.w : clip.z, 1.0)).xyz;
}

float urp_import_fog_visibility(float eye_depth) {
    return urp_fog_visibility(urp_view.fog, eye_depth);
}

#include "screen_occlusion.glsl"

vec2 urp_import_screen_occlusion() {
#ifdef URP_FRAGMENT_STAGE
    return screen_occlusion(gl_FragCoord.xy);
#else
    return vec2(1.0);
#endif
}

#if defined(URP_READS_LIGHTS) || defined(SUBTRACTIVE)
#ifndef URP_FRAGMENT_STAGE
#define gl_FragCoord vec4(0.0) // for the screen-space masks, which only the fragment stage reads
#endif
#include "direct.glsl"
#include "mixed_lighting.glsl"

// The block holds only the lights that the macros promise.
bool urp_has_light(int index) {
#if defined(MAIN_LIGHT) && defined(MORE_LIGHTS)
    return index >= 0 && index < u_light_count;
#elif defined(MAIN_LIGHT)
    return index == 0;
#elif defined(MORE_LIGHTS)
    return index > 0 && index < u_light_count;
#else
    return false;
#endif
}

Light urp_light(int index) {
    return light_in_slot(urp_has_light(index) ? index : 0);
}

int urp_import_light_others() {
#if defined(MORE_LIGHTS) && !defined(URP_HAS_ADD_PASS)
    return u_light_count - 1;
#else
    return 0;
#endif
}

vec3 urp_import_light_color(int index) {
    return urp_has_light(index) ? urp_light(index).color : vec3(0.0);
}

vec4 urp_import_light_position(int index) {
    Light light = urp_light(index);
    return urp_has_light(index) ? vec4(light.position, light.inverse_range_squared) : vec4(0.0);
}

vec4 urp_import_light_incidence(int index, vec3 position) {
    Light light = urp_light(index);
    Incidence incidence = light_at(light, position);
    float cookie = max_channel(light_color(light, position)) / max(max_channel(light.color), 1e-20);
    return urp_has_light(index) ? vec4(incidence.to_light, incidence.strength * cookie) : vec4(0.0, 1.0, 0.0, 0.0);
}

float urp_mapped_shadow(Light light, vec3 position) {
    Incidence incidence = light_at(light, position);
#ifdef URP_FRAGMENT_STAGE
    vec3 normal = urp_unit(urp_normal) * urp_facing();
#else
    vec3 normal = incidence.to_light;
#endif
    return mapped_shadow(int(light.shadow), position, normal, incidence.to_light, incidence.distance);
}

// An index is nearly always a constant or a loop's counter from 1, so the compiler keeps one half.
float urp_real_time_shadow(int index, vec3 position) {
    Light light = urp_light(index);
    if (index == 0) {
#if defined(MAIN_SHADOW_MASK) && defined(URP_FRAGMENT_STAGE)
        return masked_shadow(light.mask, mask_pixel());
#elif defined(MAIN_SHADOW_MASK) || defined(MAIN_SHADOW_MAP)
        return urp_mapped_shadow(light, position);
#else
        return 1.0;
#endif
    }
#if defined(MORE_SHADOW_MASKS) && defined(URP_FRAGMENT_STAGE)
    if (urp_has_light(index) && light.mask >= 0.0) {
        return masked_shadow(light.mask, mask_pixel());
    }
#endif
#ifdef MORE_SHADOW_MAPS
    if (urp_has_light(index) && light.shadow >= 0.0) {
        return urp_mapped_shadow(light, position);
    }
#endif
    return 1.0;
}

float urp_import_light_shadow(int index, vec3 position) {
    float shadow = urp_real_time_shadow(index, position);
#ifdef URP_FRAGMENT_STAGE
    shadow = with_baked_shadow(urp_light(index), shadow, shadowmask_at(urp_uvs), position);
#endif
    return shadow;
}
#endif

#ifdef URP_READS_ENVIRONMENT
#include "brdf.glsl"
#include "indirect.glsl"

// A surface whose normal points at the eye, and so mirrors what lies along its normal.
Surface urp_facing_surface(vec3 position, vec3 normal, float roughness) {
    Surface surface;
    surface.position = position;
    surface.normal = surface.to_eye = normal;
    surface.smoothness = 1.0 - clamp(roughness, 0.0, 1.0);
    surface.occlusion = 1.0;
    return surface;
}

vec3 urp_import_environment_ambient(vec3 normal) {
#if defined(LIGHTMAP) && defined(URP_FRAGMENT_STAGE)
    vec3 light = lightmap_irradiance(urp_uvs, normal);
#ifdef SUBTRACTIVE
    light -= subtracted_light(light, normal, urp_real_time_shadow(0, urp_world));
#endif
    return light;
#else
    return ambient_irradiance(normal);
#endif
}

vec3 urp_import_environment_reflection(vec3 direction, vec3 position, float roughness) {
    return reflected_environment(urp_facing_surface(position, direction, roughness));
}
#endif
