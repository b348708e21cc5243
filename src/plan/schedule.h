// Which cameras draw in a frame, in what order, and where. The same for every frame.
#pragma once

#include "plan/step.h"

// A camera's turn: to draw, or to be passed over.
typedef struct ScheduledCamera {
    const Camera *camera;
    const Camera *base; // whose stack lists it; NULL in a base camera's own turn
    size_t entry;       // in that stack
    bool skipped;
    SkipReason reason;
    bool last_of_stack;  // among the turns that draw
    bool last_of_camera; // likewise
} ScheduledCamera;

typedef LIST(ScheduledCamera) Schedule;

bool schedule_cameras(Schedule *schedule, const Scene *scene, Arena *arena);

// All of a render texture or, for NULL, of the screen.
Rect whole_target(const Scene *scene, const RenderTexture *target);
// The pixels of its target that a base camera draws to. May be empty.
Rect camera_viewport(const Scene *scene, const Camera *camera);

// For a base camera. A skybox counts, since it fills whatever the opaques leave.
bool camera_clears_color(const Camera *camera);
// Overlays and orthographic cameras cannot.
bool can_render_deferred(const Camera *camera);
