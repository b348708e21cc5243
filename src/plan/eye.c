#include "plan/eye.h"

static Eye eye_at(mat4s rigid, mat4s projection, float near, float far, bool orthographic) {
    mat4s view = glms_mat4_identity();
    const vec3s position = glms_vec3(rigid.col[3]);
    for (int row = 0; row < 3; row++) {
        // The world's +Z is the view's -Z.
        const vec3s axis = glms_vec3_scale(glms_vec3(rigid.col[row]), row == 2 ? -1.0f : 1.0f);
        for (int column = 0; column < 3; column++) {
            view.raw[column][row] = axis.raw[column];
        }
        view.raw[3][row] = -glms_vec3_dot(axis, position);
    }
    return (Eye){.view = view,
                 .projection = projection,
                 .view_projection = glms_mat4_mul(projection, view),
                 .position = position,
                 .near = near,
                 .far = far,
                 .orthographic = orthographic};
}

Eye eye_perspective(mat4s rigid, vec2s focal, vec2s shift, float near, float far) {
    const double n = near;
    const double f = far;
    const mat4s projection = {.col = {
                                  VEC4(focal.x, 0, 0, 0),
                                  VEC4(0, focal.y, 0, 0),
                                  VEC4(shift.x, shift.y, (float)((f + n) / (n - f)), -1),
                                  VEC4(0, 0, (float)(2 * f * n / (n - f)), 0),
                              }};
    return eye_at(rigid, projection, near, far, false);
}

Eye eye_orthographic(mat4s rigid, vec2s half_size, float near, float far) {
    const mat4s projection = {.col = {
                                  VEC4(1 / half_size.x, 0, 0, 0),
                                  VEC4(0, 1 / half_size.y, 0, 0),
                                  VEC4(0, 0, 2 / (near - far), 0),
                                  VEC4(0, 0, (far + near) / (near - far), 1),
                              }};
    return eye_at(rigid, projection, near, far, true);
}

// The part of the sensor's plane that fills the viewport, in millimetres.
static vec2s visible_gate(const PhysicalLens *lens, float aspect) {
    const vec2s sensor = lens->sensor_size;
    const vec2s by_width = VEC2(sensor.x, sensor.x / aspect);
    const vec2s by_height = VEC2(sensor.y * aspect, sensor.y);
    const bool wider_than_sensor = aspect > sensor.x / sensor.y;
    switch (lens->gate_fit) {
    case GATE_FIT_VERTICAL:
        return by_height;
    case GATE_FIT_HORIZONTAL:
        return by_width;
    case GATE_FIT_FILL:
        return wider_than_sensor ? by_width : by_height;
    case GATE_FIT_OVERSCAN:
        return wider_than_sensor ? by_height : by_width;
    case GATE_FIT_NONE:
        break;
    }
    return sensor;
}

Eye eye_of_camera(const Camera *camera, mat4s world, Rect viewport) {
    const mat4s rigid = pose_rigid(world);
    const float aspect = (float)viewport.width / (float)viewport.height;
    if (camera->projection == PROJECTION_ORTHOGRAPHIC) {
        const vec2s half_size = VEC2(camera->size * aspect, camera->size);
        return eye_orthographic(rigid, half_size, camera->near, camera->far);
    }
    if (camera->physical.enabled) {
        const PhysicalLens *lens = &camera->physical;
        const vec2s ndc_per_mm = glms_vec2_div(VEC2(2, 2), visible_gate(lens, aspect));
        const vec2s shift_mm = glms_vec2_mul(lens->lens_shift, lens->sensor_size);
        return eye_perspective(rigid, glms_vec2_scale(ndc_per_mm, lens->focal_length),
                               glms_vec2_mul(ndc_per_mm, shift_mm), camera->near, camera->far);
    }
    const float focal = (float)(1 / tan(camera->fov * GLM_PI / 360));
    return eye_perspective(rigid, VEC2(focal / aspect, focal), VEC2(0, 0), camera->near,
                           camera->far);
}

// The distance along the view axis that a projection maps to `ndc_z`.
static float depth_at(mat4s projection, float ndc_z) {
    return (projection.m32 - ndc_z * projection.m33) / (projection.m22 - ndc_z * projection.m23);
}

Eye eye_from_matrices(mat4s view, mat4s projection) {
    const bool invertible = glms_mat4_det(view) != 0;
    return (Eye){.view = view,
                 .projection = projection,
                 .view_projection = glms_mat4_mul(projection, view),
                 .position = invertible ? glms_vec3(glms_mat4_inv(view).col[3]) : VEC3(0, 0, 0),
                 .near = depth_at(projection, -1),
                 .far = depth_at(projection, 1),
                 .orthographic = projection.m23 == 0};
}

float eye_depth(const Eye *eye, vec3s point) {
    return -glms_mat4_mulv3(eye->view, point, 1).z;
}

vec3s eye_unproject(const Eye *eye, vec2s ndc, float depth) {
    const mat4s *projection = &eye->projection;
    const float w = eye->orthographic ? 1 : depth;
    return VEC3((ndc.x + projection->m20) * w / projection->m00,
                (ndc.y + projection->m21) * w / projection->m11, -depth);
}
