#include "load/framing/framing.h"

#include "load/json/build.h"
#include "scene/transform.h"

static const float FOV = 30;
static const float FILL = 0.9f;  // of the picture, along whichever side is tighter
static const float FLAT = 0.05f; // thickness over length, below which a thing counts as a sheet

bool framing_is_sheet(Bounds bounds) {
    const vec3s size = glms_vec3_sub(bounds.max, bounds.min);
    return glms_vec3_min(size) <= FLAT * glms_vec3_max(size);
}

typedef struct Angles {
    vec3s camera, light;
} Angles;

// From the front, a little above and to one side; a sheet is turned towards the camera instead.
static Angles choose_angles(Framed framed) {
    const vec3s size = glms_vec3_sub(framed.bounds.max, framed.bounds.min);
    const float thin = FLAT * glms_vec3_max(size);
    const bool upright = size.z <= thin;
    const bool lying = !upright && size.y <= thin;
    Angles angles = {upright ? VEC3(0, 180, 0)
                             : VEC3(lying ? 50 : 14, size.x <= thin ? 110 : 160, 0),
                     VEC3(35, 205, 0)};
    const vec3s gaze = glms_quat_rotatev(quaternion_from_euler(angles.camera), VEC3(0, 0, 1));
    if (glms_vec3_dot(gaze, framed.facing) > 0) {
        const vec3s turn = lying ? VEC3(-100, 0, 0) : VEC3(0, -180, 0);
        angles = (Angles){glms_vec3_add(angles.camera, turn), glms_vec3_add(angles.light, turn)};
    }
    return angles;
}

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
typedef struct Subject {
    const vec3s *points;
    size_t count;
    vec3s center;
    mat3s to_view;
} Subject;

static vec3s point_in_view(const Subject *subject, size_t index) {
    return glms_mat3_mulv(subject->to_view, glms_vec3_sub(subject->points[index], subject->center));
}

// Along the axis with room to spare, perspective leaves the subject off centre.
static vec3s centre_eye(const Subject *subject, vec3s eye) {
    const vec3s first = glms_vec3_sub(point_in_view(subject, 0), eye);
    Extremes across = {VEC2(first.x, first.z), VEC2(first.x, first.z)};
    Extremes upwards = {VEC2(first.y, first.z), VEC2(first.y, first.z)};
    for (size_t i = 1; i < subject->count; i++) {
        const vec3s point = glms_vec3_sub(point_in_view(subject, i), eye);
        stretch(&across, VEC2(point.x, point.z));
        stretch(&upwards, VEC2(point.y, point.z));
    }
    return glms_vec3_add(eye, VEC3(centring_shift(across), centring_shift(upwards), 0));
}

typedef struct Shot {
    vec3s position, angles;
    float near, far;
} Shot;

static Shot fit_shot(Framed framed, float aspect) {
    const Bounds bounds = framed.bounds;
    const vec3s angles = choose_angles(framed).camera;
    const mat3s axes = glms_quat_mat3(quaternion_from_euler(angles));
    const Subject subject = {framed.points, framed.count, bounds_center(bounds),
                             glms_mat3_transpose(axes)};

    const double slope = tanf(glm_rad(FOV) / 2) * FILL;
    Wedge across = {slope * aspect, -INFINITY, -INFINITY};
    Wedge upwards = {slope, -INFINITY, -INFINITY};
    float nearest = FLT_MAX;
    float farthest = -FLT_MAX;
    for (size_t i = 0; i < subject.count; i++) {
        const vec3s point = point_in_view(&subject, i);
        widen(&across, point.x, point.z);
        widen(&upwards, point.y, point.z);
        nearest = glm_min(nearest, point.z);
        farthest = glm_max(farthest, point.z);
    }
    // Stand back from the nearest point even when the view would hold it from closer.
    const double size = glms_vec3_max(glms_vec3_sub(bounds.max, bounds.min));
    const double closest = nearest - (size > 0 ? size / 10 : 1);
    const float depth = (float)fmin(fmin(apex_depth(across), apex_depth(upwards)), closest);
    const vec3s eye = centre_eye(&subject, VEC3(apex_across(across), apex_across(upwards), depth));
    // The clip planes leave room for the model to be turned or moved with --set.
    return (Shot){glms_vec3_add(subject.center, glms_mat3_mulv(axes, eye)), angles,
                  (nearest - depth) / 8, (farthest - depth) * 4};
}

cJSON *framing_add_plain_camera(Document *document, const char *name) {
    cJSON *camera =
        json_add_object(document, json_list_at(document, document->root, "cameras"), NULL);
    json_add_string(document, camera, "name", name);
    json_add_string(document, camera, "clear", "color");
    json_add_string(document, camera, "background", "#4b515b00");
    return camera;
}

// Nothing at all is framed as a point at the origin.
static Framed never_empty(Framed framed) {
    static const vec3s origin = {{0}};
    return framed.count > 0 ? framed : (Framed){.points = &origin, .count = 1};
}

cJSON *framing_add_camera(Document *document, Framed framed, float aspect) {
    const Shot shot = fit_shot(never_empty(framed), aspect);
    cJSON *camera = framing_add_plain_camera(document, FRAMING_CAMERA);
    json_add_floats(document, camera, "position", shot.position.raw, 3);
    json_add_floats(document, camera, "rotation", shot.angles.raw, 3);
    json_add_number(document, camera, "fov", FOV);
    json_add_number(document, camera, "near", shot.near);
    json_add_number(document, camera, "far", shot.far);
    return document->arena.exhausted ? NULL : camera;
}

bool framing_add_light(Document *document, Framed framed) {
    cJSON *light =
        json_add_object(document, json_list_at(document, document->root, "lights"), NULL);
    json_add_string(document, light, "name", "Key");
    json_add_string(document, light, "type", "directional");
    json_add_floats(document, light, "rotation", choose_angles(never_empty(framed)).light.raw, 3);
    json_add_number(document, light, "intensity", 0.65);
    return !document->arena.exhausted;
}

bool framing_add_environment(Document *document) {
    cJSON *environment = json_add_object(document, document->root, "environment");
    json_add_null(document, environment, "skybox");
    cJSON *ambient = json_add_object(document, environment, "ambient");
    json_add_string(document, ambient, "sky", "#d5d9e0");
    json_add_string(document, ambient, "equator", "#a4a5a7");
    json_add_string(document, ambient, "ground", "#4e4b48");
    return !document->arena.exhausted;
}

bool framing_add(Document *document, Bounds bounds, vec3s facing, float aspect) {
    vec3s corners[8];
    for (unsigned i = 0; i < COUNT_OF(corners); i++) {
        corners[i] = bounds_corner(bounds, i);
    }
    const Framed framed = {corners, bounds_is_empty(bounds) ? 0 : COUNT_OF(corners), bounds,
                           facing};
    return framing_add_camera(document, framed, aspect) && framing_add_light(document, framed) &&
           framing_add_environment(document);
}
