// The rule about command buffers that never run.
#include "check/rules.h"

static const char *why_camera_event_is_silent(const Camera *camera, CameraEvent event) {
    const bool deferred = camera->renderer == PATH_DEFERRED && can_render_deferred(camera);
    if (event <= EVENT_AFTER_DEPTH_NORMALS_TEXTURE && deferred) {
        return "deferred has no depth passes; use BeforeReflections, where both textures are ready";
    }
    if (event <= EVENT_AFTER_DEPTH_TEXTURE) {
        return "it makes no depth texture; add \"depth\" to its depth_texture_mode";
    }
    if (event <= EVENT_AFTER_DEPTH_NORMALS_TEXTURE) {
        return "it makes no such texture; add \"depth_normals\" to its depth_texture_mode";
    }
    if (event <= EVENT_AFTER_FINAL_PASS) {
        return "it renders forward; use AfterForwardOpaque, or a perspective base camera with "
               "\"renderer\": \"deferred\"";
    }
    if (event <= EVENT_AFTER_FORWARD_OPAQUE) {
        return "it is deferred and sees no forward-only opaque; use AfterFinalPass";
    }
    return "it draws no sky; use BeforeImageEffectsOpaque, or give it a sky to clear to";
}

// NULL when the buffer runs.
static const char *why_light_event_is_silent(const Light *light, const LightEvidence *seen,
                                             const CommandBuffer *buffer) {
    const LightEvent event = buffer->light_event;
    if (light->shadows == SHADOWS_NONE) {
        return "it casts no shadows; set \"shadows\" to \"hard\" or \"soft\"";
    }
    if (event >= EVENT_BEFORE_SCREEN_SPACE_MASK && light->type != LIGHT_DIRECTIONAL) {
        return "only directional lights have a screen-space mask; use AfterShadowMap";
    }
    if (!(seen->events >> event & 1)) {
        return "no camera renders its shadows; bring it into the view of one that has "
               "render_shadows";
    }
    const bool per_pass =
        event == EVENT_BEFORE_SHADOW_MAP_PASS || event == EVENT_AFTER_SHADOW_MAP_PASS;
    return per_pass && !(seen->shadow_passes & buffer->shadow_passes)
               ? "it has none of the buffer's shadow_passes; list one that fits its type and "
                 "cascades"
               : NULL;
}

static void warn_of_silent_buffer(Checker *checker, const CommandBuffer *buffer, const char *event,
                                  const Node *owner, const char *why) {
    report_finding(checker, (Subject){.thing = buffer, .name = owner->name},
                   origin_locate(&buffer->origin, "event", &checker->frame_arena),
                   "buffer \"%s\" never runs: %s does not fire for \"%s\", because %s",
                   buffer->name, event, owner->name, why);
}

static void check_camera_buffers(Checker *checker, const Camera *camera) {
    ViewEvidence seen;
    if (camera->command_buffers.count == 0 || !camera_evidence(checker, camera, &seen)) {
        return;
    }
    LIST_EACH (const CommandBuffer, buffer, camera->command_buffers) {
        const CameraEvent event = buffer->camera_event;
        if (!(seen.events >> event & 1)) {
            warn_of_silent_buffer(checker, buffer, camera_event_names[event], &camera->node,
                                  why_camera_event_is_silent(camera, event));
        }
    }
}

static void check_light_buffers(Checker *checker, const Light *light) {
    const LightEvidence *seen = &checker->evidence.lights[light - checker->scene->lights.items];
    LIST_EACH (const CommandBuffer, buffer, light->command_buffers) {
        const char *why =
            light->node.active ? why_light_event_is_silent(light, seen, buffer) : NULL;
        if (why) {
            warn_of_silent_buffer(checker, buffer, light_event_names[buffer->light_event],
                                  &light->node, why);
        }
    }
}

void event_never_fires(Checker *checker) {
    LIST_EACH (const Camera, camera, checker->scene->cameras) {
        check_camera_buffers(checker, camera);
    }
    LIST_EACH (const Light, light, checker->scene->lights) {
        check_light_buffers(checker, light);
    }
}
