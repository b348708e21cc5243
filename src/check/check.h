// Finds mistakes in a camera set-up from the scene and its plans, with no GL.
#pragma once

#include "plan/plan.h"

// A zeroed CheckOptions runs every rule over the scene's own frames.
typedef struct CheckOptions {
    bool disabled[DIAG_COUNT];     // by the id that a rule reports
    const BufferRequest *requests; // what is saved counts as read
    size_t request_count;
    int32_t last_frame; // of the run, for when that goes beyond the scene's frames
} CheckOptions;

// Switches off the warning with this id, such as "priority-tie". Any other id is a usage error.
bool check_disable(CheckOptions *options, const char *id, Diagnostics *diagnostics);

// Reports each finding once, as a warning or, where a script may overturn it, a note. False when a
// frame cannot be planned.
bool check_scene(const Scene *scene, const CheckOptions *options, Diagnostics *diagnostics);
