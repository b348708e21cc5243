#include "plan/planner.h"

#include "base/limits.h"

void add_step(Planner *planner, Step step) {
    if (planner->halted) {
        return;
    }
    step.view = planner->view;
    if (planner->plan->steps.count == LIMIT_PLAN_STEPS) {
        planner_fail(planner, DIAG_LIMIT, planner->scene->origin.location,
                     "frame %d takes more than %d steps; use fewer objects, cameras or "
                     "shadow-casting lights",
                     planner->plan->frame, LIMIT_PLAN_STEPS);
        planner_halt(planner);
    } else if (!LIST_ADD(planner->arena, planner->plan->steps, step)) {
        planner_halt(planner);
    }
}

bool planner_fail(Planner *planner, DiagnosticId id, Location location, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(&planner->scratch, format, arguments);
    va_end(arguments);
    planner->failed = true;
    return message && diagnose(planner->diagnostics, id, location, "%s", message);
}

void planner_halt(Planner *planner) {
    planner->failed = true;
    planner->halted = true;
}

void add_resource(Planner *planner, Resources *list, Resource resource) {
    if (resource.kind != TARGET_NONE && !resources_include(*list, resource)) {
        LIST_ADD(planner->arena, *list, resource);
    }
}

void add_resources(Planner *planner, Resources *list, Resources more) {
    LIST_EACH (const Resource, resource, more) {
        add_resource(planner, list, *resource);
    }
}

Resources one_resource(Planner *planner, Resource resource) {
    Resources list = {0};
    add_resource(planner, &list, resource);
    return list;
}
