#include "plan/frustum.h"

static vec4s unit_plane(vec4s plane) {
    return glms_vec4_divs(plane, glms_vec3_norm(glms_vec3(plane)));
}

Frustum frustum_of(const Eye *eye) {
    const mat4s rows = glms_mat4_transpose(eye->view_projection);
    // The clip matrix loses the far plane to rounding when far is many times near.
    const vec4s backwards = glms_mat4_transpose(eye->view).col[2];
    Frustum frustum = {{
        [PLANE_LEFT] = unit_plane(glms_vec4_add(rows.col[3], rows.col[0])),
        [PLANE_RIGHT] = unit_plane(glms_vec4_sub(rows.col[3], rows.col[0])),
        [PLANE_BOTTOM] = unit_plane(glms_vec4_add(rows.col[3], rows.col[1])),
        [PLANE_TOP] = unit_plane(glms_vec4_sub(rows.col[3], rows.col[1])),
        [PLANE_NEAR] = glms_vec4_sub(VEC4(0, 0, 0, -eye->near), backwards),
        [PLANE_FAR] = glms_vec4_add(VEC4(0, 0, 0, eye->far), backwards),
    }};
    if (eye->custom_depth) {
        frustum.planes[PLANE_NEAR] = unit_plane(glms_vec4_add(rows.col[3], rows.col[2]));
        frustum_open(&frustum, PLANE_FAR);
    }
    return frustum;
}

void frustum_open(Frustum *frustum, FrustumPlane plane) {
    frustum->planes[plane] = VEC4(0, 0, 0, 1);
}

static float height_above(vec4s plane, vec3s point) {
    return glms_vec3_dot(glms_vec3(plane), point) + plane.w;
}

bool frustum_meets_bounds(const Frustum *frustum, Bounds bounds) {
    for (int i = 0; i < PLANE_COUNT; i++) {
        const vec4s plane = frustum->planes[i];
        const vec3s innermost = VEC3(plane.x > 0 ? bounds.max.x : bounds.min.x,
                                     plane.y > 0 ? bounds.max.y : bounds.min.y,
                                     plane.z > 0 ? bounds.max.z : bounds.min.z);
        if (height_above(plane, innermost) < 0) {
            return false;
        }
    }
    return !bounds_is_empty(bounds);
}

bool frustum_meets_sphere(const Frustum *frustum, Sphere sphere) {
    for (int i = 0; i < PLANE_COUNT; i++) {
        if (height_above(frustum->planes[i], sphere.center) < -sphere.radius) {
            return false;
        }
    }
    return true;
}

bool frustum_meets_mesh(const Frustum *frustum, const Renderable *renderable,
                        const Material *material) {
    return material->vertex.text || frustum_meets_bounds(frustum, renderable->bounds);
}
