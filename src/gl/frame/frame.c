#include "gl/frame/frame.h"

#include "plan/eye.h"

// As view.glsl declares it.
typedef struct ViewBlock {
    mat4s view_projection, view;
    mat4s previous_view_projection, camera_to_world;
    vec4s eye;
    vec2s ray_per_x, ray_per_y, ray_center, padding;
    vec4s depth_remap;
    float near, far, orthographic, builtin;
    vec4s size;
    vec4s fog_color, fog;
} ViewBlock;

bool frame_scratch(Frame *frame, Target *target) {
    Target *slot = LIST_PUSH(&frame->arena, frame->scratch);
    if (!slot || !target_acquire(frame->device, target)) {
        return false;
    }
    *slot = *target;
    return true;
}

void frame_release_scratch(Frame *frame) {
    LIST_EACH (Target, target, frame->scratch) {
        target_release(frame->device, target);
    }
    frame->scratch.count = 0;
}

bool frame_camera_attachments(Frame *frame, Attachments *attachments) {
    *attachments = (Attachments){.color = {frame->surface.color}, .depth = frame->surface.depth};
    return frame->view || (history_plane(frame->history, frame->device, frame->scene, NULL,
                                         PLANE_COLOR, false, &attachments->color[0]) &&
                           history_plane(frame->history, frame->device, frame->scene, NULL,
                                         PLANE_DEPTH, false, &attachments->depth));
}

bool frame_bind_camera(Frame *frame) {
    Attachments attachments;
    if (!frame_camera_attachments(frame, &attachments)) {
        return false;
    }
    frame_bind(frame, &attachments);
    return true;
}

void frame_bind(Frame *frame, const Attachments *attachments) {
    targets_bind(frame->device, attachments);
    frame->shown = attachments->color[0].texture ? attachments->color[0] : attachments->depth;
    if (frame->shown.texture == frame->surface.color.texture) {
        frame->shown = (Target){0};
    }
}

void frame_set_eye(Frame *frame, const Eye *eye) {
    const View *view = frame->view;
    const Eye *camera = view ? &view->eye : eye;
    const float width = (float)(view ? view->stack->surface.width : frame->scene->width);
    const float height = (float)(view ? view->stack->surface.height : frame->scene->height);
    const Unprojection ray = eye_unprojection(camera);
    const mat4s camera_to_world = glms_mat4_inv(camera->view);
    const ViewBlock block = {
        .view_projection = eye->raster_view_projection,
        .view = eye->view,
        .previous_view_projection = view ? view->previous_view_projection : eye->view_projection,
        .camera_to_world = camera_to_world,
        .eye = camera_to_world.col[camera->orthographic ? 2 : 3],
        .ray_per_x = ray.per_x,
        .ray_per_y = ray.per_y,
        .ray_center = ray.center,
        .depth_remap = eye_depth_remap(camera),
        .near = camera->near,
        .far = camera->far,
        .orthographic = camera->orthographic,
        .builtin = frame->scene->pipeline == PIPELINE_BUILTIN ? 1.0f : 0.0f,
        .size = VEC4(width, height, 1 / width, 1 / height),
        .fog_color = frame->scene->environment.fog.color,
        .fog = fog_coefficients(&frame->scene->environment.fog),
    };
    frame->eye = eye;
    // Point clouds keep about the same look at any resolution.
    frame->device->gl.PointSize(fmaxf(2, roundf(height / 360)));
    device_set_block(frame->device, BLOCK_VIEW, &block, sizeof block, sizeof block);
}

bool fullscreen_use(Frame *frame, const char *fragment, Features features,
                    const char *const *feature_names) {
    return program_use(frame->device, &(ShaderVariant){.vertex = "fullscreen_vertex.glsl",
                                                       .fragment = fragment,
                                                       .features = features,
                                                       .feature_names = feature_names});
}

void fullscreen_draw(Frame *frame, BlendMode blend) {
    const RenderState state = state_plain(blend);
    state_apply(frame->device, &state, false);
    fullscreen_draw_as_set(frame);
}

void fullscreen_draw_on_surfaces(Frame *frame, BlendMode blend) {
    RenderState state = state_plain(blend);
    state.z_test = COMPARE_GREATER;
    state_apply(frame->device, &state, false);
    fullscreen_draw_as_set(frame);
}

void fullscreen_draw_as_set(Frame *frame) {
    geometry_draw(frame->device, &(Geometry){.mode = GL_TRIANGLES, .index_count = 3});
}

void quad_draw(Frame *frame) {
    geometry_draw(frame->device, &(Geometry){.mode = GL_TRIANGLE_STRIP, .index_count = 4});
}
