#include "gl/frame/surface.h"

#include "gl/frame/blit.h"
#include "gl/frame/resources.h"

static bool target_plane(Frame *frame, const Stack *stack, Plane plane, bool overwritten,
                         Target *target) {
    return history_plane(frame->history, frame->device, frame->scene, stack->target, plane,
                         overwritten, target);
}

// Fills `area` of `dest` with `region` of `source`, whatever their sizes, storages and samples.
static bool transfer(Frame *frame, Target source, Rect region, Target dest, Rect area) {
    const bool same_size = region.width == area.width && region.height == area.height;
    const bool resolves = source.samples && !target_is_depth(source);
    if (same_size && (source.storage == dest.storage || resolves) && !dest.samples) {
        return target_copy(frame->device, source, region, dest, area.x, area.y);
    }
    Attachments attachments = {.viewport = area};
    *(target_is_depth(dest) ? &attachments.depth : &attachments.color[0]) = dest;
    targets_bind(frame->device, &attachments);
    if (!rect_equal(region, target_rect(source))) {
        Target cut = target_shape(source.storage, region.width, region.height);
        if (!frame_scratch(frame, &cut) || !target_copy(frame->device, source, region, cut, 0, 0)) {
            return false;
        }
        source = cut;
    }
    const TextureFilter filter = same_size || target_is_depth(dest)
                                     ? FILTER_POINT
                                     : frame->surface.stack->base->upscaling_filter;
    Sampled sampled;
    return sample_target(frame, source, filter, &sampled) && blit(frame, sampled, NULL);
}

void surface_release(Frame *frame) {
    StackSurface *surface = &frame->surface;
    if (surface->stack && !surface->stack->direct) {
        target_release(frame->device, &surface->color);
        target_release(frame->device, &surface->depth);
    }
    *surface = (StackSurface){0};
}

// Carrying on in the last stack's surface keeps the samples and the range that its target lacks.
static bool can_carry_on(const Stack *last, const Stack *next) {
    return last && !last->direct && !next->direct && last->target == next->target &&
           rect_equal(last->viewport, next->viewport) && rect_equal(last->surface, next->surface) &&
           last->samples == next->samples && last->hdr == next->hdr;
}

Target surface_shape(const Frame *frame) {
    const Stack *stack = frame->view->stack;
    Storage storage =
        stack->target ? (Storage)stack->target->format : frame->history->screen_storage;
    if (stack->hdr && storage != STORAGE_RGBA32F) {
        storage = STORAGE_RGBA16F;
    }
    Target shape = target_shape(storage, stack->surface.width, stack->surface.height);
    shape.samples = stack->samples > 1 ? stack->samples : 0;
    return shape;
}

static bool make_own_surface(Frame *frame) {
    StackSurface *surface = &frame->surface;
    surface->color = surface->depth = surface_shape(frame);
    surface->depth.storage = depth_storage(frame->scene);
    return target_acquire(frame->device, &surface->color) &&
           target_acquire(frame->device, &surface->depth);
}

static bool load(Frame *frame, const Stack *stack, Plane plane, Target into) {
    Target kept;
    return target_plane(frame, stack, plane, false, &kept) &&
           transfer(frame, kept, stack->viewport, into, stack->surface);
}

static bool surface_begin(Frame *frame, bool clears_color, bool clears_depth) {
    const Stack *stack = frame->view->stack;
    StackSurface *surface = &frame->surface;
    const bool carry_on = can_carry_on(surface->stack, stack);
    if (!carry_on) {
        surface_release(frame);
    }
    surface->stack = stack;
    surface->open = !stack->direct;
    if (stack->direct) {
        return target_plane(frame, stack, PLANE_COLOR, clears_color, &surface->color) &&
               target_plane(frame, stack, PLANE_DEPTH, clears_depth, &surface->depth);
    }
    return carry_on || (make_own_surface(frame) &&
                        (clears_color || load(frame, stack, PLANE_COLOR, surface->color)) &&
                        (clears_depth || load(frame, stack, PLANE_DEPTH, surface->depth)));
}

static bool leaves_surface_alone(const Step *step) {
    if (step->kind == STEP_PASS) {
        const PassKind kind = step->pass->kind;
        return kind == PASS_DEPTH || kind == PASS_DEPTH_NORMALS || kind == PASS_SHADOW_MAP ||
               kind == PASS_SHADOW_MASK;
    }
    return step->kind == STEP_CAMERA_EVENT || step->kind == STEP_LIGHT_EVENT ||
           (step->kind == STEP_DRAW && step->reads.count == 0);
}

// llvmpipe clears a tile and draws into it while it is in the CPU's cache, but only if no other
// target comes between. So a clear waits for the depth and shadow passes.
static const Step *first_use_after(const Step *clear) {
    const Step *use = clear + 1;
    for (const Step *step = use; step->view == clear->view; step++) {
        use = step->kind == STEP_DRAW ? use : step;
        if (!leaves_surface_alone(step)) {
            return use;
        }
    }
    return clear;
}

bool surface_clear(Frame *frame, const Step *step) {
    frame->put_off = (PutOffClear){step, frame->observed ? step : first_use_after(step)};
    return !surface_is_due(frame, step) || surface_catch_up(frame);
}

bool surface_is_due(const Frame *frame, const Step *next) {
    return frame->put_off.clear && next >= frame->put_off.first_use;
}

bool surface_catch_up(Frame *frame) {
    StackSurface *surface = &frame->surface;
    const Step *step = frame->put_off.clear;
    const bool clears_color = step->clear.color || step->clear.poison;
    frame->put_off.clear = NULL;
    if (surface->stack != frame->view->stack &&
        !surface_begin(frame, clears_color, step->clear.depth)) {
        return false;
    }
    const vec4s color = step->clear.poison ? VEC4(1, 0, 1, 1) : frame->view->camera->background;
    const float far = 1;
    frame_bind(frame, &(Attachments){.color = {surface->color}, .depth = surface->depth});
    targets_clear(frame->device, clears_color ? &color : NULL, step->clear.depth ? &far : NULL);
    return true;
}

bool surface_draw_color(Frame *frame, Target dest) {
    const StackSurface *surface = &frame->surface;
    return transfer(frame, surface->color, surface->stack->surface, dest, surface->stack->viewport);
}

bool surface_bypass(Frame *frame, Target *target) {
    frame->surface.open = false;
    return target_plane(frame, frame->surface.stack, PLANE_COLOR, true, target);
}

bool surface_finish(Frame *frame) {
    StackSurface *surface = &frame->surface;
    const Stack *stack = surface->stack;
    const Rect whole = {0, 0, stack->target ? stack->target->width : frame->scene->width,
                        stack->target ? stack->target->height : frame->scene->height};
    const bool covers = rect_equal(stack->viewport, whole);
    Target color;
    Target depth;
    if (surface->open && !(target_plane(frame, stack, PLANE_COLOR, covers, &color) &&
                           surface_draw_color(frame, color))) {
        return false;
    }
    surface->open = false;
    return !stack->keeps_depth ||
           (target_plane(frame, stack, PLANE_DEPTH, covers, &depth) &&
            transfer(frame, surface->depth, stack->surface, depth, stack->viewport));
}
