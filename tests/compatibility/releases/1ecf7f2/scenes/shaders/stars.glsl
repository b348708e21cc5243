// A star somewhere in each cell of a grid, over a faint band of nebula.
vec4 frag() {
    vec2 p = uv * vec2(64.0, 36.0);
    vec3 random = fract(sin(floor(p.x) * vec3(12.9, 39.3, 73.1) + floor(p.y) * vec3(78.2, 11.1, 52.7)) * 437.5);
    float star = 1.0 - smoothstep(0.0, 0.1, distance(fract(p), 0.1 + 0.8 * random.xy));
    float across = uv.y - 0.2 - 0.6 * uv.x;
    vec3 nebula = mix(vec3(0.002, 0.003, 0.012), vec3(0.035, 0.014, 0.07), exp(-14.0 * across * across));
    return vec4(nebula + 1.5 * star * pow(random.z, 8.0), 1.0);
}
