// One light on the G-buffer, to be added to gbuffer3. MAIN_LIGHT means that it is directional.
// CUTOUT means that it leaves out some objects.
#include "view.glsl"
#include "direct.glsl"
#include "fragment_normal.glsl"
#include "gbuffer.glsl"

uniform sampler2D u_layers;
uniform vec2 u_layer_mask; // the low and the high 16 bits
uniform int u_baked_into;  // a BakedInto
out vec4 light;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
#ifdef CUTOUT
    int packed_byte = int(texelFetch(u_layers, pixel, 0).r * 255.0 + 0.5);
    int layer = packed_byte & 31, least_baking_skipped = packed_byte >> 5;
    bool in_mask = ((int(u_layer_mask.x) | int(u_layer_mask.y) << 16) >> layer & 1) != 0;
    if (!in_mask || (least_baking_skipped > 0 && u_baked_into >= least_baking_skipped)) {
        discard;
    }
#endif
    Surface surface = gbuffer_surface(pixel);
    Light lamp = first_light();
#ifdef MAIN_LIGHT
    Incidence incidence = Incidence(lamp.axis, 1.0, 1.0);
#else
    Incidence incidence = light_at(lamp, surface.position);
#endif
#if defined(MAIN_SHADOW_MASK)
    incidence.strength *= masked_shadow(lamp.mask, pixel);
#elif defined(MAIN_SHADOW_MAP)
    incidence.strength *= mapped_shadow(int(lamp.shadow), surface.position, fragment_normal_from_depth(),
                                        incidence.to_light, incidence.distance);
#endif
    incidence.strength *= screen_occlusion(gl_FragCoord.xy).y;
    vec3 arriving = light_color(lamp, surface.position) * incidence.strength;
    light = vec4(urp_encode_light(arriving * direct_brdf(surface, incidence.to_light)), 1.0);
}
