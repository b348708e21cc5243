// One element of a flare, and how much of its light the depth texture leaves in sight.
#include "view.glsl"
#include "screen_depth.glsl"
#include "glow.glsl"

uniform vec3 u_light; // normalised device x and y, and eye depth
flat out float v_visible;

void main() {
    // A light may sit this many metres inside its own lamp.
    const float lamp_radius = 0.2;
    vec2 center = (0.5 + 0.5 * u_light.xy) * urp_view.size.xy;
    float visible = 0.0;
    for (int i = 0; i < 25; i++) {
        vec2 offset = vec2(i % 5 - 2, i / 5 - 2) * (0.003 * urp_view.size.y);
        float raw = raw_depth_at(ivec2(center + offset));
        visible += raw <= 0.0 || urp_eye_depth(raw) > u_light.z - lamp_radius ? 1.0 : 0.0;
    }
    // It fades as it nears the picture's edge, so that it does not vanish all at once.
    float inside = 1.0 - max(abs(u_light.x), abs(u_light.y));
    v_visible = visible / 25.0 * smoothstep(0.0, 0.05, inside);
    place_corner();
    if (v_visible == 0.0) {
        gl_Position = vec4(2.0, 2.0, 0.0, 1.0);
    }
}
