#include "plan/schedule.h"

#include <stdlib.h>

Rect whole_target(const Scene *scene, const RenderTexture *target) {
    return target ? (Rect){0, 0, target->width, target->height}
                  : (Rect){0, 0, scene->width, scene->height};
}

static int32_t pixel_edge(double fraction, int32_t size) {
    // Makes up for float rounding, so that 0.35 of 10 pixels is a half and rounds up like any
    // other.
    const double nudge = 2 * FLT_EPSILON;
    return (int32_t)lround(fmin(fmax(fraction + nudge, 0), 1) * size);
}

Rect camera_viewport(const Scene *scene, const Camera *camera) {
    const Rect whole = whole_target(scene, camera->target);
    const vec4s part = camera->viewport;
    const int32_t x = pixel_edge(part.x, whole.width);
    const int32_t y = pixel_edge(part.y, whole.height);
    return (Rect){x, y, pixel_edge((double)part.x + part.z, whole.width) - x,
                  pixel_edge((double)part.y + part.w, whole.height) - y};
}

bool camera_clears_color(const Camera *camera) {
    return camera->clear == CLEAR_SKYBOX || camera->clear == CLEAR_COLOR;
}

bool can_render_deferred(const Camera *camera) {
    return camera->render_type == CAMERA_BASE && camera->projection == PROJECTION_PERSPECTIVE;
}

// Render textures before the screen, then by priority, then as the scene lists them.
static int compare_base_cameras(const void *left, const void *right) {
    const Camera *a = *(const Camera *const *)left;
    const Camera *b = *(const Camera *const *)right;
    if (!a->target != !b->target) {
        return a->target ? -1 : 1;
    }
    if (a->priority != b->priority) {
        return a->priority < b->priority ? -1 : 1;
    }
    return (a > b) - (a < b);
}

static ScheduledCamera skip(const Camera *camera, const Camera *base, SkipReason reason) {
    return (ScheduledCamera){.camera = camera, .base = base, .skipped = true, .reason = reason};
}

static ScheduledCamera schedule_base(const Scene *scene, const Camera *base) {
    return rect_is_empty(camera_viewport(scene, base)) ? skip(base, NULL, SKIP_EMPTY_VIEWPORT)
                                                       : (ScheduledCamera){.camera = base};
}

static ScheduledCamera schedule_overlay(const Scene *scene, const Camera *base,
                                        const Camera *member) {
    if (base->renderer == PATH_2D && !scene->urp_2d_stacking) {
        return skip(member, base, SKIP_2D_RENDERER);
    }
    if (member->render_type != CAMERA_OVERLAY) {
        return skip(member, base, SKIP_NOT_AN_OVERLAY);
    }
    if (member->renderer == PATH_DEFERRED ||
        (member->renderer == PATH_2D && base->renderer != PATH_2D)) {
        return skip(member, base, SKIP_INCOMPATIBLE_RENDERER);
    }
    if (schedule_base(scene, base).skipped) {
        return skip(member, base, SKIP_EMPTY_VIEWPORT);
    }
    return (ScheduledCamera){.camera = member, .base = base};
}

static bool schedule_stack(Schedule *schedule, const Scene *scene, const Camera *base,
                           Arena *arena) {
    bool added = LIST_ADD(arena, *schedule, schedule_base(scene, base));
    for (size_t i = 0; added && i < base->stack.count; i++) {
        const Camera *member = base->stack.items[i];
        if (member->node.active) {
            ScheduledCamera scheduled = schedule_overlay(scene, base, member);
            scheduled.entry = i;
            added = LIST_ADD(arena, *schedule, scheduled);
        }
    }
    return added;
}

static bool mark_last_appearances(Schedule *schedule, const Scene *scene, Arena *arena) {
    bool *draws_later = ARENA_ARRAY(arena, bool, scene->cameras.count);
    if (!draws_later) {
        return false;
    }
    bool stack_goes_on = false;
    for (size_t i = schedule->count; i-- > 0;) {
        ScheduledCamera *scheduled = &schedule->items[i];
        if (!scheduled->skipped) {
            bool *seen = &draws_later[scheduled->camera - scene->cameras.items];
            scheduled->last_of_camera = !*seen;
            scheduled->last_of_stack = !stack_goes_on;
            *seen = true;
            stack_goes_on = scheduled->base != NULL;
        }
    }
    return true;
}

bool schedule_cameras(Schedule *schedule, const Scene *scene, Arena *arena) {
    const Camera **bases = ARENA_ARRAY(arena, const Camera *, scene->cameras.count);
    if (!bases) {
        return false;
    }
    size_t base_count = 0;
    LIST_EACH (const Camera, camera, scene->cameras) {
        if (camera->node.active && camera->render_type == CAMERA_BASE) {
            bases[base_count++] = camera;
        }
    }
    qsort(bases, base_count, sizeof *bases, compare_base_cameras);
    for (size_t i = 0; i < base_count; i++) {
        if (!schedule_stack(schedule, scene, bases[i], arena)) {
            return false;
        }
    }
    return mark_last_appearances(schedule, scene, arena);
}
