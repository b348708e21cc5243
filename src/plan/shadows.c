#include "plan/shadows.h"

#include "plan/eye.h"
#include "plan/frustum.h"

bool casts_shadows(const Light *light, const Camera *camera) {
    return light->shadows != SHADOWS_NONE && camera->render_shadows &&
           (light->type != LIGHT_DIRECTIONAL || light->shadow_distance > camera->near);
}

static Rect tile_at(const Light *light, int32_t index, int32_t columns) {
    const int32_t side = light->shadow_resolution / columns;
    return (Rect){index % columns * side, index / columns * side, side, side};
}

// The texels across a tile that are left for what it must cover.
static float inner_texels(Rect tile, int32_t slack) {
    return (float)max_int(tile.width - slack, 1);
}

// A square frustum around a cone whose half angle has this tangent.
static ShadowSlice cone_slice(const Light *light, mat4s rigid, float tangent, Rect tile) {
    const float texel_size = 2 * tangent / inner_texels(tile, 2 * SHADOW_TILE_MARGIN);
    const float focal = 2 / (texel_size * (float)tile.width);
    const float near = fminf(0.05f, light->range / 100);
    return (ShadowSlice){
        .eye = eye_perspective(rigid, VEC2(focal, focal), VEC2(0, 0), near, light->range),
        .tile = tile,
        .texel_size = texel_size};
}

static void slice_spot(Shadow *shadow, const Light *light, mat4s rigid) {
    const float tangent = tanf(glm_rad(light->spot_angle) / 2);
    shadow->slice_count = 1;
    shadow->slices[0] = cone_slice(light, rigid, tangent, tile_at(light, 0, 1));
    shadow->slices[0].pass = SHADOW_PASS_SPOT;
}

static void slice_point(Shadow *shadow, const Light *light, vec4s position) {
    shadow->slice_count = 6;
    for (int32_t face = 0; face < shadow->slice_count; face++) {
        vec3s forward = VEC3(0, 0, 0);
        forward.raw[face / 2] = face % 2 ? -1 : 1;
        const vec3s up = forward.y == 0 ? VEC3(0, 1, 0) : VEC3(0, 0, -forward.y);
        const mat4s rigid = {.col = {glms_vec4(glms_vec3_cross(up, forward), 0), glms_vec4(up, 0),
                                     glms_vec4(forward, 0), position}};
        shadow->slices[face] = cone_slice(light, rigid, 1, tile_at(light, face, 3));
        shadow->slices[face].pass = (ShadowPass)(SHADOW_PASS_POINT_POSITIVE_X + face);
    }
}

// Around the part of the camera's frustum between two depths. The radius is worked out in view
// space, so it stays the same to the last bit as the camera moves and turns.
static Sphere enclose_depths(const Eye *eye, float from, float to) {
    const vec3s start = eye_unproject(eye, VEC2(0, 0), from);
    const vec3s end = eye_unproject(eye, VEC2(0, 0), to);
    const float start_reach = glms_vec3_distance2(start, eye_unproject(eye, VEC2(1, 1), from));
    const float end_reach = glms_vec3_distance2(end, eye_unproject(eye, VEC2(1, 1), to));
    const float equidistant =
        0.5f + (end_reach - start_reach) / (2 * glms_vec3_distance2(start, end));
    const vec3s center = glms_vec3_lerp(start, end, fminf(equidistant, 1));

    const Bounds slab = {VEC3(-1, -1, from), VEC3(1, 1, to)};
    float radius = 0;
    for (unsigned i = 0; i < 8; i++) {
        const vec3s at = bounds_corner(slab, i);
        radius =
            fmaxf(radius, glms_vec3_distance(center, eye_unproject(eye, VEC2(at.x, at.y), at.z)));
    }
    return (Sphere){glms_mat4_mulv3(glms_mat4_inv(eye->view), center, 1), radius};
}

// Moving the box by whole texels keeps shadow edges from crawling.
static ShadowSlice cascade_slice(mat4s rigid, Sphere sphere, Rect tile) {
    const int32_t snapping_slack = 1;
    const float texel_size =
        2 * sphere.radius / inner_texels(tile, 2 * SHADOW_TILE_MARGIN + snapping_slack);
    const float half = texel_size * (float)tile.width / 2;
    vec3s position = glms_vec3_scale(glms_vec3(rigid.col[2]), -half);
    for (int i = 0; i < 3; i++) {
        const vec3s axis = glms_vec3(rigid.col[i]);
        const float snapped = roundf(glms_vec3_dot(sphere.center, axis) / texel_size) * texel_size;
        position = glms_vec3_muladds(axis, snapped, position);
    }
    rigid.col[3] = glms_vec4(position, 1);
    return (ShadowSlice){.eye = eye_orthographic(rigid, VEC2(half, half), 0, 2 * half),
                         .tile = tile,
                         .texel_size = texel_size};
}

// Where a cascade ends, as a fraction of the shadowed range. The defaults are Unity's.
static float cascade_end(const Light *light, Pipeline pipeline, int32_t index) {
    const int32_t count = light->cascades;
    if (index == count - 1) {
        return 1;
    }
    if (light->cascade_splits.raw[index] > 0) {
        return light->cascade_splits.raw[index];
    }
    if (count == 3) {
        return index == 0 ? 0.1f : 0.3f;
    }
    if (count == 2) {
        return pipeline == PIPELINE_URP ? 1.0f / 4 : 1.0f / 3;
    }
    // Of four, each is twice as long as the one before: 1, 2, 4 and 8 fifteenths.
    return (float)((2 << index) - 1) / 15;
}

static void slice_cascades(Shadow *shadow, const Light *light, mat4s rigid, const Eye *eye,
                           Pipeline pipeline) {
    const float reach = fminf(light->shadow_distance, eye->far);
    shadow->slice_count = light->cascades;
    float from = eye->near;
    for (int32_t i = 0; i < shadow->slice_count; i++) {
        const float fraction = cascade_end(light, pipeline, i);
        const float to = eye->near * (1 - fraction) + reach * fraction;
        const Rect tile = tile_at(light, i, min_int(light->cascades, 2));
        shadow->slices[i] = cascade_slice(rigid, enclose_depths(eye, from, to), tile);
        shadow->slices[i].pass = (ShadowPass)(SHADOW_PASS_CASCADE_0 + i);
        shadow->slices[i].split = to;
        from = to;
    }
}

void slice_shadow(Shadow *shadow, const Light *light, mat4s rigid, const Eye *eye,
                  Pipeline pipeline) {
    switch (light->type) {
    case LIGHT_DIRECTIONAL:
        slice_cascades(shadow, light, rigid, eye, pipeline);
        break;
    case LIGHT_POINT:
        slice_point(shadow, light, rigid.col[3]);
        break;
    case LIGHT_SPOT:
        slice_spot(shadow, light, rigid);
        break;
    }
}
