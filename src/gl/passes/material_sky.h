// A sky that a material draws, on a sphere round the camera.
#pragma once

#include "gl/frame/frame.h"

// The camera's target is bound. An orthographic camera sees the sky through `projection`.
bool draw_material_sky(Frame *frame, const Material *material, mat4s projection);
