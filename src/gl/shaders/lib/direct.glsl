// Lights, and how much of each arrives at a point.
#include "encoding.glsl"
#include "screen_depth.glsl"
#include "shadows.glsl"
#include "terms.glsl"

struct Light {
    vec3 position;
    float inverse_range_squared; // 0 for a directional light
    vec3 color;
    float shadow; // for shadow_of_map; or -1
    vec3 axis;    // against the way it shines
    float mask;   // layer of u_shadow_masks; or -1
    vec2 cone;    // scale and offset from a cosine to the spot's fall-off
    float cookie_layer;
    float cookie_mapping;
    vec4 to_cookie_x, to_cookie_y; // from a point's offset from the light
    float shadowmask_channel;      // from 1 to 4; or 0
    float shadowmask_everywhere;   // else only where its real-time shadows end
};

// Seven rows for each Light. Mesa would list each member of an array of structs as a uniform of its
// own, and spend longer on that list than on the rest of linking.
layout(std140) uniform LightsBlock {
    int u_light_count;
    vec4 u_lights[7 * URP_BLOCK_LIGHTS];
};

Light light_of_rows(vec4 position, vec4 color, vec4 axis, vec4 cone, vec4 to_cookie_x, vec4 to_cookie_y,
                    vec4 shadowmask) {
    return Light(position.xyz, position.w, color.rgb, color.a, axis.xyz, axis.w, cone.xy, cone.z, cone.w,
                 to_cookie_x, to_cookie_y, shadowmask.x, shadowmask.y);
}

Light light_in_slot(int slot) {
    int row = 7 * slot;
    return light_of_rows(u_lights[row], u_lights[row + 1], u_lights[row + 2], u_lights[row + 3],
                         u_lights[row + 4], u_lights[row + 5], u_lights[row + 6]);
}

// Slot 0, by the literal indices that flat uniforms need.
Light first_light() {
    return light_of_rows(u_lights[0], u_lights[1], u_lights[2], u_lights[3], u_lights[4], u_lights[5],
                         u_lights[6]);
}

struct Incidence {
    vec3 to_light;
    float distance; // 1 for a directional light
    float strength;
};

Incidence light_at(Light light, vec3 position) {
    const float MIN_DISTANCE_SQ = 6e-5; // the least normal half float, as in URP
    bool directional = light.inverse_range_squared == 0.0;
    vec3 offset = directional ? light.axis : light.position - position;
    float distance_sq = max(dot(offset, offset), MIN_DISTANCE_SQ);
    float distance = sqrt(distance_sq);
    vec3 to_light = offset / distance;

    float falloff = urp_view.builtin > 0.0 ? builtin_falloff(distance_sq * light.inverse_range_squared)
                                           : urp_falloff(distance_sq, light.inverse_range_squared);
    float cone = clamp(dot(light.axis, to_light) * light.cone.x + light.cone.y, 0.0, 1.0);
    return Incidence(to_light, distance, falloff * cone * cone);
}

#ifdef COOKIES
uniform sampler2DArray u_cookies;

// As gl/frame/lights.c numbers them.
const float COOKIE_NONE = 0.0, COOKIE_TILED = 1.0, COOKIE_CONE = 3.0, COOKIE_OCTAHEDRAL = 4.0;

// The light's colour, as its cookie lets it through to this point.
vec3 light_color(Light light, vec3 position) {
    vec4 offset = vec4(position - light.position, 1.0);
    vec3 local = vec3(dot(light.to_cookie_x, offset), dot(light.to_cookie_y, offset),
                      -dot(light.axis, offset.xyz));
    vec2 centered = light.cookie_mapping == COOKIE_CONE ? local.xy / max(local.z, 1e-6) : local.xy;
    centered = light.cookie_mapping == COOKIE_OCTAHEDRAL ? 0.5 * octahedral_point(local) : centered;
    float edge = 0.5 - 0.5 / float(textureSize(u_cookies, 0).x); // the last texel's centre
    centered = light.cookie_mapping == COOKIE_TILED ? centered : clamp(centered, -edge, edge);
    vec3 cookie = textureLod(u_cookies, vec3(centered + 0.5, light.cookie_layer), 0.0).rgb;
    return light.cookie_mapping == COOKIE_NONE ? light.color : light.color * cookie;
}
#else
vec3 light_color(Light light, vec3 position) {
    return light.color;
}
#endif
