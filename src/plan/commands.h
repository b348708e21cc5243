// Fires events, and turns the command buffers that wait on them into steps.
#pragma once

#include "plan/globals.h"

void camera_event(Planner *planner, CameraEvent event);
// `slice` is given for the two ShadowMapPass events, and is otherwise NULL.
void light_event(Planner *planner, LightEvent event, const VisibleLight *light,
                 const ShadowSlice *slice);
// The scene's `execute` buffers, which draw to the screen through `eye`.
void execute_buffers(Planner *planner, const Eye *eye);

// Samples may span events, but not cameras.
void require_samples_closed(Planner *planner);

// Every command that could run in some frame.
bool list_active_commands(Commands *commands, const Scene *scene, Arena *arena);
