// Fixed-function state. Every draw sets all of it, last, so none leaks from one to the next.
#pragma once

#include "gl/context/api.h"
#include "scene/material.h"

typedef struct Device Device;

// No culling, no depth test, every channel written.
RenderState state_plain(BlendMode blend);

// `mirrored` says that the model matrix turns triangles inside out.
void state_apply(Device *device, const RenderState *state, bool mirrored);
