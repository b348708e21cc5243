// Camera poses as the transforms.json that NeRF, Instant NGP and Nerfstudio read.
//
// Each frame makes a part, which is text; the parts may come from different processes.
#pragma once

#include "plan/plan.h"

// `picture_file` is the path from the file's folder. Fails when the camera does not draw in this
// plan, or is orthographic.
bool nerf_frame(Text *part, const Plan *plan, const Camera *camera, const char *picture_file,
                Diagnostics *diagnostics);

// Appends the whole file. Fails for a part that nerf_frame did not make.
bool nerf_join(Text *out, const char *const *parts, size_t count, Diagnostics *diagnostics);
