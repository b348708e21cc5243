// The box round a glow, cut to the viewport, as a strip of two triangles.
uniform vec3 u_center; // both in normalised device coordinates
uniform vec2 u_radii;
out vec2 v_offset; // from the centre, in radii

void place_corner() {
    vec2 side = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0 - 1.0;
    vec2 corner = clamp(u_center.xy + side * u_radii, -1.0, 1.0);
    v_offset = (corner - u_center.xy) / max(u_radii, 1e-20);
    gl_Position = vec4(corner, u_center.z, 1.0);
}
