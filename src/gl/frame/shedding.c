#include "gl/frame/shedding.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

static bool may_shed(const Frame *frame) {
    enum { LEAST_BYTES = 64 << 20 }; // of all targets; fewer are better kept for the next frame
    return !frame->observed && frame->device->targets.bytes >= LEAST_BYTES &&
           !frame->device->precompiler.rehearsing;
}

static void shed(Device *device, Target *target) {
    Target released = *target;
    target_release(device, &released);
    target->texture = 0;
}

// llvmpipe holds a batch's textures until it fills that batch's slot again, so this queues a small
// draw in every slot. It is a copy of the surface's resolve, which needs no shader of its own.
static bool let_go_of_past_draws(Frame *frame, Target surface) {
    enum { SLOTS = 8, SCALE = 64 }; // large enough to be drawn slower than it is queued
    Device *device = frame->device;
    targets_unbind(device);
    if (!surface.samples) {
        return true;
    }
    Target samples = target_stand_in(surface);
    samples.width *= SCALE;
    samples.height *= SCALE;
    Target resolved = target_shape(samples.storage, samples.width, samples.height);
    bool drawn = frame_scratch(frame, &samples) && frame_scratch(frame, &resolved);
    device->gl.Finish();
    for (int i = 0; drawn && i < SLOTS; i++) {
        drawn = target_copy(device, samples, target_rect(samples), resolved, 0, 0);
        device->gl.Flush();
    }
    return drawn;
}

static void free_idle_targets(Device *device) {
    device->gl.Finish();
    targets_trim(device, true);
#ifdef __GLIBC__
    malloc_trim(0); // the next targets seldom fit the holes that these leave in the heap
#endif
}

bool may_shed_shadow_maps(const Frame *frame) {
    return may_shed(frame) && !frame->device->targets.has_shed_shadow_maps &&
           frame->textures[VIEW_SHADOW_MAPS].texture && frame->view->stack->samples > 1;
}

bool shed_shadow_maps(Frame *frame, Target surface) {
    if (!let_go_of_past_draws(frame, surface)) {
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
    if (!let_go_of_past_draws(frame, frame->surface.color)) {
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
