// The rule about keys that another key, or the lack of one, leaves without effect.
#include "check/rules.h"

typedef struct Setting {
    const char *key;
    bool ignored;
    const char *cause; // with its fix
} Setting;

static void warn(Checker *checker, const Origin *origin, const Setting *settings, size_t count) {
    for (const Setting *setting = settings; setting < settings + count; setting++) {
        if (setting->ignored && origin_has_key(origin, setting->key)) {
            report_finding(checker, (Subject){origin, setting->key},
                           origin_locate(origin, setting->key, &checker->frame_arena),
                           "\"%s\" has no effect, because %s", setting->key, setting->cause);
        }
    }
}

// A key that outlives a deliberate switch, as `size` does `"projection": "perspective"`, is no
// mistake. One whose switch was forgotten is.
static void check_camera(Checker *checker, const Camera *camera) {
    const Origin *origin = &camera->node.origin;
    const bool base = camera->render_type == CAMERA_BASE;
    const Setting settings[] = {
        {"size", !origin_has_key(origin, "projection"),
         "the camera is perspective; set \"projection\" to \"orthographic\", or use \"fov\""},
        {"clear_depth", !camera->clear_depth && !origin_has_key(origin, "render_type"),
         "this is a base camera; set \"render_type\" to \"overlay\", or use \"clear\""},
        {"renderer", base && camera->renderer == PATH_DEFERRED && !can_render_deferred(camera),
         "an orthographic camera falls back to forward; remove it"},
        {"viewport", base && camera->viewport.z > 2 && camera->viewport.w > 2,
         "it is cut to the whole target; give fractions from 0 to 1, not pixels"},
    };
    warn(checker, origin, settings, COUNT_OF(settings));
}

static void check_light(Checker *checker, const Light *light) {
    const bool untyped = !origin_has_key(&light->node.origin, "type");
    const Setting settings[] = {
        {"range", untyped && !light->halo.enabled,
         "the light is directional; set \"type\" to \"point\" or \"spot\""},
        {"spot_angle", untyped, "the light is directional; set \"type\" to \"spot\""},
        {"cascades", !origin_has_key(&light->node.origin, "shadows"),
         "the light casts no shadows; set \"shadows\" to \"hard\" or \"soft\""},
    };
    warn(checker, &light->node.origin, settings, COUNT_OF(settings));
}

static void check_samples(Checker *checker, const Stack *stack) {
    if (stack->samples < target_msaa(checker->scene, stack->target)) {
        report_finding(checker, (Subject){.thing = stack->base},
                       camera_key(checker, stack->base, "renderer"),
                       "\"msaa\" has no effect on \"%s\", because the deferred path has none; set "
                       "it to 1, and smooth edges with \"post\": {\"fxaa\": true}",
                       stack->base->node.name);
    }
}

void setting_ignored(Checker *checker) {
    // Unity keeps the values of the fields that it hides, so they show no intent.
    if (checker->scene->imported) {
        return;
    }
    LIST_EACH (const Camera, camera, checker->scene->cameras) {
        if (camera->node.active) {
            check_camera(checker, camera);
        }
    }
    LIST_EACH (const Light, light, checker->scene->lights) {
        if (light->node.active) {
            check_light(checker, light);
        }
    }
    LIST_EACH (const StackViews, views, checker->stacks) {
        check_samples(checker, views->stack);
    }
}
