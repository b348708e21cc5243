#include "scene/deform.h"

#include "scene/dual_quaternion.h"
#include "scene/geometry.h"

#include <string.h>

// Normals and tangents may be NULL.
typedef struct Vertices {
    uint32_t count;
    vec3s *positions, *normals;
    vec4s *tangents;
} Vertices;

mat4s matrix_inverse_or_identity(mat4s matrix) {
    const mat4s inverse = glms_mat4_inv(matrix);
    return matrix_is_finite(inverse) ? inverse : glms_mat4_identity();
}

bool deformer_of(Deformer *deformer, const ModelNode *node, const ModelState *state, Arena *arena) {
    *deformer =
        (Deformer){.weight_count = node->weight_count, .weights = state->weights[node->index]};
    if (!node->skin) {
        return true;
    }
    mat4s *joints = ARENA_ARRAY(arena, mat4s, node->skin->joint_count);
    for (uint32_t i = 0; joints && i < node->skin->joint_count; i++) {
        joints[i] = skin_matrix(node, i, state);
    }
    deformer->joint_count = node->skin->joint_count;
    deformer->joints = joints;
    return joints != NULL;
}

static bool same_bytes(const void *a, const void *b, size_t size) {
    return size == 0 || memcmp(a, b, size) == 0;
}

bool deformer_equal(const Deformer *a, const Deformer *b) {
    return same_bytes(a->weights, b->weights, a->weight_count * sizeof *a->weights) &&
           same_bytes(a->joints, b->joints, a->joint_count * sizeof *a->joints);
}

bool deformer_skins(const Deformer *deformer, const ModelMesh *mesh) {
    return deformer->joint_count > 0 && mesh->influences_per_vertex > 0;
}

bool deformer_morphs(const Deformer *deformer, const ModelMesh *mesh) {
    for (uint32_t i = 0; i < mesh->target_count && i < deformer->weight_count; i++) {
        if (deformer->weights[i] != 0) {
            return true;
        }
    }
    return false;
}

static void add_target(Vertices *vertices, const MorphTarget *target, float weight) {
    for (uint32_t i = 0; i < vertices->count; i++) {
        if (target->positions) {
            vertices->positions[i] =
                glms_vec3_muladds(target->positions[i], weight, vertices->positions[i]);
        }
        if (target->normals && vertices->normals) {
            vertices->normals[i] =
                glms_vec3_muladds(target->normals[i], weight, vertices->normals[i]);
        }
        if (target->tangents && vertices->tangents) {
            vertices->tangents[i] =
                glms_vec4_muladds(glms_vec4(target->tangents[i], 0), weight, vertices->tangents[i]);
        }
    }
}

static void morph(Vertices *vertices, const ModelMesh *source, const Deformer *deformer) {
    for (uint32_t i = 0; i < source->target_count && i < deformer->weight_count; i++) {
        if (deformer->weights[i] != 0) {
            add_target(vertices, &source->targets[i], deformer->weights[i]);
        }
    }
    if (source->derived_normals && vertices->normals) {
        Mesh morphed = source->mesh;
        morphed.positions = vertices->positions;
        mesh_derive_normals(&morphed, vertices->normals);
    }
}

static mat4s blend_joints(const mat4s *joints, const Influence *influences, uint32_t count) {
    mat4s blended = {0};
    float total = 0;
    for (uint32_t i = 0; i < count; i++) {
        total += influences[i].weight;
        for (int column = 0; column < 4 && influences[i].weight != 0; column++) {
            blended.col[column] = glms_vec4_muladds(joints[influences[i].joint].col[column],
                                                    influences[i].weight, blended.col[column]);
        }
    }
    return total > 0 ? glms_mat4_scale(blended, 1 / total) : blended;
}

// As glms_mat4_mulv3, which stalls on building a vec4 in memory.
static vec3s transform_vector(const mat4s *matrix, vec3s vector, float w) {
    vec4s sum = glms_vec4_scale(matrix->col[3], w);
    for (int column = 2; column >= 0; column--) {
        sum = glms_vec4_muladds(matrix->col[column], vector.raw[column], sum);
    }
    return glms_vec3(sum);
}

