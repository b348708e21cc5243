#include "load/only_camera.h"

#include "base/suggest.h"

#include <string.h>

// Of cameras that share a name, an active one is the likelier to be meant.
static Camera *find_camera(const Scene *scene, const char *name, Diagnostics *diagnostics) {
    Camera *found = NULL;
    Suggestion nearest = {.typed = name};
    LIST_EACH (Camera, camera, scene->cameras) {
        if (strcmp(camera->node.name, name) == 0 && (!found || !found->node.active)) {
            found = camera;
        }
        suggest_consider(&nearest, camera->node.name);
    }
    const Location at = {.file = scene->origin.location.file};
    if (!found && nearest.best) {
        diagnose(diagnostics, DIAG_UNKNOWN_REFERENCE, at,
                 "no camera is named \"%s\"; did you mean \"%s\"?", name, nearest.best);
    } else if (!found) {
        diagnose(diagnostics, DIAG_UNKNOWN_REFERENCE, at,
                 "no camera is named \"%s\"; urprender inspect lists them", name);
    }
    return found;
}

static bool is_in_stack(const Camera *base, const Camera *camera) {
    for (size_t i = 0; i < base->stack.count; i++) {
        if (base->stack.items[i] == camera) {
            return camera->render_type == CAMERA_OVERLAY;
        }
    }
    return false;
}

bool show_only_camera(Scene *scene, const char *name, Diagnostics *diagnostics) {
    Camera *chosen = find_camera(scene, name, diagnostics);
    if (!chosen) {
        return false;
    }
    if (chosen->render_type == CAMERA_OVERLAY) {
        chosen->render_type = CAMERA_BASE;
        chosen->stack.count = 0;
    }
    // The overlays of an inactive camera are mostly its children, and inactive only through it.
    const bool wakes_stack = !chosen->node.active;
    LIST_EACH (Camera, camera, scene->cameras) {
        camera->node.active = is_in_stack(chosen, camera) && (camera->node.active || wakes_stack);
    }
    chosen->node.active = true;
    chosen->target = NULL;
    chosen->viewport = VEC4(0, 0, 1, 1);
    LIST_EACH (Canvas, canvas, scene->canvases) {
        canvas->node.active &= canvas->render_mode != CANVAS_SCREEN_SPACE_OVERLAY;
    }
    return true;
}
