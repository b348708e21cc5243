// Gives each camera its turn: cull, set up, clear, render.
#pragma once

#include "plan/planner.h"
#include "plan/schedule.h"

void run_camera_loop(Planner *planner, const Schedule *schedule);
