// Finds the cameras and render textures that buffers are saved from.
#include "plan/plan.h"

#include "base/suggest.h"
#include "plan/labels.h"
#include "plan/schedule.h"

#include <string.h>

static Location scene_file(const Scene *scene) {
    return (Location){.file = scene->origin.location.file};
}

static void report_unknown(const Scene *scene, const char *what, const Suggestion *suggestion,
                           Diagnostics *diagnostics) {
    if (suggestion->best) {
        diagnose(diagnostics, DIAG_UNKNOWN_REFERENCE, scene_file(scene),
                 "no %s named \"%s\" to save from; did you mean \"%s\"?", what, suggestion->typed,
                 suggestion->best);
    } else {
        diagnose(diagnostics, DIAG_UNKNOWN_REFERENCE, scene_file(scene),
                 "no %s named \"%s\" to save from; name one that the scene lists", what,
                 suggestion->typed);
    }
}

static const Camera *last_screen_camera(const Scene *scene, Diagnostics *diagnostics) {
    Arena scratch = {0};
    Schedule schedule = {0};
    const Camera *last = NULL;
    if (schedule_cameras(&schedule, scene, &scratch)) {
        LIST_EACH (const ScheduledCamera, scheduled, schedule) {
            if (!scheduled->skipped && !scheduled->base && !scheduled->camera->target) {
                last = scheduled->camera;
            }
        }
        if (!last) {
            diagnose(diagnostics, DIAG_USAGE, scene_file(scene),
                     "no base camera draws to the screen; name the camera to save from, as in "
                     "--save KIND:NAME=PATH");
        }
    }
    arena_free(&scratch);
    return last;
}

const Camera *plan_resolve_camera(const Scene *scene, const char *name, Diagnostics *diagnostics) {
    if (!name) {
        return last_screen_camera(scene, diagnostics);
    }
    Suggestion suggestion = {.typed = name};
    LIST_EACH (const Camera, camera, scene->cameras) {
        if (strcmp(camera->node.name, name) == 0) {
            return camera;
        }
        suggest_consider(&suggestion, camera->node.name);
    }
    report_unknown(scene, "camera", &suggestion, diagnostics);
    return NULL;
}

static const RenderTexture *resolve_texture(const Scene *scene, const char *name,
                                            Diagnostics *diagnostics) {
    if (!name && scene->render_textures.count == 1) {
        return scene->render_textures.items;
    }
    if (!name) {
        diagnose(diagnostics, DIAG_USAGE, scene_file(scene),
                 "the scene has %zu render textures; name the one to save, as in "
                 "--save texture:NAME=PATH",
                 scene->render_textures.count);
        return NULL;
    }
    Suggestion suggestion = {.typed = name};
    LIST_EACH (const RenderTexture, texture, scene->render_textures) {
        if (strcmp(texture->name, name) == 0) {
            return texture;
        }
        suggest_consider(&suggestion, texture->name);
    }
    report_unknown(scene, "render texture", &suggestion, diagnostics);
    return NULL;
}

bool plan_resolve_request(const Scene *scene, BufferKind kind, const char *name,
                          BufferRequest *request, Diagnostics *diagnostics) {
    *request = (BufferRequest){.kind = kind};
    if (kind == BUFFER_OVERDRAW) {
        return !name ||
               diagnose(diagnostics, DIAG_USAGE, scene_file(scene),
                        "overdraw is counted for the whole screen; leave out \":%s\"", name);
    }
    if (kind == BUFFER_TEXTURE) {
        request->texture = resolve_texture(scene, name, diagnostics);
        return request->texture != NULL;
    }
    const Camera *camera = plan_resolve_camera(scene, name, diagnostics);
    if (camera && buffer_is_gbuffer(kind) && !can_render_deferred(camera)) {
        return diagnose(diagnostics, DIAG_USAGE, camera->node.origin.location,
                        "camera \"%s\" always renders forward, so it has no %s; save it from a "
                        "perspective base camera",
                        camera->node.name, buffer_kind_names[kind]);
    }
    request->camera = camera;
    return camera != NULL;
}

static const char *why_not_drawn(const Plan *plan, const Camera *camera) {
    LIST_EACH (const Step, step, plan->steps) {
        if (step->kind == STEP_SKIP && step->skip.camera == camera) {
            return skip_reason_text(step->skip.reason);
        }
    }
    return camera->node.active ? "it is in no active stack" : "it is inactive";
}

const View *plan_require_view(const Plan *plan, const Camera *camera, Diagnostics *diagnostics) {
    for (size_t i = plan->views.count; i-- > 0;) {
        if (plan->views.items[i]->camera == camera) {
            return plan->views.items[i];
        }
    }
    diagnose(diagnostics, DIAG_USAGE, camera->node.origin.location,
             "nothing can be saved from camera \"%s\", because %s; name a camera that draws",
             camera->node.name, why_not_drawn(plan, camera));
    return NULL;
}
