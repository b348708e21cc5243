// Draws one mesh, in whichever way frame->drawing asks for.
#pragma once

#include "gl/frame/frame.h"

bool draw_mesh(Frame *frame, const Draw *draw);

// Reports every user's shader that does not compile, whether or not a frame draws it.
bool compile_custom_materials(Device *device, History *history, const Scene *scene);
