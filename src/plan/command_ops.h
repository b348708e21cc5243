// What each command does to the state of its buffer.
#pragma once

#include "plan/planner.h"

// Adds the command's steps and moves `state` (active target, depth, viewport and eye) past it.
bool plan_command(Planner *planner, PlannedCommand *state, const Command *command);
