// Refuses a scene whose render targets would not fit, before any is made.
#pragma once

#include "scene/scene.h"

// Adds up the screen, render textures, probes, shadow maps and temporaries against
// LIMIT_TARGET_BYTES, and reports at whichever goes over.
bool check_target_memory(const Scene *scene, Diagnostics *diagnostics);
