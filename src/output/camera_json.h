// A camera's matrices, intrinsics and object ids, which make its saved buffers ground truth.
//
// A file is camera_json_begin, one or more frames with camera_json_separator between them, then
// camera_json_end. The parts share no state, so they may be made in different processes.
#pragma once

#include "plan/plan.h"

void camera_json_begin(Text *out);
// Describes the camera's last appearance. Fails when the camera does not draw in this plan.
bool camera_json_frame(Text *out, const Plan *plan, const Camera *camera, Diagnostics *diagnostics);
void camera_json_separator(Text *out);
void camera_json_end(Text *out);
