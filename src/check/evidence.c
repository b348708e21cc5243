#include "check/evidence.h"

#include "check/coverage.h"
#include "plan/needs.h"

enum { LAYER_UI = 5 };

typedef struct Gatherer {
    Evidence *evidence;
    const Scene *scene;
    Arena *arena;
    ViewEvidence outside;     // takes what happens outside any view
    ViewEvidence *last_depth; // the view that made _LastCameraDepthTexture
} Gatherer;

TargetEvidence *target_evidence(Evidence *evidence, const Scene *scene,
                                const RenderTexture *target) {
    return target ? &evidence->textures[target - scene->render_textures.items] : &evidence->screen;
}

bool view_sampled_texture(const ViewEvidence *view, const RenderTexture *texture) {
    for (size_t i = 0; i < view->textures.count; i++) {
        if (view->textures.items[i] == texture) {
            return true;
        }
    }
    return false;
}

static void note_use(ViewEvidence *view, TargetKind kind, bool by_scene) {
    view->read |= TARGET_BIT(kind);
    view->sampled |= by_scene ? TARGET_BIT(kind) : 0;
}

static void note_read(Gatherer *gatherer, ViewEvidence *view, const Step *step, Resource resource) {
    note_use(view, resource.kind, step->kind != STEP_PASS || step->pass->kind == PASS_EFFECT);
    if (resource.kind == TARGET_LAST_DEPTH) {
        note_use(gatherer->last_depth, TARGET_DEPTH, true);
        gatherer->last_depth->exported = true;
    } else if (resource.kind == TARGET_RENDER_TEXTURE) {
        const RenderTexture *texture = resource.render_texture;
        target_evidence(gatherer->evidence, gatherer->scene, texture)->read = true;
        if (!view_sampled_texture(view, texture)) {
            LIST_ADD(gatherer->arena, view->textures, texture);
        }
    }
}

static void note_command(Gatherer *gatherer, ViewEvidence *view, const Step *step) {
    if (step->command->depth.kind == TARGET_DEPTH) {
        note_use(view, TARGET_DEPTH, false); // as the depth buffer that draws are tested against
    }
    LIST_EACH (const Resource, written, step->writes) {
        view->drew = true;
        const bool to_texture = written->kind == TARGET_RENDER_TEXTURE;
        if (to_texture || (written->kind == TARGET_CAMERA && !step->view)) {
            TargetEvidence *target = target_evidence(gatherer->evidence, gatherer->scene,
                                                     to_texture ? written->render_texture : NULL);
            target->written = true;
            target->written_by_execute |= !step->view;
            view->exported = true;
        }
    }
}

static void note_light_event(Gatherer *gatherer, const Step *step) {
    const ptrdiff_t index = step->light_event.light->light - gatherer->scene->lights.items;
    LightEvidence *light = &gatherer->evidence->lights[index];
    light->events |= 1U << step->light_event.event;
    if (step->light_event.slice) {
        light->shadow_passes |= 1U << step->light_event.slice->pass;
    }
}

static void note_draw(ViewEvidence *view, const Step *step) {
    if (!view->drew && step->view && hides_all_its_faces(&step->draw, &step->view->eye)) {
        view->enclosure = step->draw.renderable->object;
        return;
    }
    view->drew = true;
    view->drew_scenery |= step->draw.material && step->draw.renderable->object->layer != LAYER_UI;
}

static void note_step(Gatherer *gatherer, const Step *step) {
    ViewEvidence *view =
        step->view ? &gatherer->evidence->views[step->view->index] : &gatherer->outside;
    LIST_EACH (const Resource, resource, step->reads) {
        note_read(gatherer, view, step, *resource);
    }
    const TargetKind target = step->writes.count > 0 ? step->writes.items[0].kind : TARGET_NONE;
    if (target == TARGET_DEPTH) {
        gatherer->last_depth = view;
    }
    if (step->kind == STEP_CAMERA_EVENT) {
        view->events |= 1U << step->camera_event;
    } else if (step->kind == STEP_LIGHT_EVENT) {
        note_light_event(gatherer, step);
    } else if (step->kind == STEP_COMMAND) {
        note_command(gatherer, view, step);
    } else if (step->kind == STEP_DRAW && target != TARGET_SHADOW_MAP) {
        note_draw(view, step);
    }
}

static void note_saved_buffers(ViewEvidence *evidence, const View *view) {
    for (BufferKind kind = 0; kind < BUFFER_KIND_COUNT; kind++) {
        for (size_t i = 0; i < MODE_TEXTURE_COUNT; i++) {
            if (view->saved >> kind & 1 && buffer_needs(kind) == mode_textures[i].mode) {
                note_use(evidence, mode_textures[i].kind, true);
            }
        }
    }
}

// Reading a texture too early is one mistake, not also a failure to read it.
static void note_attempted_reads(Evidence *evidence, const Plan *plan) {
    LIST_EACH (const EmptyRead, read, plan->empty_reads) {
        if (read->view) {
            note_use(&evidence->views[read->view->index], read->kind, false);
        }
    }
}

bool gather_evidence(Evidence *evidence, const Plan *plan, Arena *arena) {
    const Scene *scene = plan->scene;
    if (!evidence->views) {
        evidence->views = ARENA_ARRAY(arena, ViewEvidence, plan->views.count);
        evidence->textures = ARENA_ARRAY(arena, TargetEvidence, scene->render_textures.count);
        evidence->lights = ARENA_ARRAY(arena, LightEvidence, scene->lights.count);
    }
    if (!evidence->views || !evidence->textures || !evidence->lights) {
        return false;
    }
    Gatherer gatherer = {.evidence = evidence, .scene = scene, .arena = arena};
    gatherer.last_depth = &gatherer.outside;
    LIST_EACH (const Step, step, plan->steps) {
        note_step(&gatherer, step);
    }
    note_attempted_reads(evidence, plan);
    for (size_t i = 0; i < plan->views.count; i++) {
        const View *view = plan->views.items[i];
        target_evidence(evidence, scene, view->stack->target)->written = true;
        note_saved_buffers(&evidence->views[i], view);
    }
    for (size_t i = 0; i < plan->options.request_count; i++) {
        if (plan->options.requests[i].texture) {
            target_evidence(evidence, scene, plan->options.requests[i].texture)->read = true;
        }
    }
    return !arena->exhausted;
}
