// A triangle over the viewport, and how much of the light the depth texture leaves in sight.
#include "view.glsl"
#include "screen_depth.glsl"

uniform vec4 u_light; // screen UV, eye depth, size
out vec2 v_uv;
flat out float v_visible;

void main() {
    // A light may sit this many metres inside its own lamp.
    const float lamp_radius = 0.2;
    float visible = 0.0;
    for (int i = 0; i < 25; i++) {
        vec2 offset = vec2(i % 5 - 2, i / 5 - 2) * (0.003 * urp_view.size.y);
        float raw = raw_depth_at(ivec2(u_light.xy * urp_view.size.xy + offset));
        visible += raw >= 1.0 || urp_eye_depth(raw) > u_light.z - lamp_radius ? 1.0 : 0.0;
    }
    v_visible = visible / 25.0;
    v_uv = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    gl_Position = visible > 0.0 ? vec4(v_uv * 2.0 - 1.0, 0.0, 1.0) : vec4(2.0, 2.0, 0.0, 1.0);
}
