#include "scene/dual_quaternion.h"

static vec4s as_vector(versors quaternion) {
    return VEC4(quaternion.x, quaternion.y, quaternion.z, quaternion.w);
}

static versors as_quaternion(vec4s vector) {
    return (versors){{vector.x, vector.y, vector.z, vector.w}};
}

const DualQuaternion *dual_quaternions_of(const mat4s *joints, uint32_t count, Arena *arena) {
    DualQuaternion *all = ARENA_ARRAY(arena, DualQuaternion, count);
    for (uint32_t i = 0; all && i < count; i++) {
        const Transform joint = transform_from_matrix(joints[i]);
        const versors half_way = as_quaternion(glms_vec4(glms_vec3_scale(joint.position, 0.5f), 0));
        all[i] =
            (DualQuaternion){joint.rotation, glms_quat_mul(half_way, joint.rotation), joint.scale};
    }
    return all;
}

mat4s blend_dual_quaternions(const DualQuaternion *joints, const Influence *influences,
                             uint32_t count, mat4s linear, float fraction) {
    vec4s real = glms_vec4_zero();
    vec4s dual = glms_vec4_zero();
    vec3s scale = glms_vec3_zero();
    for (uint32_t i = 0; i < count; i++) {
        const DualQuaternion *joint = &joints[influences[i].joint];
        const float weight = influences[i].weight;
        // A quaternion and its negative are one rotation; take the one nearer to the first joint's.
        const bool opposed = glms_quat_dot(joint->real, joints[influences[0].joint].real) < 0;
        real = glms_vec4_muladds(as_vector(joint->real), opposed ? -weight : weight, real);
        dual = glms_vec4_muladds(as_vector(joint->dual), opposed ? -weight : weight, dual);
        scale = glms_vec3_muladds(joint->scale, weight, scale);
    }
    const float length_squared = glms_vec4_norm2(real);
    if (!(length_squared > 0)) {
        return linear;
    }
    const versors moved =
        glms_quat_mul(as_quaternion(dual), glms_quat_conjugate(as_quaternion(real)));
    const mat4s rigid = transform_matrix(
        (Transform){glms_vec3_scale(glms_vec3(as_vector(moved)), 2 / length_squared),
                    quaternion_normalized(as_quaternion(real)), scale});
    for (int column = 0; column < 4; column++) {
        linear.col[column] = glms_vec4_lerp(linear.col[column], rigid.col[column], fraction);
    }
    return linear;
}
