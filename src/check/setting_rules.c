// The rule about keys that another key, or the lack of one, leaves without effect.
#include "check/rules.h"

typedef struct Setting {
    const char *key;
    bool ignored;
    const char *cause; // with its fix
} Setting;

static void warn(Checker *checker, const char *name, const Origin *origin, const Setting *settings,
                 size_t count) {
    for (const Setting *setting = settings; setting < settings + count; setting++) {
        if (setting->ignored && origin_has_key(origin, setting->key)) {
            report_finding(checker, (Subject){origin, setting->key, .name = name},
                           origin_locate(origin, setting->key, &checker->frame_arena),
                           "\"%s\" has no effect, because %s", setting->key, setting->cause);
        }
    }
}

// A key that outlives a deliberate switch, as `size` does `"projection": "perspective"`, is no
// mistake. One whose switch was forgotten is.
static void check_camera(Checker *checker, const Camera *camera) {
    const Origin *origin = &camera->node.origin;
    const bool has_sky = checker->scene->environment.skybox.type != SKY_NONE;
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
        {"fov", camera->projection == PROJECTION_ORTHOGRAPHIC && !origin_has_key(origin, "size"),
         "the camera is orthographic; use \"size\", which is half the height in metres"},
        {"background", base && has_sky && !origin_has_key(origin, "clear"),
         "the sky covers it; set \"clear\" to \"color\""},
    };
    warn(checker, camera->node.name, origin, settings, COUNT_OF(settings));
}

static bool is_aimed(const Node *node) {
    return origin_has_key(&node->origin, "rotation") || node->has_look_at || node->parent ||
           node->keyframes.count > 0;
}

static void check_light(Checker *checker, const Light *light) {
    const bool has_glow = light->halo.enabled || light->flare.enabled;
    const bool untyped = !origin_has_key(&light->node.origin, "type");
    const Setting settings[] = {
        {"range", untyped && !light->halo.enabled,
         "the light is directional; set \"type\" to \"point\" or \"spot\""},
        {"spot_angle", untyped, "the light is directional; set \"type\" to \"spot\""},
        {"cascades", !origin_has_key(&light->node.origin, "shadows"),
         "the light casts no shadows; set \"shadows\" to \"hard\" or \"soft\""},
        {"position", light->type == LIGHT_DIRECTIONAL && !is_aimed(&light->node) && !has_glow,
         "a directional light shines along its +Z from anywhere; give it a \"rotation\" or a "
         "\"look_at\", or set \"type\" to \"point\""},
    };
    warn(checker, light->node.name, &light->node.origin, settings, COUNT_OF(settings));
}

static void check_material(Checker *checker, const Material *material) {
    const Origin *origin = &material->origin;
    if (material->shader == SHADER_CUSTOM || material->lighting_model == MODEL_SHADOW_ONLY) {
        return;
    }
    const bool emits = origin_has_key(origin, "emission") || origin_has_key(origin, "emission_map");
    const Setting intensity = {"emission_intensity", !emits,
                               "there is no colour to scale; set \"emission\""};
    warn(checker, material->name, origin, &intensity, 1);
    if (material->color.a < 1 && !origin_has_key(origin, "surface") &&
        !origin_has_key(origin, "blend") && !origin_has_key(origin, "blend_factors") &&
        !origin_has_key(origin, "color_mask")) {
        report_finding(checker, (Subject){.thing = material, .name = material->name},
                       origin_locate(origin, "color", &checker->frame_arena),
                       "the alpha of \"color\" has no effect, because the material is opaque; set "
                       "\"surface\" to \"transparent\" or \"cutout\"");
    }
}

static void check_canvas(Checker *checker, const Canvas *canvas) {
    const Setting camera = {"camera", !origin_has_key(&canvas->node.origin, "render_mode"),
                            "the canvas lies over the whole screen; set \"render_mode\" to "
                            "\"screen_space_camera\""};
    warn(checker, canvas->node.name, &canvas->node.origin, &camera, 1);
}

// One finding serves the whole scene, as one key mends it.
static void check_keyframes(Checker *checker) {
    const Scene *scene = checker->scene;
    if (checker->last_frame > 0 || origin_has_key(&scene->origin, "frames")) {
        return;
    }
    for (size_t i = 0; i < scene->nodes.count; i++) {
        const Node *node = scene->nodes.items[i];
        if (node->active && node->keyframes.count > 1 &&
            node->keyframes.items[node->keyframes.count - 1].time > 0) {
            report_finding(checker, (Subject){.thing = scene, .name = node->name},
                           origin_locate(&node->origin, "keyframes", &checker->frame_arena),
                           "later \"keyframes\" have no effect, because the scene has one frame; "
                           "set \"frames\" at its top, or give --frames");
        }
    }
}

static void check_samples(Checker *checker, const Stack *stack) {
    if (stack->samples < target_msaa(checker->scene, stack->target)) {
        report_finding(checker, about_camera(stack->base, NULL),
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
    LIST_EACH (const Object, object, checker->scene->objects) {
        for (size_t i = 0; object->node.active && i < object->materials.count; i++) {
            if (object->materials.items[i]) {
                check_material(checker, object->materials.items[i]);
            }
        }
    }
    LIST_EACH (const Canvas, canvas, checker->scene->canvases) {
        if (canvas->node.active) {
            check_canvas(checker, canvas);
        }
    }
    check_keyframes(checker);
    LIST_EACH (const StackViews, views, checker->stacks) {
        check_samples(checker, views->stack);
    }
}
