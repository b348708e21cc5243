// The final colour of a lit or unlit fragment in the forward path.
// Each 0 or 1: alpha premultiplies, fades to white, fades to black.
#ifdef BLENDED
uniform vec3 u_alpha_use;
#else
const vec3 u_alpha_use = vec3(0.0);
#endif

#ifdef LIT
#include "direct.glsl"

// `flat_normal` is the mesh's own, which shadows need in place of the bumped one.
vec3 forward_light(Surface surface, vec3 flat_normal) {
    vec3 light = emission() + ambient_light(surface) +
                 reflected_environment(surface) * environment_brdf(surface);
#ifdef MAIN_LIGHT
    Light sun = u_lights[0];
    vec3 sunlight = sun.color * direct_brdf(surface, sun.axis);
#if defined(MAIN_SHADOW_MASK)
    sunlight *= masked_shadow(sun.mask, mask_pixel());
#elif defined(MAIN_SHADOW_MAP)
    sunlight *= mapped_shadow(int(sun.shadow), surface.position, flat_normal, sun.axis, 1.0);
#endif
    light += sunlight;
#endif

#ifdef MORE_SHADOW_MASKS
    ivec2 pixel = mask_pixel();
#endif
#ifdef MORE_LIGHTS
    for (int i = 1; i < u_light_count; i++) {
        Light lamp = u_lights[i];
        Incidence incidence = light_at(lamp, surface.position);
        float shadow = 1.0;
        bool masked = false;
#ifdef MORE_SHADOW_MASKS
        masked = lamp.mask >= 0.0;
        shadow = masked ? masked_shadow(lamp.mask, pixel) : 1.0;
#endif
#ifdef MORE_SHADOW_MAPS
        if (lamp.shadow >= 0.0 && !masked) {
            shadow = mapped_shadow(int(lamp.shadow), surface.position, flat_normal,
                                   incidence.to_light, incidence.distance);
        }
#endif
        light += lamp.color * (incidence.strength * shadow) * direct_brdf(surface, incidence.to_light);
    }
#endif
    return light;
}
#endif

vec4 forward_color(vec4 color, vec3 flat_normal) {
#ifdef BLENDED
    float alpha = clamp(color.a, 0.0, 1.0);
#else
    float alpha = 1.0;
#endif
    float premultiplier = u_alpha_use.x > 0.0 ? alpha : 1.0;
#ifdef LIT
    // Glass keeps its highlights: only the diffuse part is premultiplied.
    Surface surface = lit_surface(color.rgb);
    surface.diffuse *= premultiplier;
    vec3 light = forward_light(surface, flat_normal);
#else
    vec3 light = color.rgb * premultiplier;
#endif
#ifdef FOG
    vec3 fog = urp_view.fog_color.rgb * premultiplier * (1.0 - u_alpha_use.z);
    light = mix(u_alpha_use.y > 0.0 ? vec3(1.0) : fog, light,
                urp_fog_visibility(urp_view.fog, urp_eye_depth_of(urp_world)));
#endif
    // The cap keeps a highlight finite in a half-float target.
    return vec4(min(u_alpha_use.y > 0.0 ? mix(vec3(1.0), light, alpha) : light, 6e4), alpha);
}
