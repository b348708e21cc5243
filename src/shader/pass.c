#include "shader/pass.h"

const char *light_mode_name(LightMode mode) {
    static const char *const names[LIGHT_MODE_COUNT] = {
        [LIGHT_MODE_UNLIT] = "unlit",
        [LIGHT_MODE_FORWARD] = "forward",
        [LIGHT_MODE_FORWARD_ADD] = "forward_add",
        [LIGHT_MODE_GRAB] = "grab",
        [LIGHT_MODE_2D] = "2d",
        [LIGHT_MODE_DEFERRED] = "deferred",
        [LIGHT_MODE_SHADOW_CASTER] = "shadow_caster",
        [LIGHT_MODE_DEPTH_ONLY] = "depth_only",
        [LIGHT_MODE_DEPTH_NORMALS] = "depth_normals",
        [LIGHT_MODE_MOTION_VECTORS] = "motion_vectors",
        [LIGHT_MODE_OBJECT_ID] = "object_id",
        [LIGHT_MODE_OTHER] = "other",
    };
    return names[mode];
}
