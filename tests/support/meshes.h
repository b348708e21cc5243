// Looks into a loaded mesh without depending on the order of its vertices.
#pragma once

#include "support/unit.h"

#include "scene/model.h"

static inline const Mesh *first_mesh(const Model *model) {
    assert_non_null(model);
    assert_true(model->meshes.count > 0);
    return &model->meshes.items->mesh;
}

static inline const Material *first_material(const Model *model) {
    first_mesh(model);
    return &model->materials.items[model->meshes.items->material];
}

// The first vertex at this position in Unity's space. Fails the test if there is none.
static inline uint32_t vertex_at(const Mesh *mesh, float x, float y, float z) {
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        if (glms_vec3_distance(mesh->positions[i], VEC3(x, y, z)) < 1e-5f) {
            return i;
        }
    }
    fail_msg("no vertex is at %g, %g, %g", x, y, z);
    return 0;
}

// Of the triangles as seen from +Z. With `absolute`, those that face away count too; else against.
static inline float front_area(const Mesh *mesh, bool absolute) {
    float area = 0;
    for (uint32_t i = 0; i < mesh->index_count; i += 3) {
        const vec3s first = mesh->positions[mesh->indices[i]];
        const float twice =
            glms_vec3_cross(glms_vec3_sub(mesh->positions[mesh->indices[i + 1]], first),
                            glms_vec3_sub(mesh->positions[mesh->indices[i + 2]], first))
                .z;
        area += (absolute ? fabsf(twice) : twice) / 2;
    }
    return area;
}
