// The lights and shadows blocks of direct.glsl and shadows.glsl.
#pragma once

#include "gl/frame/frame.h"

// Describes the view's shadow maps. Call when a view begins.
void lights_begin_view(Frame *frame);

// Fills the lights block. Slot 0 is for the main light, and may be NULL.
bool lights_apply(Frame *frame, const VisibleLight *const *lights, size_t count);

// Gives the current program the view's shadow maps and masks.
void lights_apply_shadows(Frame *frame);
