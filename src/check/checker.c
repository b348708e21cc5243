#include "check/checker.h"

#include "plan/region.h"

enum { MAX_FINDINGS_PER_RULE = 50 };

bool already_reported(const Checker *checker, Subject subject) {
    const Map *findings = &checker->findings[checker->rule];
    return findings->count > MAX_FINDINGS_PER_RULE || map_get(findings, &subject, sizeof subject);
}

void report_finding(Checker *checker, Subject subject, Location location, const char *format, ...) {
    Map *findings = &checker->findings[checker->rule];
    if (already_reported(checker, subject) ||
        !map_put(findings, &checker->arena, &subject, sizeof subject, checker)) {
        return;
    }
    if (findings->count > MAX_FINDINGS_PER_RULE) {
        diagnose(checker->diagnostics, checker->rule, location,
                 "more findings of this rule are not shown; fix the %d above first",
                 MAX_FINDINGS_PER_RULE);
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(&checker->arena, format, arguments);
    va_end(arguments);
    if (message) {
        diagnose(checker->diagnostics, checker->rule, location, "%s", message);
    }
}

Location camera_key(Checker *checker, const Camera *camera, const char *key) {
    return origin_locate(&camera->node.origin, key, &checker->frame_arena);
}

bool camera_evidence(const Checker *checker, const Camera *camera, ViewEvidence *merged) {
    *merged = (ViewEvidence){0};
    bool appears = false;
    for (size_t i = 0; i < checker->plan->views.count; i++) {
        if (checker->plan->views.items[i]->camera == camera) {
            const ViewEvidence *view = &checker->evidence.views[i];
            merged->events |= view->events;
            merged->read |= view->read;
            merged->drew |= view->drew;
            appears = true;
        }
    }
    return appears;
}

const StackViews *overwriter_of(Checker *checker, const StackViews *drawn) {
    Region left = {0};
    region_add(&left, drawn->stack->viewport, &checker->frame_arena);
    const StackViews *end = checker->stacks.items + checker->stacks.count;
    for (const StackViews *later = drawn + 1; later < end; later++) {
        if (later->stack->target == drawn->stack->target &&
            camera_clears_color(later->stack->base)) {
            region_subtract(&left, later->stack->viewport, &checker->frame_arena);
            if (left.count == 0) {
                return later;
            }
        }
    }
    return NULL;
}

bool stack_sampled_texture(const Checker *checker, const StackViews *views,
                           const RenderTexture *texture) {
    for (size_t i = views->first; i < views->end; i++) {
        if (view_sampled_texture(&checker->evidence.views[i], texture)) {
            return true;
        }
    }
    return false;
}

bool stack_has_other_use(const Checker *checker, const StackViews *views) {
    for (size_t i = views->first; i < views->end; i++) {
        if (checker->evidence.views[i].exported || checker->plan->views.items[i]->saved) {
            return true;
        }
    }
    return false;
}
