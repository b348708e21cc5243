#include "gl/passes/steps.h"

#include "base/invariant.h"
#include "gl/frame/blit.h"
#include "gl/frame/grabs.h"
#include "gl/frame/lights.h"
#include "gl/frame/mesh_features.h"
#include "gl/frame/resources.h"
#include "gl/frame/shedding.h"
#include "gl/frame/surface.h"
#include "gl/passes/mesh_draw.h"
#include "gl/passes/mesh_lighting.h"
#include "gl/passes/passes.h"
#include "plan/density.h"

// For the passes whose draws go straight to the camera's target.
static bool pass_on_camera(Frame *frame, const Pass *pass) {
    (void)pass;
    frame->drawing = (Drawing){.output = OUTPUT_COLOR};
    return frame_bind_camera(frame);
}

static bool pass_render_objects(Frame *frame, const Pass *pass) {
    frame_set_eye(frame, pass->eye);
    return pass_on_camera(frame, pass);
}

static bool pass_final_blit(Frame *frame, const Pass *pass) {
    (void)pass;
    return surface_finish(frame);
}

static bool pass_copy_color(Frame *frame, const Pass *pass) {
    (void)pass;
    Attachments attachments = {0};
    if (!view_texture(frame, VIEW_OPAQUE_TEXTURE, &attachments.color[0])) {
        return false;
    }
    frame_bind(frame, &attachments);
    Sampled source;
    return sample_target(frame, frame->surface.color, FILTER_BILINEAR, &source) &&
           blit(frame, source, NULL);
}

static PassFunction *const passes[PASS_KIND_COUNT] = {
    [PASS_DEPTH] = pass_depth,
    [PASS_DEPTH_NORMALS] = pass_depth_normals,
    [PASS_SHADOW_MAP] = pass_shadow_map,
    [PASS_SHADOW_MASK] = pass_shadow_mask,
    [PASS_GBUFFER] = pass_gbuffer,
    [PASS_RESOLVE_DEPTH] = pass_resolve_depth,
    [PASS_RESOLVE_DEPTH_NORMALS] = pass_resolve_depth_normals,
    [PASS_DEFAULT_REFLECTIONS] = pass_default_reflections,
    [PASS_PROBE_REFLECTIONS] = pass_probe_reflections,
    [PASS_REFLECTIONS_TO_EMISSION] = pass_reflections_to_emission,
    [PASS_DEFERRED_LIGHT] = pass_deferred_light,
    [PASS_FINAL] = pass_final,
    [PASS_FORWARD_OPAQUE] = pass_on_camera,
    [PASS_SKYBOX] = pass_skybox,
    [PASS_HALOS] = pass_on_camera,
    [PASS_MOTION_VECTORS] = pass_motion_vectors,
    [PASS_OBJECT_IDS] = pass_object_ids,
    [PASS_EFFECT] = pass_effect,
    [PASS_SAVED_EYE_DEPTH] = pass_saved_eye_depth,
    [PASS_SAVED_NORMALS] = pass_saved_normals,
    [PASS_LIGHTS_2D] = pass_lights_2d,
    [PASS_RENDER_OBJECTS] = pass_render_objects,
    [PASS_COPY_COLOR] = pass_copy_color,
    [PASS_FORWARD_ALPHA] = pass_on_camera,
    [PASS_LENS_FLARES] = pass_on_camera,
    [PASS_FINAL_BLIT] = pass_final_blit,
    [PASS_OVERLAY_CANVASES] = pass_on_camera,
};

static bool run_draw(Frame *frame, const Draw *draw) {
    switch (draw->kind) {
    case DRAW_CANVAS:
        return draw_canvas(frame, draw->canvas);
    case DRAW_HALO:
        return draw_halo(frame, draw->light);
    case DRAW_FLARE:
        return draw_flare(frame, draw->light);
    case DRAW_MESH:
    case DRAW_MESH_DEPTH_ONLY:
        return draw_mesh(frame, draw);
    }
    UNREACHABLE();
}

static void choose_first_shadows(Frame *frame, const View *view) {
    frame->shadow_map_light = frame->shadow_mask_light = NULL;
    LIST_EACH (const VisibleLight, visible, view->lights) {
        if (visible->shadow && visible->shadow->map_index == 0) {
            frame->shadow_map_light = visible;
        }
        if (visible->shadow && visible->shadow->mask_index == 0) {
            frame->shadow_mask_light = visible;
        }
    }
}

