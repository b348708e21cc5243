// Shadow maps, and the screen-space masks of directional lights.
#include "gl/frame/lights.h"
#include "gl/frame/mesh_features.h"
#include "gl/frame/resources.h"
#include "gl/passes/passes.h"

static bool light_target(Frame *frame, TargetKind kind, const VisibleLight *light, Target *target) {
    return resource_target(frame, &(Resource){.kind = kind, .light = light}, target);
}

bool run_light_event(Frame *frame, const Step *step) {
    const LightEvent event = step->light_event.event;
    const VisibleLight *light = step->light_event.light;
    if (event == EVENT_BEFORE_SHADOW_MAP) {
        frame->shadow_map_is_kept = kept_shadows_begin_map(frame, step);
    } else if (event == EVENT_AFTER_SHADOW_MAP) {
        frame->shadow_map_is_kept = false;
        kept_shadows_end_map(frame, light);
    }
    const bool of_mask = event >= EVENT_BEFORE_SCREEN_SPACE_MASK;
    frame->shadow_map_light = light;
    if (of_mask) {
        frame->shadow_mask_light = light;
    }
    if (!light_target(frame, of_mask ? TARGET_SHADOW_MASK : TARGET_SHADOW_MAP, light,
                      &frame->shown)) {
        return false;
    }
    if ((event == EVENT_BEFORE_SHADOW_MAP && !frame->shadow_map_is_kept) ||
        event == EVENT_BEFORE_SCREEN_SPACE_MASK) {
        target_fill(frame->device, frame->shown, glms_vec4_one());
    }
    return true;
}

bool pass_shadow_map(Frame *frame, const Pass *pass) {
    Attachments attachments = {.viewport = pass->slice->tile};
    if (!light_target(frame, TARGET_SHADOW_MAP, pass->light, &attachments.depth)) {
        return false;
    }
    frame_bind(frame, &attachments);
    frame_set_eye(frame, &pass->slice->eye);
    frame->shadow_map_light = pass->light;
    frame->drawing = (Drawing){.output = OUTPUT_DEPTH,
                               .shadow_map = true,
                               .clamp_depth = pass->light->light->type == LIGHT_DIRECTIONAL};
    return true;
}

bool pass_shadow_mask(Frame *frame, const Pass *pass) {
    Attachments attachments = {0};
    if (!light_target(frame, TARGET_SHADOW_MASK, pass->light, &attachments.color[0]) ||
        !view_texture(frame, VIEW_DEPTH, &attachments.depth)) {
        return false;
    }
    frame_bind(frame, &attachments);
    if (!fullscreen_use(frame, "shadow_mask_fragment.glsl",
                        shadow_filter_features(pass->light->light), mesh_feature_names)) {
        return false;
    }
    lights_apply_shadows(frame);
    lights_apply_sun_shadow(frame, pass->light);
    uniform_vec3(frame->device, "u_to_light", glms_vec3_negate(pass->light->direction));
    fullscreen_draw_on_surfaces(frame, BLEND_OFF);
    return true;
}
