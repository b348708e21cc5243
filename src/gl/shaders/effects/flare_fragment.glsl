// A star with six rays, or a ghost of a six-bladed aperture.
in vec2 v_offset;
flat in float v_visible;
out vec4 color;

uniform vec3 u_color;

float star(vec2 p) {
    float fade = max(1.0 - length(p), 0.0);
    vec3 across = abs(vec3(p.y, dot(p, vec2(0.866, 0.5)), dot(p, vec2(0.866, -0.5))));
    vec3 rays = vec3(1.0, 0.4, 0.4) / (1.0 + 9000.0 * across * across);
    return fade * fade * (1.0 / (1.0 + 200.0 * dot(p, p)) + 0.4 * fade * (rays.x + rays.y + rays.z));
}

// Its corners touch the left and right of the box.
float ghost(vec2 p) {
    p = abs(p) / 0.866;
    float edge = max(p.y, dot(p, vec2(0.866, 0.5)));
    return (1.0 - smoothstep(0.85, 1.0, edge)) * (0.6 + 0.4 * edge);
}

void main() {
#ifdef GHOST
    color = vec4(u_color * (v_visible * ghost(v_offset)), 1.0);
#else
    color = vec4(u_color * (v_visible * star(v_offset)), 1.0);
#endif
}
