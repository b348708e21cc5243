// A round glow that falls from the colour at its centre to nothing at its rim: a look-alike of
// Unity's halo texture.
in vec2 v_offset;
out vec4 color;

uniform vec3 u_color;

void main() {
    const float FALLOFF = 8.0;
    float r = length(v_offset);
    float inside = max(1.0 - r, 0.0);
    color = vec4(u_color * (inside * inside * inside / (1.0 + FALLOFF * r * r)), 1.0);
}
