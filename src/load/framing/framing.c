#include "load/framing/framing.h"

#include "load/image/studio.h"
#include "load/json/build.h"
#include "scene/transform.h"

static const float FLAT = 0.05f; // thickness over length, below which a thing counts as a sheet

bool framing_is_sheet(Bounds bounds) {
    const vec3s size = glms_vec3_sub(bounds.max, bounds.min);
    return glms_vec3_min(size) <= FLAT * glms_vec3_max(size);
}

// From the front, a little above and to one side; a sheet is turned towards the camera instead.
ViewAngles framing_angles(Framed framed) {
    framed.bounds = framed.count > 0 ? framed.bounds : (Bounds){0};
    const vec3s size = glms_vec3_sub(framed.bounds.max, framed.bounds.min);
    const float thin = FLAT * glms_vec3_max(size);
    const bool upright = size.z <= thin;
    const bool lying = !upright && size.y <= thin;
    ViewAngles angles = {upright ? VEC3(0, 180, 0)
                                 : VEC3(lying ? 50 : 14, size.x <= thin ? 110 : 160, 0),
                         VEC3(35, 205, 0)};
    const vec3s gaze = glms_quat_rotatev(quaternion_from_euler(angles.camera), VEC3(0, 0, 1));
    if (glms_vec3_dot(gaze, framed.facing) > 0) {
        const vec3s turn = lying ? VEC3(-100, 0, 0) : VEC3(0, -180, 0);
        angles =
            (ViewAngles){glms_vec3_add(angles.camera, turn), glms_vec3_add(angles.light, turn)};
    }
    return angles;
}

cJSON *framing_add_plain_camera(Document *document, const char *name) {
    cJSON *camera =
        json_add_object(document, json_list_at(document, document->root, "cameras"), NULL);
    json_add_string(document, camera, "name", name);
    json_add_string(document, camera, "clear", "color");
    json_add_string(document, camera, "background", "#4b515b00");
    return camera;
}

cJSON *framing_add_camera(Document *document, Framed framed, float aspect) {
    const Shot shot =
        fit_shot(framed, (ShotLens){FRAMING_FOV, aspect, false}, framing_angles(framed).camera);
    cJSON *camera = framing_add_plain_camera(document, FRAMING_CAMERA);
    json_add_floats(document, camera, "position", shot.position.raw, 3);
    json_add_floats(document, camera, "rotation", shot.angles.raw, 3);
    json_add_number(document, camera, "fov", FRAMING_FOV);
    json_add_number(document, camera, "near", shot.near);
    json_add_number(document, camera, "far", shot.far);
    return document->arena.exhausted ? NULL : camera;
}

bool framing_add_light(Document *document, Framed framed) {
    cJSON *light =
        json_add_object(document, json_list_at(document, document->root, "lights"), NULL);
    json_add_string(document, light, "name", FRAMING_LIGHT);
    json_add_string(document, light, "type", "directional");
    json_add_floats(document, light, "rotation", framing_angles(framed).light.raw, 3);
    json_add_number(document, light, "intensity", 0.65);
    return !document->arena.exhausted;
}

bool framing_add_environment(Document *document) {
    cJSON *environment = json_add_object(document, document->root, "environment");
    cJSON *sky = json_add_object(document, environment, "skybox");
    json_add_string(document, json_add_object(document, sky, "texture"), "builtin", "studio");
    json_add_number(document, sky, "exposure", STUDIO_EXPOSURE);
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
