// A star with six rays, or a ghost of a six-bladed aperture. Both shapes are our own.
in vec2 v_offset;
flat in float v_visible;
out vec4 color;

uniform vec3 u_color;

const float COS_30 = 0.866;

// The core and the rays fall off as 1 / (1 + k d^2), and all fades to nothing at the box's edge.
float star(vec2 p) {
    const float CORE_FALLOFF = 200.0, RAY_FALLOFF = 9000.0;
    const vec3 RAY_STRENGTHS = vec3(0.4, 0.16, 0.16); // the level ray, and the two slanted
    float fade = max(1.0 - length(p), 0.0);
    vec3 across = abs(vec3(p.y, dot(p, vec2(COS_30, 0.5)), dot(p, vec2(COS_30, -0.5))));
    vec3 rays = RAY_STRENGTHS / (1.0 + RAY_FALLOFF * across * across);
    return fade * fade * (1.0 / (1.0 + CORE_FALLOFF * dot(p, p)) + fade * (rays.x + rays.y + rays.z));
}

// Its corners touch the left and right of the box.
float ghost(vec2 p) {
    const float RIM_START = 0.85, CENTER_STRENGTH = 0.6;
    p = abs(p) / COS_30;
    float edge = max(p.y, dot(p, vec2(COS_30, 0.5)));
    return (1.0 - smoothstep(RIM_START, 1.0, edge)) * mix(CENTER_STRENGTH, 1.0, edge);
}

void main() {
#ifdef GHOST
    color = vec4(u_color * (v_visible * ghost(v_offset)), 1.0);
#else
    color = vec4(u_color * (v_visible * star(v_offset)), 1.0);
#endif
}
