// The copies of the picture so far that GrabPass makes. They last until the view ends.
#pragma once

#include "gl/frame/frame.h"

// Runs a pass whose light mode is LIGHT_MODE_GRAB. Leaves the binding as it is.
bool grab_run(Frame *frame, const ShaderPass *pass);

// The copy that shaders call `name`; or NULL.
const Sampled *grab_find(const Frame *frame, const char *name);

void grabs_release(Frame *frame);
