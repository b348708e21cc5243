#include "plan/view.h"

const char *const buffer_kind_names[BUFFER_KIND_COUNT + 1] = {
    [BUFFER_DEPTH] = "depth",
    [BUFFER_EYE_DEPTH] = "eye_depth",
    [BUFFER_DEPTH_NORMALS] = "depth_normals",
    [BUFFER_NORMALS] = "normals",
    [BUFFER_MOTION_VECTORS] = "motion_vectors",
    [BUFFER_OBJECT_IDS] = "object_ids",
    [BUFFER_GBUFFER0] = "gbuffer0",
    [BUFFER_GBUFFER1] = "gbuffer1",
    [BUFFER_GBUFFER2] = "gbuffer2",
    [BUFFER_GBUFFER3] = "gbuffer3",
    [BUFFER_OVERDRAW] = "overdraw",
    [BUFFER_TEXTURE] = "texture",
};

bool view_has_texture(const View *view, TargetKind kind) {
    switch (kind) {
    case TARGET_CAMERA:
        return true;
    case TARGET_DEPTH:
        return view->textures & MODE_DEPTH;
    case TARGET_DEPTH_NORMALS:
        return view->textures & MODE_DEPTH_NORMALS;
    case TARGET_MOTION_VECTORS:
        return view->textures & MODE_MOTION_VECTORS;
    case TARGET_GBUFFER0:
    case TARGET_GBUFFER1:
    case TARGET_GBUFFER2:
    case TARGET_GBUFFER3:
    case TARGET_GBUFFER:
    case TARGET_REFLECTIONS:
        return view->deferred;
    case TARGET_SHADOW_MAP:
        return view->shadow_map_count > 0;
    case TARGET_SHADOW_MASK:
        return view->shadow_mask_count > 0;
    default:
        return false;
    }
}
