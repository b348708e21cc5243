// Turns the textures that commands name into resources, and refuses what cannot be done with them.
// Each function that fails has reported an error at the command.
#pragma once

#include "plan/planner.h"

bool command_fail(Planner *planner, const Command *command, const char *format, ...)
    PRINTF_LIKE(3, 4);

// `active` is what "current_active" means. An empty camera texture gives TARGET_NONE, not an error.
bool resolve_source(Planner *planner, const Command *command, Resource active, Resource *source);
// TARGET_NONE means the active target too.
bool resolve_dest(Planner *planner, const Command *command, const TargetName *name, Resource active,
                  Resource *dest);
bool resolve_temporary(Planner *planner, const Command *command, const char *name,
                       Resource *temporary);

// All of a texture; empty when its size is not known in this frame.
Rect resource_rect(const Planner *planner, Resource resource);
// Whose depth buffer goes with a target; TARGET_NONE when it has none.
Resource own_depth(Resource target);

// Sets copy->copied.
bool require_copyable(Planner *planner, PlannedCommand *copy);
// Fails when a material's reads include the target it draws to, unless that is the camera's.
bool require_no_feedback(Planner *planner, const Command *command, const Material *material,
                         Resources reads, Resource dest);
