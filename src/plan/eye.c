#include "plan/eye.h"

static mat4s view_matrix(mat4s rigid) {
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
    return view;
}

// Reversed depth is (w - z) / 2 in GL's clip space.
static mat4s reverse_depth(mat4s projection) {
    for (int column = 0; column < 4; column++) {
        projection.raw[column][2] = (projection.raw[column][3] - projection.raw[column][2]) / 2;
    }
    return projection;
}

// The same for plain clip planes, without the rounding that the subtraction would magnify.
static mat4s reverse_depth_between(mat4s projection, double near, double far) {
    const bool orthographic = projection.m23 == 0;
    const double scale = (orthographic ? 1 : near) / (far - near);
    projection.m22 = (float)scale;
    projection.m32 = (float)(scale * far);
    return projection;
}

static Eye with_products(Eye eye) {
    eye.view_projection = glms_mat4_mul(eye.projection, eye.view);
    eye.raster_view_projection = glms_mat4_mul(eye.raster_projection, eye.view);
    eye.orthographic = eye.projection.m23 == 0;
    return eye;
}

static Eye eye_at(mat4s rigid, mat4s projection, float near, float far) {
    return with_products((Eye){.view = view_matrix(rigid),
                               .projection = projection,
                               .raster_projection = reverse_depth_between(projection, near, far),
                               .position = glms_vec3(rigid.col[3]),
                               .near = near,
                               .far = far});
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
    return eye_at(rigid, projection, near, far);
}

Eye eye_orthographic(mat4s rigid, vec2s half_size, float near, float far) {
    const mat4s projection = {.col = {
                                  VEC4(1 / half_size.x, 0, 0, 0),
                                  VEC4(0, 1 / half_size.y, 0, 0),
                                  VEC4(0, 0, 2 / (near - far), 0),
                                  VEC4(0, 0, (far + near) / (near - far), 1),
                              }};
    return eye_at(rigid, projection, near, far);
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

// The distance along the view axis that a projection maps to `ndc_z`.
static float depth_at(mat4s projection, float ndc_z) {
    return (projection.m32 - ndc_z * projection.m33) / (projection.m22 - ndc_z * projection.m23);
}

Eye eye_from_matrices(mat4s view, mat4s projection) {
    const bool invertible = glms_mat4_det(view) != 0;
    return with_products(
        (Eye){.view = view,
              .projection = projection,
              .raster_projection = reverse_depth(projection),
              .position = invertible ? glms_vec3(glms_mat4_inv(view).col[3]) : VEC3(0, 0, 0),
              .near = depth_at(projection, -1),
              .far = depth_at(projection, 1)});
}

// A matrix with no plain near and far planes leaves the camera's own to scale depth values by.
static Eye eye_through_matrix(const Camera *camera, mat4s rigid) {
    const mat4s projection = camera->projection_matrix;
    Eye eye = eye_from_matrices(view_matrix(rigid), projection);
    eye.position = glms_vec3(rigid.col[3]);
    const bool upright = projection.m02 == 0 && projection.m12 == 0;
    const bool ordered = isfinite(eye.far) && eye.near < eye.far;
    eye.custom_depth = !upright || !ordered || (!eye.orthographic && !(eye.near > 0));
    if (eye.custom_depth) {
        eye.near = camera->near;
        eye.far = camera->far;
    }
    return eye;
}

// The principal point counts pixels from the viewport's top left corner.
static Eye eye_through_intrinsics(const Camera *camera, mat4s rigid, Rect viewport) {
    const Intrinsics *lens = &camera->intrinsics;
    const vec2s half = VEC2((float)viewport.width / 2, (float)viewport.height / 2);
    const vec2s focal = VEC2(lens->fx / half.x, lens->fy / half.y);
    const vec2s shift = VEC2(1 - lens->cx / half.x, lens->cy / half.y - 1);
    if (camera->projection == PROJECTION_PERSPECTIVE) {
        return eye_perspective(rigid, focal, shift, camera->near, camera->far);
    }
    const vec2s half_size = VEC2(1 / focal.x, 1 / focal.y);
    mat4s projection = eye_orthographic(rigid, half_size, camera->near, camera->far).projection;
    projection.m30 = -shift.x;
    projection.m31 = -shift.y;
    return eye_at(rigid, projection, camera->near, camera->far);
}

Eye eye_of_camera(const Camera *camera, mat4s world, Rect viewport) {
    const mat4s rigid = pose_rigid(world);
    if (camera->has_projection_matrix) {
        return eye_through_matrix(camera, rigid);
    }
    if (camera->intrinsics.enabled) {
        return eye_through_intrinsics(camera, rigid, viewport);
    }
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

float eye_depth(const Eye *eye, vec3s point) {
    return -glms_mat4_mulv3(eye->view, point, 1).z;
}

Unprojection eye_unprojection(const Eye *eye) {
    const mat4s p = eye->projection;
    const vec2s shift = eye->orthographic ? VEC2(-p.m30, -p.m31) : VEC2(p.m20, p.m21);
    const float determinant = p.m00 * p.m11 - p.m10 * p.m01;
    Unprojection inverse = {.per_x = glms_vec2_divs(VEC2(p.m11, -p.m01), determinant),
                            .per_y = glms_vec2_divs(VEC2(-p.m10, p.m00), determinant)};
    inverse.center = glms_vec2_add(glms_vec2_scale(inverse.per_x, shift.x),
                                   glms_vec2_scale(inverse.per_y, shift.y));
    return inverse;
}

vec3s eye_unproject(const Eye *eye, vec2s ndc, float depth) {
    const Unprojection inverse = eye_unprojection(eye);
    vec2s point = glms_vec2_muladds(inverse.per_x, ndc.x, inverse.center);
    point = glms_vec2_muladds(inverse.per_y, ndc.y, point);
    point = glms_vec2_scale(point, eye->orthographic ? 1 : depth);
    return VEC3(point.x, point.y, -depth);
}

vec4s eye_depth_remap(const Eye *eye) {
    if (!eye->custom_depth) {
        return VEC4(0, 0, 1, 0);
    }
    mat4s plain = reverse_depth_between(eye->projection, eye->near, eye->far);
    plain.m02 = plain.m12 = 0;
    const mat4s remap = glms_mat4_mul(plain, glms_mat4_inv(eye->raster_projection));
    return glms_mat4_transpose(remap).col[2];
}
