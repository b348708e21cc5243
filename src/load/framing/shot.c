#include "load/framing/shot.h"

#include "scene/transform.h"

static const float FILL = 0.9f; // of the picture, along whichever side is tighter

// The two planes of one slope that enclose the points along one axis of the view.
typedef struct Wedge {
    double slope;
    double left, right; // how far the points reach beyond each plane through the origin
} Wedge;

static void widen(Wedge *wedge, double across, double depth) {
    const double left = -across - wedge->slope * depth;
    const double right = across - wedge->slope * depth;
    wedge->left = left > wedge->left ? left : wedge->left;
    wedge->right = right > wedge->right ? right : wedge->right;
}

static double apex_depth(Wedge wedge) {
    return -(wedge.left + wedge.right) / (2 * wedge.slope);
}

static float apex_across(Wedge wedge) {
    return (float)((wedge.right - wedge.left) / 2);
}

// The points that lie farthest to either side along one axis, as an eye sees them.
typedef struct Extremes {
    vec2s low, high; // across the view and into it, from the eye
} Extremes;

static void stretch(Extremes *extremes, vec2s point) {
    if (point.x / point.y < extremes->low.x / extremes->low.y) {
        extremes->low = point;
    }
    if (point.x / point.y > extremes->high.x / extremes->high.y) {
        extremes->high = point;
    }
}

// How far the eye must move across to see both at the same angle.
static float centring_shift(Extremes extremes) {
    const vec2s low = extremes.low, high = extremes.high;
    return glm_lerp(low.x, high.x, low.y / (low.y + high.y));
}

// The points, and the way into a space that is turned as the camera is, with them at its origin.
typedef struct Points {
    const vec3s *items;
    size_t count;
    vec3s center;
    mat3s to_view;
} Points;

static vec3s point_in_view(const Points *points, size_t index) {
    return glms_mat3_mulv(points->to_view, glms_vec3_sub(points->items[index], points->center));
}

// Along the axis with room to spare, perspective leaves the subject off centre.
static vec3s centre_eye(const Points *points, vec3s eye) {
    const vec3s first = glms_vec3_sub(point_in_view(points, 0), eye);
    Extremes across = {VEC2(first.x, first.z), VEC2(first.x, first.z)};
    Extremes upwards = {VEC2(first.y, first.z), VEC2(first.y, first.z)};
    for (size_t i = 1; i < points->count; i++) {
        const vec3s point = glms_vec3_sub(point_in_view(points, i), eye);
        stretch(&across, VEC2(point.x, point.z));
        stretch(&upwards, VEC2(point.y, point.z));
    }
    return glms_vec3_add(eye, VEC3(centring_shift(across), centring_shift(upwards), 0));
}

static Framed never_empty(Framed framed) {
    static const vec3s origin = {{0}};
    return framed.count > 0 ? framed : (Framed){.points = &origin, .count = 1};
}

static Points turned(Framed framed, vec3s angles) {
    return (Points){framed.points, framed.count, bounds_center(framed.bounds),
                    glms_mat3_transpose(glms_quat_mat3(quaternion_from_euler(angles)))};
}

// Half the height of a view that holds something this far to each side.
static float half_height(ShotLens lens, float across, float upwards) {
    const float size = fmaxf(across / lens.aspect, upwards) / FILL;
    return size > 0 ? size : 1;
}

Shot fit_shot(Framed framed, ShotLens lens, vec3s angles) {
    framed = never_empty(framed);
    const Points points = turned(framed, angles);
    const double slope = tanf(glm_rad(lens.fov) / 2) * FILL;
    Wedge across = {slope * lens.aspect, -INFINITY, -INFINITY};
    Wedge upwards = {slope, -INFINITY, -INFINITY};
    Bounds seen = bounds_empty();
    for (size_t i = 0; i < points.count; i++) {
        const vec3s point = point_in_view(&points, i);
        widen(&across, point.x, point.z);
        widen(&upwards, point.y, point.z);
        seen = bounds_add_point(seen, point);
    }
    // Stand back from the nearest point even when the view would hold it from closer.
    const double size = glms_vec3_max(glms_vec3_sub(framed.bounds.max, framed.bounds.min));
    const double closest = seen.min.z - (size > 0 ? size / 10 : 1);
    const float depth = (float)fmin(fmin(apex_depth(across), apex_depth(upwards)), closest);
    const vec3s middle = bounds_center(seen);
    const vec3s eye =
        lens.orthographic
            ? VEC3(middle.x, middle.y, depth)
            : centre_eye(&points, VEC3(apex_across(across), apex_across(upwards), depth));
    // The clip planes leave room for the camera to be moved with --set.
    return (Shot){
        glms_vec3_add(points.center, glms_mat3_mulv(glms_mat3_transpose(points.to_view), eye)),
        angles, (seen.min.z - depth) / 8, (seen.max.z - depth) * 4,
        half_height(lens, seen.max.x - middle.x, seen.max.y - middle.y)};
}

Orbit fit_orbit(Framed framed, ShotLens lens, const vec3s *angles, size_t count) {
    framed = never_empty(framed);
    Orbit orbit = {.center = bounds_center(framed.bounds)};
    for (size_t i = 0; i < framed.count; i++) {
        orbit.radius = fmaxf(orbit.radius, glms_vec3_distance(framed.points[i], orbit.center));
    }
    orbit.radius = orbit.radius > 0 ? orbit.radius : 1;
    const float slope = tanf(glm_rad(lens.fov) / 2);
    orbit.distance = orbit.radius * 1.1f;
    if (count == 0) {
        orbit.size = half_height(lens, orbit.radius, orbit.radius);
        orbit.distance = fmaxf(orbit.distance, hypotf(orbit.size / slope, orbit.radius));
    }
    for (size_t view = 0; view < count; view++) {
        const Points points = turned(framed, angles[view]);
        for (size_t i = 0; i < points.count; i++) {
            const vec3s point = point_in_view(&points, i);
            const float size = fmaxf(fabsf(point.x) / lens.aspect, fabsf(point.y)) / FILL;
            orbit.size = fmaxf(orbit.size, size);
            orbit.distance = fmaxf(orbit.distance, size / slope - point.z);
        }
    }
    orbit.size = orbit.size > 0 ? orbit.size : 1;
    return orbit;
}

Shot shot_from(Orbit orbit, vec3s position, vec3s angles) {
    const float distance = glms_vec3_distance(position, orbit.center);
    return (Shot){position, angles, fmaxf((distance - orbit.radius) / 8, orbit.radius / 1000),
                  (distance + orbit.radius) * 4, orbit.size};
}
