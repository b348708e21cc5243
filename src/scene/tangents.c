#include "scene/tangents.h"

// Adds the triangle's directions of +U and +V to the sums at its corners.
static void add_triangle(const Mesh *mesh, const uint32_t *corners, vec4s *along_u,
                         vec3s *along_v) {
    const vec3s edge1 = glms_vec3_sub(mesh->positions[corners[1]], mesh->positions[corners[0]]);
    const vec3s edge2 = glms_vec3_sub(mesh->positions[corners[2]], mesh->positions[corners[0]]);
    const vec2s uv1 = glms_vec2_sub(mesh->uvs[0][corners[1]], mesh->uvs[0][corners[0]]);
    const vec2s uv2 = glms_vec2_sub(mesh->uvs[0][corners[2]], mesh->uvs[0][corners[0]]);
    const float sign = glm_signf(uv1.x * uv2.y - uv2.x * uv1.y);
    const vec3s u = glms_vec3_sub(glms_vec3_scale(edge1, uv2.y), glms_vec3_scale(edge2, uv1.y));
    const vec3s v = glms_vec3_sub(glms_vec3_scale(edge2, uv1.x), glms_vec3_scale(edge1, uv2.x));
    for (int i = 0; i < 3; i++) {
        along_u[corners[i]] = glms_vec4_muladds(glms_vec4(u, 0), sign, along_u[corners[i]]);
        along_v[corners[i]] = glms_vec3_muladds(v, sign, along_v[corners[i]]);
    }
}

const vec4s *mesh_derive_tangents(const Mesh *mesh, Arena *arena) {
    Arena scratch = {0};
    vec4s *tangents = ARENA_ARRAY(arena, vec4s, mesh->vertex_count);
    vec3s *along_v = tangents ? ARENA_ARRAY(&scratch, vec3s, mesh->vertex_count) : NULL;
    if (!along_v) {
        return NULL;
    }
    for (uint32_t i = 0; i + 2 < mesh->index_count; i += 3) {
        add_triangle(mesh, &mesh->indices[i], tangents, along_v);
    }
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        const vec3s normal = mesh->normals[i];
        const vec3s sum = glms_vec3(tangents[i]);
        const vec3s flat = glms_vec3_muladds(normal, -glms_vec3_dot(normal, sum), sum);
        const float length = glms_vec3_norm(flat);
        const bool mirrored = glms_vec3_dot(glms_vec3_cross(normal, flat), along_v[i]) < 0;
        tangents[i] =
            glms_vec4(glms_vec3_scale(flat, length > 0 ? 1 / length : 0), mirrored ? -1 : 1);
    }
    arena_free(&scratch);
    return tangents;
}
