// A model's own cameras and lights, written into a scene.
#pragma once

#include "load/json/document.h"
#include "scene/model.h"

typedef struct RigCounts {
    size_t cameras, lights;
} RigCounts;

// Adds those of the default scene; only the first camera is active, and nothing is unless the model
// is staged. What `clip` moves gets keyframes for one pass through it. `bounds` holds the model.
// Fails only when memory runs out.
bool model_rig_add(Document *document, const Model *model, const AnimationClip *clip, Bounds bounds,
                   RigCounts *counts);
