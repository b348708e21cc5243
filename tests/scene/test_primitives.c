#include "support/unit.h"

#include "scene/primitives.h"
#include "support/workbench.h"

static Mesh build(Workbench *bench, int primitive) {
    Mesh mesh;
    assert_true(primitive_build(&mesh, (Primitive)primitive, &bench->arena));
    return mesh;
}

static void sizes_are_unitys(void **state) {
    static const float halves[PRIMITIVE_COUNT][3] = {{0.5f, 0.5f, 0.5f}, {0.5f, 0.5f, 0.5f},
                                                     {0.5f, 1, 0.5f},    {0.5f, 1, 0.5f},
                                                     {5, 0, 5},          {0.5f, 0.5f, 0}};
    for (int primitive = 0; primitive < PRIMITIVE_COUNT; primitive++) {
        const Bounds bounds = build(*state, primitive).bounds;
        const float *half = halves[primitive];
        assert_floats(&bounds, -half[0], -half[1], -half[2], half[0], half[1], half[2]);
        const Bounds stated = primitive_bounds((Primitive)primitive);
        assert_floats(&stated, -half[0], -half[1], -half[2], half[0], half[1], half[2]);
    }
    assert_int_equal(build(*state, PRIMITIVE_PLANE).index_count, 200 * 3);
    assert_int_equal(build(*state, PRIMITIVE_QUAD).index_count, 2 * 3);
}

// A hole or an inside-out face would change the sum of the cones from the origin.
static void solids_are_closed_and_face_outwards(void **state) {
    const double ball = GLM_PI / 6;
    const double volumes[] = {1, ball, ball + GLM_PI / 4, GLM_PI / 2};
    for (int primitive = PRIMITIVE_CUBE; primitive <= PRIMITIVE_CYLINDER; primitive++) {
        const Mesh mesh = build(*state, primitive);
        double volume = 0;
        for (const uint32_t *at = mesh.indices; at < mesh.indices + mesh.index_count; at += 3) {
            const vec3s *p = mesh.positions;
            volume += glms_vec3_dot(p[at[0]], glms_vec3_cross(p[at[1]], p[at[2]])) / 6;
        }
        assert_float_equal(volume, volumes[primitive], volumes[primitive] * 0.015);
    }
}

static void normals_and_tangents_agree_with_faces_and_uvs(void **state) {
    for (int primitive = 0; primitive < PRIMITIVE_COUNT; primitive++) {
        const Mesh mesh = build(*state, primitive);
        for (const uint32_t *at = mesh.indices; at < mesh.indices + mesh.index_count; at += 3) {
            const vec3s a = glms_vec3_sub(mesh.positions[at[1]], mesh.positions[at[0]]);
            const vec3s b = glms_vec3_sub(mesh.positions[at[2]], mesh.positions[at[0]]);
            const vec2s s = glms_vec2_sub(mesh.uvs[0][at[1]], mesh.uvs[0][at[0]]);
            const vec2s t = glms_vec2_sub(mesh.uvs[0][at[2]], mesh.uvs[0][at[0]]);
            // Clockwise in UV space too, so the texture is not mirrored.
            assert_true(glms_vec2_cross(s, t) < 0);
            const vec3s along_u = glms_vec3_sub(glms_vec3_scale(b, s.y), glms_vec3_scale(a, t.y));
            const vec3s along_v = glms_vec3_sub(glms_vec3_scale(a, t.x), glms_vec3_scale(b, s.x));
            const vec3s normal = mesh.normals[at[0]];
            const vec4s tangent = mesh.tangents[at[0]];
            const vec3s bitangent =
                glms_vec3_scale(glms_vec3_cross(normal, glms_vec3(tangent)), tangent.w);
            assert_true(glms_vec3_dot(normal, glms_vec3_normalize(glms_vec3_cross(a, b))) > 0.98f);
            assert_true(glms_vec3_dot(glms_vec3(tangent), glms_vec3_normalize(along_u)) > 0.9f);
            assert_true(glms_vec3_dot(bitangent, glms_vec3_normalize(along_v)) > 0.9f);
        }
    }
}

static void flat_ones_have_unitys_uvs(void **state) {
    const Mesh plane = build(*state, PRIMITIVE_PLANE);
    for (uint32_t i = 0; i < plane.vertex_count; i++) {
        const vec3s at = plane.positions[i];
        assert_floats(&plane.uvs[0][i], 0.5f - at.x / 10, 0.5f - at.z / 10);
        assert_floats(&plane.normals[i], 0, 1, 0);
    }
    const Mesh quad = build(*state, PRIMITIVE_QUAD);
    for (uint32_t i = 0; i < quad.vertex_count; i++) {
        assert_floats(&quad.uvs[0][i], quad.positions[i].x + 0.5f, quad.positions[i].y + 0.5f);
        assert_floats(&quad.normals[i], 0, 0, -1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WORKBENCH_TEST(sizes_are_unitys),
        WORKBENCH_TEST(solids_are_closed_and_face_outwards),
        WORKBENCH_TEST(normals_and_tangents_agree_with_faces_and_uvs),
        WORKBENCH_TEST(flat_ones_have_unitys_uvs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
