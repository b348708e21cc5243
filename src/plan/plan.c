#include "plan/plan.h"

#include "base/limits.h"
#include "plan/camera_loop.h"
#include "plan/commands.h"
#include "plan/eye.h"
#include "plan/history.h"
#include "plan/passes.h"

#include <stdlib.h>

// Each view tests, and may draw, every mesh and light, so that much is known before any is planned.
static bool require_plannable(const Plan *plan, const Schedule *schedule,
                              Diagnostics *diagnostics) {
    const Scene *scene = plan->scene;
    uint64_t things = scene->lights.count + scene->canvases.count;
    for (size_t i = 0; i < scene->objects.count; i++) {
        const size_t meshes = plan->pose.objects[i].count;
        things += meshes > 0 ? meshes : 1;
    }
    return things * schedule->count <= LIMIT_PLAN_STEPS ||
           diagnose(diagnostics, DIAG_LIMIT, scene->origin.location,
                    "%zu camera views of %llu meshes and lights could take more than %d steps; use "
                    "fewer cameras, shorter stacks or fewer objects",
                    schedule->count, (unsigned long long)things, LIMIT_PLAN_STEPS);
}

// What `execute` draws through: the first camera's eye or, with no camera, none at all.
static const Eye *first_eye(Plan *plan, const Schedule *schedule) {
    Eye eye = eye_from_matrices(glms_mat4_identity(), glms_mat4_identity());
    LIST_EACH (const ScheduledCamera, scheduled, *schedule) {
        if (!scheduled->skipped) {
            eye = eye_of_camera(scheduled->camera, plan->pose.world[scheduled->camera->node.index],
                                camera_viewport(plan->scene, scheduled->camera));
            break;
        }
    }
    return arena_copy(&plan->arena, &eye, sizeof eye);
}

static bool plan_frame(Planner *planner) {
    Plan *plan = planner->plan;
    Schedule schedule = {0};
    Commands commands = {0};
    if (!pose_scene(&plan->pose, plan->scene, plan->frame, plan->options.pose_detail, &plan->arena,
                    planner->diagnostics) ||
        !instances_assign(plan) || !schedule_cameras(&schedule, plan->scene, &planner->scratch) ||
        !list_active_commands(&commands, plan->scene, &planner->scratch) ||
        !require_plannable(plan, &schedule, planner->diagnostics)) {
        return false;
    }
    declare_globals(planner, &commands);

    add_step(planner, (Step){.kind = STEP_FRAME_BEGIN});
    execute_buffers(planner, first_eye(plan, &schedule));
    run_camera_loop(planner, &schedule);
    render_overlay_canvases(planner);
    add_step(planner, (Step){.kind = STEP_FRAME_END});
    if (planner->failed || plan->arena.exhausted) {
        return false;
    }
    plan->reads_past = plan->reads_past || reads_stale_pixels(plan, &commands, &planner->scratch);
    return !planner->scratch.exhausted;
}

static bool keep_options(Plan *plan, const PlanOptions *options) {
    plan->options = *options;
    plan->options.requests = arena_copy(&plan->arena, options->requests,
                                        options->request_count * sizeof *options->requests);
    return plan->options.requests != NULL;
}

static bool require_requested_views(const Plan *plan, Diagnostics *diagnostics) {
    bool found = true;
    for (size_t i = 0; i < plan->options.request_count; i++) {
        const Camera *camera = plan->options.requests[i].camera;
        found &= !camera || plan_require_view(plan, camera, diagnostics);
    }
    return found;
}

Plan *plan_build(const Scene *scene, int32_t frame, const PlanOptions *options,
                 Diagnostics *diagnostics) {
    Plan *plan = calloc(1, sizeof *plan);
    if (!plan) {
        return NULL;
    }
    plan->scene = scene;
    plan->frame = frame;
    Planner planner = {
        .plan = plan, .scene = scene, .diagnostics = diagnostics, .arena = &plan->arena};
    const bool built = keep_options(plan, options) && plan_frame(&planner) &&
                       require_requested_views(plan, diagnostics);
    arena_free(&planner.scratch);
    if (!built) {
        plan_free(plan);
        return NULL;
    }
    return plan;
}

void plan_free(Plan *plan) {
    if (plan) {
        arena_free(&plan->arena);
        free(plan);
    }
}
