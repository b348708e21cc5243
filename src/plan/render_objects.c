#include "plan/render_objects.h"

#include "plan/eye.h"
#include "plan/forward_draws.h"
#include "plan/selection.h"

#include <strings.h>

static const Eye *feature_eye(Planner *planner, const RenderObjects *feature) {
    const View *view = planner->view;
    if (feature->fov == 0 || view->eye.orthographic) {
        return &view->eye;
    }
    Camera camera = {.fov = feature->fov, .near = view->eye.near, .far = view->eye.far};
    mat4s world = pose_rigid(planner->plan->pose.world[view->camera->node.index]);
    // Moving the objects in view space, whose Z is the camera's -Z, moves the camera the other way.
    const vec3s offset = feature->offset;
    world.col[3] = glms_mat4_mulv(world, VEC4(-offset.x, -offset.y, offset.z, 1));
    const Eye eye = eye_of_camera(&camera, world, view->stack->viewport);
    return arena_copy(planner->arena, &eye, sizeof eye);
}

// NULL when memory runs out.
static const ShaderPass *with_overrides(Planner *planner, const ShaderPass *pass,
                                        const RenderObjects *feature) {
    if (!feature->overrides_z_write && !feature->overrides_z_test && !feature->stencil.enabled) {
        return pass;
    }
    ShaderPass copy = *pass;
    copy.state.z_write = feature->overrides_z_write ? feature->z_write : copy.state.z_write;
    copy.state.z_test = feature->overrides_z_test ? feature->z_test : copy.state.z_test;
    copy.state.stencil = feature->stencil.enabled ? feature->stencil : copy.state.stencil;
    return arena_copy(planner->arena, &copy, sizeof copy);
}

static void add_pass_draws(const OpenPass *open, Draw draw, const ShaderPass *pass) {
    draw.pass = with_overrides(open->planner, pass, open->pass->feature);
    if (draw.pass) {
        // The shadow masks suit only the camera's own opaque pass.
        add_lit_draws(open, draw, LIGHTING_TRANSPARENT);
    }
}

static bool has_tag(const ShaderPass *pass, const char *tag) {
    static const char *const stock_tags[LIGHT_MODE_COUNT] = {
        [LIGHT_MODE_UNLIT] = "SRPDefaultUnlit",
        [LIGHT_MODE_FORWARD] = "UniversalForward",
        [LIGHT_MODE_2D] = "Universal2D",
    };
    const char *own = pass->tag ? pass->tag : stock_tags[pass->light_mode];
    return own && strcasecmp(own, tag) == 0;
}

static const ShaderPass *tagged_pass(const Material *material, const char *tag) {
    LIST_EACH (const ShaderPass, pass, material->passes) {
        if (has_tag(pass, tag)) {
            return pass;
        }
    }
    return NULL;
}

static void add_forward_passes(const OpenPass *open, Draw draw) {
    const View *view = open->planner->view;
    for (const ShaderPass *pass = NULL;
         (pass = next_color_pass(draw.material, view->pipeline, view->camera->renderer, pass));) {
        add_pass_draws(open, draw, pass);
    }
}

static void add_override(const OpenPass *open, Draw draw) {
    const RenderObjects *feature = open->pass->feature;
    draw.material = feature->material;
    if (feature->pass < 0) {
        add_forward_passes(open, draw);
    } else {
        add_pass_draws(open, draw, &feature->material->passes.items[feature->pass]);
    }
}

// The tags pick the objects by their own material, even when another is drawn in its place.
static void add_mesh(const OpenPass *open, Draw draw) {
    const RenderObjects *feature = open->pass->feature;
    bool tagged = feature->light_mode_tags.count == 0;
    if (tagged && !feature->material) {
        add_forward_passes(open, draw);
    }
    LIST_EACH (const char *, tag, feature->light_mode_tags) {
        const ShaderPass *pass = tagged_pass(draw.material, *tag);
        tagged |= pass != NULL;
        if (pass && !feature->material) {
            add_pass_draws(open, draw, pass);
        }
    }
    if (tagged && feature->material) {
        add_override(open, draw);
    }
}

static void run_feature(Planner *planner, const RenderObjects *feature) {
    if (feature->pass >= 0 && (size_t)feature->pass >= feature->material->passes.count) {
        planner_fail(planner, DIAG_INVALID_VALUE, feature->origin.location,
                     "material \"%s\" has no pass %d; they count from 0", feature->material->name,
                     feature->pass);
        return;
    }
    ViewState *state = &planner->state;
    const DrawList all = feature->queue == QUEUES_OPAQUE ? state->culled.all_opaques
                                                         : state->culled.all_transparents;
    const DrawList chosen = draws_on_layers(all, feature->layer_mask, &state->scratch);
    const Pass pass = {PASS_RENDER_OBJECTS, .reason = feature->name, .feature = feature,
                       .eye = feature_eye(planner, feature)};
    const OpenPass open = begin_pass(planner, pass);
    for (size_t i = 0; i < chosen.count && !planner->halted; i++) {
        const Draw draw = chosen.items[i].draw;
        if (draw.kind == DRAW_MESH) {
            add_mesh(&open, draw);
        } else {
            add_draw(&open, draw);
        }
    }
    end_pass(&open);
}

void run_render_objects(Planner *planner, CameraEvent event) {
    LIST_EACH (const RenderObjects, feature, planner->view->camera->render_objects) {
        if (feature->event == event) {
            run_feature(planner, feature);
        }
    }
}
