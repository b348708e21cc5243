// Instance annotations in COCO's format, with a 3D box and a pose beside each mask.
//
// Each frame makes a part, which is text; the parts may come from different processes.
#pragma once

#include "base/pixels.h"
#include "plan/plan.h"

// `ids` is the camera's object_ids buffer, and `picture_file` what the image entry calls the
// picture. Fails when the camera does not draw in this plan.
bool annotations_frame(Text *part, const Plan *plan, const Camera *camera, const Pixels *ids,
                       const char *picture_file, Diagnostics *diagnostics);

// Appends the whole file. Images are numbered in the order of the parts, and categories in that of
// their names. Fails for a part that annotations_frame did not make.
bool annotations_join(Text *out, const char *const *parts, size_t count, Diagnostics *diagnostics);
