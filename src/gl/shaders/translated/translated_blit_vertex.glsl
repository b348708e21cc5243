// A shader file's vertex program in a blit: on a quad, or on the three vertices of one triangle.
#include "view.glsl"
#include "translated_imports.glsl"

uniform vec4 urp_quad; // scale and offset from UVs to positions

vec4 urp_import_uv(int set) {
    return vec4(gl_VertexID & 1, gl_VertexID >> 1, 0.0, 1.0);
}

vec4 urp_import_position() {
    return vec4(urp_import_uv(0).xy * urp_quad.x + urp_quad.y, 0.0, 1.0);
}

vec4 urp_import_normal() {
    return vec4(0.0, 0.0, -1.0, 1.0);
}

vec4 urp_import_tangent() {
    return vec4(1.0, 0.0, 0.0, -1.0);
}

vec4 urp_import_color() {
    return vec4(1.0);
}

vec4 urp_import_vertex_id() {
    return vec4(gl_VertexID);
}

// A blit tests no depth, so nothing is clipped by it either.
void urp_import_set_position(vec4 position) {
    gl_Position = vec4(position.xy, 0.0, position.w);
}

#include "user_translated"

void main() {
    gl_Position = vec4(0.0);
    urp_translated_main();
}
