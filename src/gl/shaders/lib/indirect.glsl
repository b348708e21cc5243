// Light from the surroundings: ambient and baked light, and reflections of the sky and of probes.
#include "encoding.glsl"
#include "hidden.glsl"
#include "lightmap_uv.glsl"
#include "sizes.glsl"

layout(std140) uniform EnvironmentBlock {
    vec4 u_irradiance[URP_IRRADIANCE_TERMS]; // see ReflectionMap; or an object's light probe
    vec4 u_gradient[URP_GRADIENT_TERMS];     // what is reflected when there is no sky
    vec3 u_mean_reflection;
    float u_reflection_intensity; // of the sky; the two before include it
};

struct Probe {
    vec4 center;  // w: 1 for box projection
    vec4 box_min; // w: blend distance
    vec4 box_max; // w: intensity
};

uniform sampler2D u_sky_reflections, u_probe0_map, u_probe1_map;
uniform Probe u_probe0, u_probe1;

// What a white diffuse surface with the normal n gives back: spherical harmonics of order 2
// (Ramamoorthi and Hanrahan 2001), without the terms that the kind of ambient light lacks.
vec3 ambient_irradiance(vec3 n) {
    vec4 light = u_irradiance[0];
#if defined(GRADIENT_AMBIENT) || defined(SKY_AMBIENT)
    light += (u_irradiance[1] + u_irradiance[2] * n.y) * n.y;
#endif
#ifdef SKY_AMBIENT
    light += (u_irradiance[3] + u_irradiance[5] * n.y) * n.x +
             (u_irradiance[4] + u_irradiance[6] * n.y + u_irradiance[7] * n.x) * n.z +
             u_irradiance[8] * (n.x * n.x - n.z * n.z);
#endif
    return from_linear(max(light.rgb, 0.0));
}

vec3 ambient_light(Surface surface) {
    return ambient_irradiance(surface.normal) * surface.diffuse * surface.occlusion;
}

#ifdef LIGHTMAP
uniform sampler2D u_lightmap, u_lightmap_direction;
uniform bool u_lightmap_is_linear;

// The same, from a lightmap.
vec3 lightmap_irradiance(vec4 mesh_uvs, vec3 n) {
    vec2 uv = lightmap_uv(mesh_uvs);
    vec3 light = texture(u_lightmap, uv).rgb;
    light = u_lightmap_is_linear ? from_linear(light) : light;
#ifdef DIRECTIONAL_LIGHTMAP
    // Half-Lambert towards the dominant direction, over its value for the surface that was baked.
    vec4 direction = texture(u_lightmap_direction, uv);
    light *= (dot(n, direction.xyz - 0.5) + 0.5) / max(direction.w, 1e-4);
#endif
    return light;
}
#endif

// The levels of a ReflectionMap lie one above the other.
vec3 sample_reflections(sampler2D map, vec3 direction, float roughness) {
    const float levels = float(URP_REFLECTION_LEVELS);
    float texel = 1.0 / float(textureSize(map, 0).x);
    vec2 uv = 0.5 + octahedral_point(direction) * (0.5 - 0.5 * texel);
    float level = roughness * (levels - 1.0);
    float lower = min(floor(level), levels - 2.0);
    float lod = is_quad_hidden() ? -1.0 : 1.0; // see uploads_sparing_sampler
    return mix(textureLod(map, vec2(uv.x, (uv.y + lower) / levels), lod).rgb,
               textureLod(map, vec2(uv.x, (uv.y + lower + 1.0) / levels), lod).rgb, level - lower);
}

vec3 default_reflection(Surface surface) {
    vec3 direction = reflect(-surface.to_eye, surface.normal);
    float roughness = 1.0 - surface.smoothness;
#if defined(FLAT_REFLECTIONS)
    vec3 light = u_mean_reflection;
#elif defined(SKY_REFLECTIONS)
    vec3 light = sample_reflections(u_sky_reflections, direction, roughness) * u_reflection_intensity;
#elif defined(GRADIENT_AMBIENT)
    // The smoother the surface, the sharper the horizon it shows.
    const float SHARPEST = 0.03;
    float softness = mix(SHARPEST, 1.0, roughness * roughness);
    float y = direction.y * inversesqrt(mix(direction.y * direction.y, 1.0, softness));
    vec3 light = max(u_gradient[0] + (u_gradient[1] + u_gradient[2] * y) * y, 0.0).rgb;
#else
    vec3 light = u_gradient[0].rgb;
#endif
    return light;
}

// Alpha is the probe's weight at the surface.
vec4 probe_reflection(Probe probe, sampler2D map, Surface surface) {
    vec3 direction = reflect(-surface.to_eye, surface.normal);
    vec3 inside = clamp(surface.position, probe.box_min.xyz, probe.box_max.xyz);
    // Box projection (Lagarde and Zanuttini, "Local Image-based Lighting with Parallax-corrected
    // Cubemaps", 2012): look from the probe at where the ray leaves the box.
    if (probe.center.w > 0.0) {
        vec3 wall = mix(probe.box_min.xyz, probe.box_max.xyz, step(0.0, direction));
        vec3 reach = abs(wall - inside) / max(abs(direction), 1e-6);
        direction = inside + direction * min(reach.x, min(reach.y, reach.z)) - probe.center.xyz;
    }
    const float SLACK = 0.01; // metres; keeps a wall that lies exactly on the box inside it
    float outside = max(distance(surface.position, inside) - SLACK, 0.0);
    return vec4(sample_reflections(map, direction, 1.0 - surface.smoothness) * probe.box_max.w,
                clamp(1.0 - outside / max(probe.box_min.w, 1e-6), 0.0, 1.0));
}

vec3 reflected_environment(Surface surface) {
    vec3 light = default_reflection(surface);
#ifdef PROBE_1
    vec4 lesser = probe_reflection(u_probe1, u_probe1_map, surface);
    light = mix(light, lesser.rgb, lesser.a);
#endif
#ifdef PROBE_0
    vec4 greater = probe_reflection(u_probe0, u_probe0_map, surface);
    light = mix(light, greater.rgb, greater.a);
#endif
    return light;
}
