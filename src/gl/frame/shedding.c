#include "gl/frame/shedding.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

static bool may_shed(const Frame *frame) {
    return !frame->observed && !frame->device->precompiler.rehearsing;
}

static void shed(Device *device, Target *target) {
    Target released = *target;
    target_release(device, &released);
    target->texture = 0;
}

// llvmpipe holds the textures of its last draw until the next one. This draw is a tiny copy of the
// surface's resolve, so it has no shader of its own to compile.
static bool let_go_of_last_draw(Frame *frame, Target surface) {
    targets_unbind(frame->device);
    Target samples = target_stand_in(surface);
    Target resolved = target_shape(samples.storage, samples.width, samples.height);
    return !surface.samples ||
           (frame_scratch(frame, &samples) && frame_scratch(frame, &resolved) &&
            target_copy(frame->device, samples, target_rect(samples), resolved, 0, 0));
}

static void free_idle_targets(Device *device) {
    device->gl.Finish();
    targets_trim(device, true);
#ifdef __GLIBC__
    malloc_trim(0); // the next targets seldom fit the holes that these leave in the heap
#endif
}

bool may_shed_shadow_maps(const Frame *frame) {
    enum { LEAST_SIDE = 4096 }; // 64 MiB; smaller ones are better kept for the next frame
    const Target maps = frame->textures[VIEW_SHADOW_MAPS];
    return may_shed(frame) && !frame->device->targets.has_shed_shadow_maps && maps.texture &&
           maps.width >= LEAST_SIDE && frame->view->stack->samples > 1;
}

bool shed_shadow_maps(Frame *frame, Target surface) {
    if (!let_go_of_last_draw(frame, surface)) {
        return false;
    }
    shed(frame->device, &frame->textures[VIEW_SHADOW_MAPS]);
    free_idle_targets(frame->device);
    frame->device->targets.has_shed_shadow_maps = true;
    return true;
}

bool may_shed_targets(const Frame *frame) {
    return may_shed(frame) && !frame->device->targets.has_shed;
}

bool shed_targets(Frame *frame) {
    Device *device = frame->device;
    if (!let_go_of_last_draw(frame, frame->surface.color)) {
        return false;
    }
    shed(device, &frame->textures[VIEW_SHADOW_MAPS]);
    shed(device, &frame->textures[VIEW_SHADOW_MASKS]);
    shed(device, &frame->surface.depth);
    if (frame->textures[VIEW_EFFECTS].texture) {
        shed(device, &frame->surface.color);
    }
    free_idle_targets(device);
    device->targets.has_shed = true;
    return true;
}
