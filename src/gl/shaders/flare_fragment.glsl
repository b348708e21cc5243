// A star at the light, and ghosts of the aperture on the line through the picture's centre.
#include "view.glsl"

in vec2 v_uv;
flat in float v_visible;
out vec4 color;

uniform vec4 u_light; // screen UV, eye depth, size
uniform vec3 u_color;

float star(vec2 p) {
    float fade = max(1.0 - length(p), 0.0);
    vec3 across = abs(vec3(p.y, dot(p, vec2(0.866, 0.5)), dot(p, vec2(0.866, -0.5))));
    vec3 rays = vec3(1.0, 0.4, 0.4) / (1.0 + 9000.0 * across * across);
    return fade * fade * (1.0 / (1.0 + 200.0 * dot(p, p)) + 0.4 * fade * (rays.x + rays.y + rays.z));
}

float hexagon(vec2 p, float radius) {
    p = abs(p) / radius;
    float edge = max(p.y, dot(p, vec2(0.866, 0.5)));
    return (1.0 - smoothstep(0.85, 1.0, edge)) * (0.6 + 0.4 * edge);
}

void main() {
    // In flare radii, from the centre of the picture.
    vec2 scale = vec2(urp_view.size.x * urp_view.size.w, 1.0) / u_light.w;
    vec2 here = (v_uv - 0.5) * scale;
    vec2 light = (u_light.xy - 0.5) * scale;
    vec3 ghosts = vec3(0.9, 0.6, 0.3) * hexagon(here - 0.45 * light, 0.09) +
                  vec3(0.3, 0.7, 0.5) * hexagon(here + 0.25 * light, 0.06) +
                  vec3(0.2, 0.3, 0.7) * hexagon(here + 0.6 * light, 0.17) +
                  vec3(0.4, 0.2, 0.4) * hexagon(here + 1.05 * light, 0.3);
    color = vec4(u_color * v_visible * (star(here - light) + 0.025 * ghosts), 1.0);
}
