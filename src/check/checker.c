#include "check/checker.h"

#include "check/scripts.h"
#include "plan/region.h"

enum { MAX_FINDINGS_PER_RULE = 50 };

Subject about_camera(const Camera *camera, const Camera *other) {
    return (Subject){.thing = camera, .name = camera->node.name, .camera = camera, .other = other};
}

const char *worded(const Checker *checker, Wording wording) {
    if (!checker->scene->imported) {
        return wording.keys;
    }
    return checker->scene->pipeline == PIPELINE_URP && wording.urp ? wording.urp : wording.builtin;
}

bool already_reported(const Checker *checker, Subject subject) {
    const Map *findings = &checker->findings[checker->rule];
    const void *key[] = {subject.thing, subject.detail};
    return findings->count > MAX_FINDINGS_PER_RULE || map_get(findings, key, sizeof key);
}

void report_finding(Checker *checker, Subject subject, Location location, const char *format, ...) {
    Map *findings = &checker->findings[checker->rule];
    const void *key[] = {subject.thing, subject.detail};
    if (already_reported(checker, subject) ||
        !map_put(findings, &checker->arena, key, sizeof key, checker)) {
        return;
    }
    Text message = {0};
    if (findings->count > MAX_FINDINGS_PER_RULE) {
        text_printf(&message, "more findings of this rule are not shown; fix the %d above first",
                    MAX_FINDINGS_PER_RULE);
    } else {
        va_list arguments;
        va_start(arguments, format);
        text_vprintf(&message, format, arguments);
        va_end(arguments);
    }
    const ScriptEvidence evidence =
        find_script_evidence(checker->scene, checker->overturned_by, subject.camera, subject.other);
    if (evidence.script) {
        text_printf(&message, "; a script may overturn this: %s", evidence.script->path);
        if (evidence.statement->line > 0) {
            text_printf(&message, ":%u", evidence.statement->line);
        }
        text_printf(&message, " %s", evidence.statement->action);
    }
    if (checker->scene->imported) {
        location.path = subject.name; // its keys are not in the file
    }
    diagnostics_add(checker->diagnostics, (Diagnostic){.id = checker->rule,
                                                       .location = location,
                                                       .message = text_string(&message),
                                                       .object = subject.name,
                                                       .note = evidence.script != NULL});
    checker->arena.exhausted |= message.failed;
    text_free(&message);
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
            merged->enclosure = view->enclosure;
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
