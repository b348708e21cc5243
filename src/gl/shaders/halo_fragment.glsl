// A round glow that falls from the colour at its centre to nothing at its rim.
in vec2 v_uv;
out vec4 color;

uniform vec3 u_color;

void main() {
    float inside = max(1.0 - length(v_uv * 2.0 - 1.0), 0.0);
    color = vec4(u_color * (inside * inside * inside), 1.0);
}