// By the inverse transpose, up to a positive factor.
static vec3s transform_normal(mat4s matrix, vec3s normal) {
    const vec3s x = glms_vec3(matrix.col[0]), y = glms_vec3(matrix.col[1]);
    const vec3s z = glms_vec3(matrix.col[2]);
    const mat3s cofactors = {
        .col = {glms_vec3_cross(y, z), glms_vec3_cross(z, x), glms_vec3_cross(x, y)}};
    const vec3s turned = glms_mat3_mulv(cofactors, normal);
    return glms_vec3_dot(x, cofactors.col[0]) < 0 ? glms_vec3_negate(turned) : turned;
}

static bool skin(Vertices *vertices, const ModelMesh *source, const Deformer *deformer,
                 Arena *arena) {
    const DualQuaternion *duals = NULL;
    if (source->dual_quaternion_weights && deformer->max_influences == 0) {
        duals = dual_quaternions_of(deformer->joints, deformer->joint_count, arena);
        if (!duals) {
            return false;
        }
    }
    const uint32_t per_vertex = source->influences_per_vertex;
    const uint32_t most = deformer->max_influences;
    const uint32_t used = most > 0 && most < per_vertex ? most : per_vertex;
    for (uint32_t i = 0; i < vertices->count; i++) {
        const Influence *influences = &source->influences[(size_t)i * per_vertex];
        mat4s matrix = blend_joints(deformer->joints, influences, used);
        if (duals) {
            matrix = blend_dual_quaternions(duals, influences, per_vertex, matrix,
                                            source->dual_quaternion_weights[i]);
        }
        vertices->positions[i] = transform_vector(&matrix, vertices->positions[i], 1);
        if (vertices->normals) {
            vertices->normals[i] = transform_normal(matrix, vertices->normals[i]);
        }
        if (vertices->tangents) {
            vec4s *tangent = &vertices->tangents[i];
            *tangent = glms_vec4(transform_vector(&matrix, glms_vec3(*tangent), 0), tangent->w);
        }
    }
    return true;
}

static void restore_unit_lengths(Vertices *vertices) {
    for (uint32_t i = 0; vertices->normals && i < vertices->count; i++) {
        vertices->normals[i] = direction_or(vertices->normals[i], VEC3(0, 1, 0));
    }
    for (uint32_t i = 0; vertices->tangents && i < vertices->count; i++) {
        vec4s *tangent = &vertices->tangents[i];
        *tangent = glms_vec4(direction_or(glms_vec3(*tangent), VEC3(1, 0, 0)), tangent->w);
    }
}

bool deform_mesh(Mesh *deformed, const ModelMesh *source, const Deformer *deformer,
                 bool positions_only, Arena *arena) {
    const Mesh *mesh = &source->mesh;
    const uint32_t count = mesh->vertex_count;
    const bool normals = mesh->normals && !positions_only;
    const bool tangents = mesh->tangents && !positions_only;
    Vertices vertices = {
        count,
        arena_copy(arena, mesh->positions, count * sizeof(vec3s)),
        normals ? arena_copy(arena, mesh->normals, count * sizeof(vec3s)) : NULL,
        tangents ? arena_copy(arena, mesh->tangents, count * sizeof(vec4s)) : NULL,
    };
    if (!vertices.positions || (normals && !vertices.normals) || (tangents && !vertices.tangents)) {
        return false;
    }
    if (deformer_morphs(deformer, source)) {
        morph(&vertices, source, deformer);
    }
    if (deformer_skins(deformer, source) && !skin(&vertices, source, deformer, arena)) {
        return false;
    }
    restore_unit_lengths(&vertices);
    *deformed = *mesh;
    deformed->positions = vertices.positions;
    deformed->normals = vertices.normals;
    deformed->tangents = vertices.tangents;
    deformed->bounds = points_bounds(vertices.positions, count);
    return true;
}
