// Lights, and how much of each arrives at a point.
#include "screen_depth.glsl"
#include "shadows.glsl"

struct Light {
    vec3 position;
    float inverse_range_squared; // 0 for a directional light
    vec3 color;
    float shadow; // index in u_shadows; or -1
    vec3 axis;    // against the way it shines
    float mask;   // layer of u_shadow_masks; or -1
    vec4 cone;
};

layout(std140) uniform LightsBlock {
    int u_light_count;
    Light u_lights[257];
};

struct Incidence {
    vec3 to_light;
    float distance; // 1 for a directional light
    float strength;
};

Incidence light_at(Light light, vec3 position) {
    bool directional = light.inverse_range_squared == 0.0;
    vec3 offset = directional ? light.axis : light.position - position;
    float squared = max(dot(offset, offset), 6e-5);
    float distance = sqrt(squared);
    vec3 to_light = offset / distance;

    float reach = squared * light.inverse_range_squared;
    float window = clamp(1.0 - reach * reach, 0.0, 1.0);
    float built_in = clamp((1.0 - reach) / 0.36, 0.0, 1.0) / (1.0 + 25.0 * reach);
    float falloff = urp_view.builtin > 0.0 ? built_in : window * window / squared;
    float cone = clamp(dot(light.axis, to_light) * light.cone.x + light.cone.y, 0.0, 1.0);
    return Incidence(to_light, distance, falloff * cone * cone);
}
