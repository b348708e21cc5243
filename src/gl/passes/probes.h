// Bakes reflection probes: each is a small scene of its own, with a camera for each side.
#pragma once

#include "gl/frame/history.h"

typedef struct EnvironmentCache EnvironmentCache;

// Fills history->probes from frame 0 of the scene.
bool probes_bake(Device *device, EnvironmentCache *environment, const Scene *scene,
                 History *history);
