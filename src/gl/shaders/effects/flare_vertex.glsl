// One element of a flare, and how much of its light the depth texture leaves in sight.
#include "view.glsl"
#include "screen_depth.glsl"
#include "glow.glsl"

uniform vec3 u_light; // normalised device x and y, and eye depth
flat out float v_visible;

void main() {
    // A light may sit this many metres inside its own lamp.
    const float LAMP_RADIUS = 0.2;
    const float TAP_SPACING = 0.003; // of a 5x5 grid, in picture heights
    const float EDGE_FADE = 0.05;    // in normalised device coordinates
    vec2 center = (0.5 + 0.5 * u_light.xy) * urp_view.size.xy;
    float visible = 0.0;
    for (int i = 0; i < 25; i++) {
        vec2 offset = vec2(i % 5 - 2, i / 5 - 2) * (TAP_SPACING * urp_view.size.y);
        float raw = raw_depth_at(ivec2(center + offset));
        visible += raw <= 0.0 || urp_eye_depth(raw) > u_light.z - LAMP_RADIUS ? 1.0 : 0.0;
    }
    // It fades as it nears the picture's edge, so that it does not vanish all at once.
    float inside = 1.0 - max(abs(u_light.x), abs(u_light.y));
    v_visible = visible / 25.0 * smoothstep(0.0, EDGE_FADE, inside);
    place_corner();
    if (v_visible == 0.0) {
        gl_Position = vec4(2.0, 2.0, 0.0, 1.0);
    }
}
