#include "output/camera_words.h"

const char *render_type_name(const Camera *camera) {
    return camera->render_type == CAMERA_BASE ? "base" : "overlay";
}

const char *clear_mode_name(const Camera *camera) {
    static const char *const names[] = {[CLEAR_SKYBOX] = "skybox",
                                        [CLEAR_COLOR] = "color",
                                        [CLEAR_UNINITIALIZED] = "uninitialized",
                                        [CLEAR_DEPTH] = "depth",
                                        [CLEAR_NOTHING] = "nothing"};
    const ClearMode of_overlay = camera->clear_depth ? CLEAR_DEPTH : CLEAR_NOTHING;
    return names[camera->render_type == CAMERA_BASE ? camera->clear : of_overlay];
}

const char *render_path_name(const Camera *camera) {
    static const char *const names[] = {
        [PATH_FORWARD] = "forward", [PATH_DEFERRED] = "deferred", [PATH_2D] = "2d"};
    return names[camera->renderer];
}

Lens camera_lens(const Camera *camera) {
    const bool orthographic = camera->projection == PROJECTION_ORTHOGRAPHIC;
    const char *projection = orthographic ? "orthographic" : "perspective";
    if (camera->has_projection_matrix || camera->intrinsics.enabled) {
        return (Lens){.projection = projection};
    }
    if (orthographic) {
        return (Lens){projection, "size", camera->size};
    }
    if (camera->physical.enabled) {
        return (Lens){projection, "focal_length", camera->physical.focal_length};
    }
    return (Lens){projection, "fov", camera->fov};
}
