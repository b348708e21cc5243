#include "load/framing.h"

#include "load/json/build.h"
#include "scene/geometry.h"
#include "scene/transform.h"

static const float FOV = 30;
static const float FILL = 0.9f;  // of the picture, along whichever side is tighter
static const float FLAT = 0.05f; // thickness over length, below which a thing counts as a sheet

// From the front, a little above and to one side; a sheet is turned towards the camera instead.
static vec3s choose_angles(Bounds bounds) {
    const vec3s size = glms_vec3_sub(bounds.max, bounds.min);
    const float thin = FLAT * glms_vec3_max(size);
    if (size.z <= thin) {
        return VEC3(0, 180, 0);
    }
    return VEC3(size.y <= thin ? 50 : 14, size.x <= thin ? 110 : 160, 0);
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

typedef struct Shot {
    vec3s position, angles;
    float near, far;
} Shot;

static Shot fit_shot(const vec3s *points, size_t count, Bounds bounds, float aspect) {
    Transform turn = transform_identity();
    const vec3s angles = choose_angles(bounds);
    turn.rotation = quaternion_from_euler(angles);
    const mat4s axes = transform_matrix(turn);
    const mat3s to_view = glms_mat3_transpose(glms_mat4_pick3(axes));
    const vec3s center = bounds_center(bounds);

    const double slope = tan(glm_rad(FOV) / 2) * FILL;
    Wedge across = {slope * aspect, -INFINITY, -INFINITY};
    Wedge upwards = {slope, -INFINITY, -INFINITY};
    float nearest = FLT_MAX;
    float farthest = -FLT_MAX;
    for (size_t i = 0; i < count; i++) {
        const vec3s point = glms_mat3_mulv(to_view, glms_vec3_sub(points[i], center));
        widen(&across, point.x, point.z);
        widen(&upwards, point.y, point.z);
        nearest = glm_min(nearest, point.z);
        farthest = glm_max(farthest, point.z);
    }
    // Stand back from the nearest point even when the view would hold it from closer.
    const double size = glms_vec3_max(glms_vec3_sub(bounds.max, bounds.min));
    const double closest = nearest - (size > 0 ? size / 10 : 1);
    const float depth = (float)fmin(fmin(apex_depth(across), apex_depth(upwards)), closest);
    const vec3s eye = VEC3(apex_across(across), apex_across(upwards), depth);
    // The clip planes leave room for the model to be turned or moved with --set.
    return (Shot){glms_vec3_add(center, glms_mat4_mulv3(axes, eye, 0)), angles,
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

cJSON *framing_add_camera(Document *document, const vec3s *points, size_t count, float aspect) {
    const vec3s origin = VEC3(0, 0, 0);
    if (count == 0) {
        points = &origin;
        count = 1;
    }
    const Shot shot = fit_shot(points, count, points_bounds(points, count), aspect);
    cJSON *camera = framing_add_plain_camera(document, FRAMING_CAMERA);
    json_add_floats(document, camera, "position", shot.position.raw, 3);
    json_add_floats(document, camera, "rotation", shot.angles.raw, 3);
    json_add_number(document, camera, "fov", FOV);
    json_add_number(document, camera, "near", shot.near);
    json_add_number(document, camera, "far", shot.far);
    return document->arena.exhausted ? NULL : camera;
}

bool framing_add_light(Document *document) {
    cJSON *light =
        json_add_object(document, json_list_at(document, document->root, "lights"), NULL);
    json_add_string(document, light, "name", "Key");
    json_add_string(document, light, "type", "directional");
    json_add_floats(document, light, "rotation", VEC3(35, 205, 0).raw, 3);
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

bool framing_add(Document *document, Bounds bounds, float aspect) {
    vec3s corners[8];
    for (unsigned i = 0; i < COUNT_OF(corners); i++) {
        corners[i] = bounds_corner(bounds, i);
    }
    return framing_add_camera(document, corners, bounds_is_empty(bounds) ? 0 : COUNT_OF(corners),
                              aspect) &&
           framing_add_light(document) && framing_add_environment(document);
}
