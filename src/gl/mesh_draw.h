// Draws one mesh, in whichever way frame->drawing asks for.
#pragma once

#include "gl/frame.h"

bool draw_mesh(Frame *frame, const Draw *draw);
