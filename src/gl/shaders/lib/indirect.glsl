// Light from the surroundings: ambient, and reflections of the sky and of probes.
layout(std140) uniform EnvironmentBlock {
    vec4 u_irradiance[9]; // see ReflectionMap
    vec4 u_gradient[3];   // factors of 1, y and y*y: what is reflected when there is no sky
    vec4 u_reflection_intensity;
};

struct Probe {
    vec4 center;  // w: 1 for box projection
    vec4 box_min; // w: blend distance
    vec4 box_max; // w: intensity
};

uniform sampler2D u_sky_reflections, u_probe0_map, u_probe1_map;
uniform Probe u_probe0, u_probe1;

vec3 ambient_light(Surface surface) {
    vec3 n = surface.normal;
    vec4 light = u_irradiance[0];
#if defined(GRADIENT_AMBIENT) || defined(SKY_AMBIENT)
    light += (u_irradiance[1] + u_irradiance[2] * n.y) * n.y;
#endif
#ifdef SKY_AMBIENT
    light += (u_irradiance[3] + u_irradiance[5] * n.y) * n.x +
             (u_irradiance[4] + u_irradiance[6] * n.y + u_irradiance[7] * n.x) * n.z +
             u_irradiance[8] * (n.x * n.x - n.z * n.z);
#endif
    return max(light.rgb, 0.0) * surface.diffuse * surface.occlusion;
}

// The levels of a ReflectionMap lie one above the other.
vec3 sample_reflections(sampler2D map, vec3 direction, float roughness) {
    const float levels = 6.0;
    vec2 point = direction.xz / max(dot(abs(direction), vec3(1.0)), 1e-20);
    vec2 folded = (1.0 - abs(point.yx)) * (step(0.0, point) * 2.0 - 1.0);
    float texel = 1.0 / float(textureSize(map, 0).x);
    vec2 uv = 0.5 + (direction.y < 0.0 ? folded : point) * (0.5 - 0.5 * texel);
    float level = roughness * (levels - 1.0);
    float lower = min(floor(level), levels - 2.0);
    return mix(textureLod(map, vec2(uv.x, (uv.y + lower) / levels), 0.0).rgb,
               textureLod(map, vec2(uv.x, (uv.y + lower + 1.0) / levels), 0.0).rgb, level - lower);
}

vec3 default_reflection(Surface surface) {
    vec3 direction = reflect(-surface.to_eye, surface.normal);
    float roughness = 1.0 - surface.smoothness;
#if defined(SKY_REFLECTIONS)
    vec3 light = sample_reflections(u_sky_reflections, direction, roughness);
#elif defined(GRADIENT_AMBIENT)
    // The smoother the surface, the sharper the horizon it shows.
    float softness = mix(0.03, 1.0, roughness * roughness);
    float y = direction.y * inversesqrt(mix(direction.y * direction.y, 1.0, softness));
    vec3 light = max(u_gradient[0] + (u_gradient[1] + u_gradient[2] * y) * y, 0.0).rgb;
#else
    vec3 light = u_gradient[0].rgb;
#endif
    return light * u_reflection_intensity.x;
}

// Alpha is the probe's weight at the surface.
vec4 probe_reflection(Probe probe, sampler2D map, Surface surface) {
    vec3 direction = reflect(-surface.to_eye, surface.normal);
    vec3 inside = clamp(surface.position, probe.box_min.xyz, probe.box_max.xyz);
    if (probe.center.w > 0.0) {
        vec3 wall = mix(probe.box_min.xyz, probe.box_max.xyz, step(0.0, direction));
        vec3 reach = abs(wall - inside) / max(abs(direction), 1e-6);
        direction = inside + direction * min(reach.x, min(reach.y, reach.z)) - probe.center.xyz;
    }
    // The slack keeps a wall that lies exactly on the box inside it.
    float outside = max(distance(surface.position, inside) - 0.01, 0.0);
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
