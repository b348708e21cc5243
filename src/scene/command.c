#include "scene/command.h"

const char *const command_op_names[OP_COUNT + 1] = {
    [OP_GET_TEMPORARY_RT] = "get_temporary_rt",
    [OP_RELEASE_TEMPORARY_RT] = "release_temporary_rt",
    [OP_SET_RENDER_TARGET] = "set_render_target",
    [OP_CLEAR_RENDER_TARGET] = "clear_render_target",
    [OP_BLIT] = "blit",
    [OP_COPY_TEXTURE] = "copy_texture",
    [OP_DRAW_MESH] = "draw_mesh",
    [OP_DRAW_RENDERER] = "draw_renderer",
    [OP_SET_VIEWPORT] = "set_viewport",
    [OP_SET_VIEW_PROJECTION_MATRICES] = "set_view_projection_matrices",
    [OP_SET_GLOBAL_FLOAT] = "set_global_float",
    [OP_SET_GLOBAL_VECTOR] = "set_global_vector",
    [OP_SET_GLOBAL_COLOR] = "set_global_color",
    [OP_SET_GLOBAL_MATRIX] = "set_global_matrix",
    [OP_SET_GLOBAL_TEXTURE] = "set_global_texture",
    [OP_BEGIN_SAMPLE] = "begin_sample",
    [OP_END_SAMPLE] = "end_sample",
};

const char *const builtin_target_names[TARGET_RENDER_TEXTURE + 1] = {
    [TARGET_NONE] = "none",
    [TARGET_CURRENT_ACTIVE] = "current_active",
    [TARGET_CAMERA] = "camera_target",
    [TARGET_DEPTH] = "depth",
    [TARGET_LAST_DEPTH] = "last_depth",
    [TARGET_DEPTH_NORMALS] = "depth_normals",
    [TARGET_MOTION_VECTORS] = "motion_vectors",
    [TARGET_GBUFFER0] = "gbuffer0",
    [TARGET_GBUFFER1] = "gbuffer1",
    [TARGET_GBUFFER2] = "gbuffer2",
    [TARGET_GBUFFER3] = "gbuffer3",
    [TARGET_GBUFFER] = "gbuffer",
    [TARGET_REFLECTIONS] = "reflections",
    [TARGET_SHADOW_MAP] = "shadow_map",
    [TARGET_SHADOW_MASK] = "shadow_mask",
};

const BuiltinTexture builtin_textures[] = {
    {"_CameraDepthTexture", TARGET_DEPTH},
    {"_LastCameraDepthTexture", TARGET_LAST_DEPTH},
    {"_CameraDepthNormalsTexture", TARGET_DEPTH_NORMALS},
    {"_CameraMotionVectorsTexture", TARGET_MOTION_VECTORS},
    {"_CameraGBufferTexture0", TARGET_GBUFFER0},
    {"_CameraGBufferTexture1", TARGET_GBUFFER1},
    {"_CameraGBufferTexture2", TARGET_GBUFFER2},
    {"_CameraGBufferTexture3", TARGET_GBUFFER3},
    {"_CameraReflectionsTexture", TARGET_REFLECTIONS},
    {"_ShadowMapTexture", TARGET_SHADOW_MAP},
    {"_ScreenSpaceShadowMask", TARGET_SHADOW_MASK},
    {NULL, TARGET_NONE},
};
