#include "plan/history.h"

#include "plan/region.h"
#include "plan/schedule.h"
#include "plan/selection.h"

// The pixels of a target that an earlier frame may have written and this one has not yet replaced.
typedef struct Stale {
    Region color, depth;
} Stale;

typedef struct History {
    const Scene *scene;
    Arena *arena;
    Stale screen;
    Stale *textures; // by index in Scene.render_textures
    bool read;       // some step has seen a stale pixel
} History;

static Stale *stale_in(History *history, const RenderTexture *target) {
    return target ? &history->textures[target - history->scene->render_textures.items]
                  : &history->screen;
}

// NULL for a texture that does not outlive the frame. Inside a view the camera target is the
// stack's surface, which is accounted for when the stack begins and ends.
static Stale *stale_of(History *history, const Step *step, Resource resource) {
    if (resource.kind == TARGET_RENDER_TEXTURE) {
        return stale_in(history, resource.render_texture);
    }
    return resource.kind == TARGET_CAMERA && !step->view ? &history->screen : NULL;
}

static void may_be_written(History *history, const RenderTexture *target, Rect rect) {
    Stale *stale = stale_in(history, target);
    region_add(&stale->color, rect, history->arena);
    region_add(&stale->depth, rect, history->arena);
}

static void named_by_command(History *history, const RenderTexture *texture) {
    if (texture && stale_in(history, texture)->color.count == 0) {
        may_be_written(history, texture, whole_target(history->scene, texture));
    }
}

static void find_written_pixels(History *history, const Plan *plan, const Commands *commands) {
    may_be_written(history, NULL, whole_target(history->scene, NULL));
    for (size_t i = 0; i < commands->count; i++) {
        named_by_command(history, commands->items[i]->dest.render_texture);
        named_by_command(history, commands->items[i]->depth.render_texture);
    }
    for (size_t i = 0; i < plan->views.count; i++) {
        const View *view = plan->views.items[i];
        if (view->camera == view->stack->base && view->stack->target) {
            may_be_written(history, view->stack->target, view->stack->viewport);
        }
    }
}

static void begin_stack(History *history, const Stack *stack, const Step *clear) {
    const Stale *stale = stale_in(history, stack->target);
    const bool keeps_color = !clear->clear.color && !clear->clear.poison;
    history->read |= keeps_color && region_meets(&stale->color, stack->viewport);
    history->read |= !clear->clear.depth && region_meets(&stale->depth, stack->viewport);
}

static void end_stack(History *history, const Stack *stack) {
    Stale *stale = stale_in(history, stack->target);
    region_subtract(&stale->color, stack->viewport, history->arena);
    if (stack->direct || stack->keeps_depth) {
        region_subtract(&stale->depth, stack->viewport, history->arena);
    }
}

static void replace(History *history, Region *region, Rect rect) {
    if (region) {
        region_subtract(region, rect, history->arena);
    }
}

// Whatever is drawn or blended leaves some of what was there, and is tested against old depth.
static void draw_over(History *history, const Region *color, const Region *depth, Rect rect) {
    history->read |= (color && region_meets(color, rect)) || (depth && region_meets(depth, rect));
}

static void follow_command(History *history, const Step *step) {
    const PlannedCommand *planned = step->command;
    const Command *command = planned->command;
    Stale *dest = stale_of(history, step, planned->dest);
    Stale *depth_owner = stale_of(history, step, planned->depth);
    Region *color = dest ? &dest->color : NULL;
    Region *depth = depth_owner ? &depth_owner->depth : NULL;
    const bool blit = command->op == OP_BLIT;
    if (command->op == OP_CLEAR_RENDER_TARGET) {
        replace(history, command->clear.clears_color ? color : NULL, planned->viewport);
        replace(history, command->clear.clears_depth ? depth : NULL, planned->viewport);
    } else if (command->op == OP_COPY_TEXTURE) {
        replace(history, color, planned->copied);
    } else if (blit && (!command->material || paints_over(command->material))) {
        replace(history, color, planned->viewport);
    } else if (blit) {
        draw_over(history, color, tests_depth_or_stencil(command->material) ? depth : NULL,
                  planned->viewport);
    } else if (command->op == OP_DRAW_MESH || command->op == OP_DRAW_RENDERER) {
        draw_over(history, color, depth, planned->viewport);
    }
}

// `stack` is NULL outside cameras.
static void follow_step(History *history, const Stack *stack, const Step *step) {
    LIST_EACH (const Resource, resource, step->reads) {
        const Stale *stale = stale_of(history, step, *resource);
        history->read |= stale && stale->color.count > 0;
    }
    if (stack && step->kind == STEP_CLEAR && step->view->camera == stack->base) {
        begin_stack(history, stack, step);
    } else if (step->kind == STEP_COMMAND) {
        follow_command(history, step);
    } else if (step->kind == STEP_PASS && step->pass->kind == PASS_OVERLAY_CANVASES) {
        history->read |= history->screen.color.count > 0;
    }
}

bool reads_stale_pixels(const Plan *plan, const Commands *commands, Arena *scratch) {
    History history = {plan->scene, scratch,
                       .textures = ARENA_ARRAY(scratch, Stale, plan->scene->render_textures.count)};
    if (!history.textures) {
        return true;
    }
    find_written_pixels(&history, plan, commands);
    const Stack *open = NULL;
    for (size_t i = 0; i < plan->steps.count && !history.read; i++) {
        const Step *step = &plan->steps.items[i];
        const Stack *stack = step->view ? step->view->stack : NULL;
        if (stack != open && step->kind != STEP_SKIP) {
            if (open) {
                end_stack(&history, open);
            }
            open = stack;
        }
        follow_step(&history, stack, step);
    }
    for (size_t i = 0; i < plan->options.request_count; i++) {
        const RenderTexture *saved = plan->options.requests[i].texture;
        history.read |= saved && stale_in(&history, saved)->color.count > 0;
    }
    return history.read;
}