// A pass lists the maps whenever a light has one, so only its draws are asked.
static bool may_use_shadow_maps(const Frame *frame, const Step *step) {
    if (step->kind == STEP_PASS) {
        const PassKind kind = step->pass->kind;
        return kind == PASS_DEFERRED_LIGHT || step->pass->material ||
               (kind == PASS_SKYBOX && frame->scene->environment.skybox.type == SKY_MATERIAL);
    }
    if (step->kind != STEP_DRAW) {
        return step->kind == STEP_COMMAND || step->kind == STEP_LIGHT_EVENT;
    }
    const DrawLighting *lighting = step->draw.lighting;
    const Features maps = FEATURE(MAIN_SHADOW_MAP) | FEATURE(MORE_SHADOW_MAPS);
    bool uses = lighting && (mesh_lighting_features(frame, lighting) & maps);
    LIST_EACH (const Resource, resource, step->reads) {
        uses |= resource->kind == TARGET_SHADOW_MAP;
    }
    return uses;
}

static bool begin_surface(Frame *frame, const Step *first_use) {
    bool sheds = may_shed_shadow_maps(frame);
    for (const Step *step = first_use; sheds && step->view == first_use->view; step++) {
        sheds = !may_use_shadow_maps(frame, step);
    }
    return (!sheds || shed_shadow_maps(frame, surface_shape(frame))) && surface_catch_up(frame);
}

bool frame_run_step(Frame *frame, const Step *step) {
    frame_release_scratch(frame);
    if (surface_is_due(frame, step) && !begin_surface(frame, step)) {
        return false;
    }
    if (step->kind != STEP_DRAW || step->draw.kind != DRAW_MESH) {
        occluders_free(&frame->occluders);
    }
    if (step->kind != STEP_DRAW && step->kind != STEP_COMMAND) {
        frame->shown = (Target){0};
        if (frame->view && frame->eye != &frame->view->eye) {
            frame_set_eye(frame, &frame->view->eye);
        }
    }
    switch (step->kind) {
    case STEP_CLEAR:
        return surface_clear(frame, step);
    case STEP_PASS:
        return passes[step->pass->kind](frame, step->pass);
    case STEP_CAMERA_EVENT:
        choose_first_shadows(frame, step->view);
        return true;
    case STEP_LIGHT_EVENT:
        return run_light_event(frame, step);
    case STEP_COMMAND:
        return run_command(frame, step->command);
    case STEP_DRAW:
        return frame->shadow_map_is_kept || run_draw(frame, &step->draw);
    case STEP_FRAME_BEGIN:
    case STEP_CULL:
    case STEP_RENDER:
    case STEP_SKIP:
    case STEP_FRAME_END:
        return true;
    }
    UNREACHABLE();
}

bool frame_begin(Frame *frame) {
    frame->scene = frame->plan->scene;
    if (!frame->plan->reads_past) {
        history_forget(frame->history, frame->device);
    }
    frame->temporaries = ARENA_ARRAY(&frame->arena, LiveTemporary, frame->plan->temporary_count);
    return frame->temporaries != NULL;
}

void frame_enter_view(Frame *frame, const View *view) {
    grabs_release(frame);
    if (frame->view) {
        kept_shadows_end_view(frame);
        view_release_textures(frame);
    }
    frame->view = view;
    frame->view_is_dense = view && view_is_dense(view, frame->plan);
    frame->shown = (Target){0};
    frame->shadow_map_light = frame->shadow_mask_light = NULL;
    if (view) {
        lights_begin_view(frame);
    }
}

void frame_end(Frame *frame) {
    if (frame->temporaries) {
        frame_enter_view(frame, NULL);
        view_release_textures(frame);
    }
    frame_release_scratch(frame);
    target_release(frame->device, &frame->unreversed_depth);
    surface_release(frame);
    occluders_free(&frame->occluders);
    arena_free(&frame->arena);
}

bool frame_rehearse(Frame frame, size_t count) {
    enum { MAX_FRUITLESS_DRAWS = 500 }; // after which the rest of a pass is left out
    Precompiler *precompiler = &frame.device->precompiler;
    if (!precompiler_start(frame.device)) {
        return true;
    }
    bool ran = frame_begin(&frame);
    for (size_t i = 0; ran && i < count; i++) {
        const Step *step = &frame.plan->steps.items[i];
        if (step->view != frame.view) {
            frame_enter_view(&frame, step->view);
        }
        if (step->kind != STEP_DRAW) {
            precompiler->draws_since_news = 0;
        }
        ran = precompiler->draws_since_news > MAX_FRUITLESS_DRAWS || frame_run_step(&frame, step);
    }
    frame_end(&frame);
    history_forget(frame.history, frame.device);
    precompiler_end_rehearsal(frame.device);
    return ran;
}
