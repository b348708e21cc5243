// The final colour of a lit or unlit fragment in the forward path.
#include "encoding.glsl"
#include "screen_occlusion.glsl"

// Each 0 or 1: alpha premultiplies, fades to white, fades to black.
uniform vec3 u_alpha_use;

#ifdef LIT
#include "direct.glsl"
#include "mixed_lighting.glsl"

#ifdef LAYERS
#include "material_layers.glsl"
#else
// What the surface gives back of one unit of light, and of its surroundings.
vec3 surface_direct(Surface surface, vec3 to_light) {
    return direct_brdf(surface, to_light);
}

vec3 surface_indirect(Surface surface) {
    return indirect_diffuse(surface) + reflected_environment(surface) * environment_brdf(surface);
}
#endif

struct Shading {
    vec3 light;   // towards the eye
    vec3 blocked; // what shadows keep from being added to that
};

void add_light(inout Shading shading, vec3 light, float shadow) {
    shading.light += light * shadow;
    shading.blocked += light * (1.0 - shadow);
}

// The first lamp after this one whose range holds the point; u_light_count or more if there is none.
int next_lamp(int index, vec3 position) {
    bool out_of_range;
    do {
        Light lamp = light_in_slot(min(++index, u_light_count - 1));
        vec3 offset = lamp.position - position;
        out_of_range = dot(offset, offset) * lamp.inverse_range_squared > 1.0;
    } while (out_of_range && index < u_light_count && !is_hidden());
    return index;
}

// `flat_normal` is the mesh's own, which shadows need in place of the bumped one.
Shading forward_shading(Surface surface, vec3 flat_normal) {
    vec2 open = screen_occlusion(gl_FragCoord.xy);
#ifdef SCREEN_OCCLUSION
    surface.occlusion = min(surface.occlusion, open.x);
#endif
    Shading shading = Shading(emission() + surface_indirect(surface), vec3(0.0));
    vec4 shadowmask = shadowmask_at(urp_uvs);
#if defined(MAIN_LIGHT) || defined(SUBTRACTIVE)
    Light sun = first_light();
#if defined(MAIN_SHADOW_MASK)
    float sun_shadow = masked_shadow(sun.mask, mask_pixel());
#elif defined(MAIN_SHADOW_MAP)
    float sun_shadow = sun_mapped_shadow(surface.position, flat_normal, sun.axis);
#else
    float sun_shadow = 1.0;
#endif
#endif
#ifdef SUBTRACTIVE
    shading.light -= surface.diffuse * surface.occlusion *
                     subtracted_light(lightmap_irradiance(urp_uvs, surface.normal), surface.normal, sun_shadow);
#elif defined(MAIN_LIGHT)
    sun_shadow = with_baked_shadow(sun, sun_shadow, shadowmask, surface.position);
    add_light(shading, light_color(sun, surface.position) * open.y * surface_direct(surface, sun.axis), sun_shadow);
#endif

#ifdef MORE_SHADOW_MASKS
    ivec2 pixel = mask_pixel();
#endif
#ifdef MORE_LIGHTS
    // llvmpipe runs a loop's whole body in the round that leaves it, so the test comes last. With no
    // lamp in range, the one round adds nothing.
    int i = min(next_lamp(0, surface.position), u_light_count - 1);
    do {
        Light lamp = light_in_slot(i);
        Incidence incidence = light_at(lamp, surface.position);
        vec3 arriving = light_color(lamp, surface.position) * (incidence.strength * open.y);
#ifdef DIFFUSE_LAMPS
        shading.light += arriving * surface.diffuse * max(dot(surface.normal, incidence.to_light), 0.0);
#else
        vec3 light = arriving * surface_direct(surface, incidence.to_light);
        float shadow = 1.0;
        bool masked = false;
#ifdef MORE_SHADOW_MASKS
        masked = lamp.mask >= 0.0;
        shadow = masked ? masked_shadow(lamp.mask, pixel) : 1.0;
#endif
#ifdef MORE_SHADOW_MAPS
        if (lamp.shadow >= 0.0 && !masked && light != vec3(0.0)) {
            shadow = mapped_shadow(int(lamp.shadow), surface.position, flat_normal,
                                   incidence.to_light, incidence.distance);
        }
#endif
        add_light(shading, light, with_baked_shadow(lamp, shadow, shadowmask, surface.position));
#endif
        i = next_lamp(i, surface.position);
    } while (i < u_light_count && !is_hidden());
#endif
    return shading;
}

// The share of the light on a white surface that shadows take away, by Rec. 709 luminance.
float share_in_shadow(vec3 flat_normal) {
    const vec3 LUMINANCE = vec3(0.2126, 0.7152, 0.0722);
    Shading shading = forward_shading(lit_surface(vec3(1.0)), flat_normal);
    return dot(shading.blocked, LUMINANCE) / max(dot(shading.light + shading.blocked, LUMINANCE), 1e-6);
}
#endif

vec4 forward_color(vec4 color, vec3 flat_normal) {
#ifdef SHADOW_ONLY
    color.a *= share_in_shadow(flat_normal);
#endif
#ifdef BLENDED
    float alpha = clamp(color.a, 0.0, 1.0);
    vec3 alpha_use = u_alpha_use;
#else
    float alpha = 1.0;
    vec3 alpha_use = vec3(0.0);
#endif
    float premultiplier = alpha_use.x > 0.0 ? alpha : 1.0;
#if defined(LIT) && !defined(SHADOW_ONLY)
    // Glass keeps its highlights: only the diffuse part is premultiplied.
    Surface surface = lit_surface(color.rgb);
#ifdef LAYERS
    add_layers(surface, color.rgb);
#endif
#ifdef TRANSMISSION
    vec4 glass = transmit(surface, forward_shading(surface, flat_normal).light, alpha);
    vec3 light = glass.rgb;
    alpha = glass.a;
    premultiplier = alpha;
#else
    surface.diffuse *= premultiplier;
    vec3 light = forward_shading(surface, flat_normal).light;
#endif
#if defined(STANDARD_BRDF) && !defined(TRANSMISSION)
    // In Standard, what glass reflects does not come through it.
    alpha = alpha_use.x > 0.0 ? mix(alpha, 1.0, surface.reflectivity) : alpha;
#endif
#else
    vec3 light = color.rgb * (premultiplier * screen_occlusion(gl_FragCoord.xy).y);
#endif
#ifdef FOG
    vec3 fog = urp_view.fog_color.rgb * premultiplier * (1.0 - alpha_use.z);
    light = mix(alpha_use.y > 0.0 ? vec3(1.0) : fog, light,
                urp_fog_visibility(urp_view.fog, urp_eye_depth_of(urp_world)));
#endif
    return vec4(min(alpha_use.y > 0.0 ? mix(vec3(1.0), light, alpha) : light, MAX_HALF_LIGHT), alpha);
}
