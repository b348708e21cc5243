// A planet's rings, on a quad.
vec4 frag() {
    float radius = 2.0 * distance(uv, vec2(0.5));
    float bands = 0.6 + 0.2 * sin(90.0 * radius) + 0.2 * sin(37.0 * radius);
    return vec4(_Color.rgb, bands * smoothstep(0.6, 0.62, radius) * (1.0 - smoothstep(0.98, 1.0, radius)));
}
