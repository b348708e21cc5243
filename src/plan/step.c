#include "plan/step.h"

bool resource_equal(Resource a, Resource b) {
    if (a.kind != b.kind) {
        return false;
    }
    if (a.kind == TARGET_SHADOW_MAP || a.kind == TARGET_SHADOW_MASK) {
        return a.light == b.light;
    }
    return (a.kind != TARGET_RENDER_TEXTURE || a.render_texture == b.render_texture) &&
           (a.kind != TARGET_TEMPORARY || a.temporary == b.temporary) &&
           (a.kind != TARGET_IMAGE || a.image == b.image);
}

bool resources_include(Resources list, Resource resource) {
    LIST_EACH (const Resource, listed, list) {
        if (resource_equal(*listed, resource)) {
            return true;
        }
    }
    return false;
}

const char *pass_name(const Pass *pass) {
    static const char *const names[PASS_KIND_COUNT] = {
        [PASS_DEPTH] = "depth",
        [PASS_DEPTH_NORMALS] = "depth_normals",
        [PASS_SHADOW_MAP] = "shadow_map",
        [PASS_SHADOW_MASK] = "shadow_mask",
        [PASS_GBUFFER] = "gbuffer",
        [PASS_RESOLVE_DEPTH] = "resolve_depth",
        [PASS_RESOLVE_DEPTH_NORMALS] = "resolve_depth_normals",
        [PASS_DEFAULT_REFLECTIONS] = "default_reflections",
        [PASS_PROBE_REFLECTIONS] = "probe_reflections",
        [PASS_REFLECTIONS_TO_EMISSION] = "reflections_to_emission",
        [PASS_DEFERRED_LIGHT] = "deferred_light",
        [PASS_FINAL] = "final_pass",
        [PASS_FORWARD_OPAQUE] = "forward_opaque",
        [PASS_SKYBOX] = "skybox",
        [PASS_HALOS] = "halos",
        [PASS_MOTION_VECTORS] = "motion_vectors",
        [PASS_OBJECT_IDS] = "object_ids",
        [PASS_SAVED_EYE_DEPTH] = "saved_eye_depth",
        [PASS_SAVED_NORMALS] = "saved_normals",
        [PASS_LIGHTS_2D] = "lights_2d",
        [PASS_RENDER_OBJECTS] = "render_objects",
        [PASS_COPY_COLOR] = "copy_color",
        [PASS_FORWARD_ALPHA] = "forward_alpha",
        [PASS_LENS_FLARES] = "lens_flares",
        [PASS_FINAL_BLIT] = "final_blit",
        [PASS_OVERLAY_CANVASES] = "overlay_canvases",
    };
    return pass->kind == PASS_EFFECT ? effect_names[pass->effect] : names[pass->kind];
}
