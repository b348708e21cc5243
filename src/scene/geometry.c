#include "scene/geometry.h"

#include <string.h>

bool floats_are_finite(const float *values, size_t count) {
    // With no early exit, this is done several at a time.
    int finite = 1;
    for (size_t i = 0; i < count; i++) {
        finite &= fabsf(values[i]) <= FLT_MAX;
    }
    return finite != 0;
}

Bounds points_bounds(const vec3s *points, size_t count) {
    Bounds bounds = bounds_empty();
    for (size_t i = 0; i < count; i++) {
        bounds.min = glms_vec3_minv(points[i], bounds.min);
        bounds.max = glms_vec3_maxv(points[i], bounds.max);
    }
    return bounds;
}

vec3s direction_or(vec3s vector, vec3s fallback) {
    // In doubles, the square of any float neither overflows nor vanishes.
    const double x = vector.x, y = vector.y, z = vector.z;
    const double length = sqrt(x * x + y * y + z * z);
    if (!(length > 0) || isinf(length)) {
        return fallback;
    }
    return VEC3((float)(x / length), (float)(y / length), (float)(z / length));
}

void mesh_derive_normals(const Mesh *mesh, vec3s *normals) {
    memset(normals, 0, mesh->vertex_count * sizeof *normals);
    for (uint32_t first = 0; first + 2 < mesh->index_count; first += 3) {
        const uint32_t *corners = &mesh->indices[first];
        const vec3s origin = mesh->positions[corners[0]];
        const vec3s face = glms_vec3_cross(glms_vec3_sub(mesh->positions[corners[1]], origin),
                                           glms_vec3_sub(mesh->positions[corners[2]], origin));
        for (int corner = 0; corner < 3; corner++) {
            normals[corners[corner]] = glms_vec3_add(normals[corners[corner]], face);
        }
    }
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        normals[i] = direction_or(normals[i], VEC3(0, 1, 0));
    }
}
