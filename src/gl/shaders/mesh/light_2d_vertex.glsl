// The box round a 2D light, in its own plane, as a strip of two triangles.
uniform mat4 u_to_clip;
uniform vec4 u_bounds; // the low corner, then the high one

out vec2 v_position;

void main() {
    v_position = mix(u_bounds.xy, u_bounds.zw, vec2(gl_VertexID & 1, gl_VertexID >> 1));
    gl_Position = u_to_clip * vec4(v_position, 0.0, 1.0);
    gl_Position.z = 0.0; // the clip planes do not apply to it
}
