// The tightest box around an object, or a model's node, that is aligned with its own axes.
#pragma once

#include "plan/instances.h"

typedef struct InstanceBox {
    mat4s to_world; // with its scale
    mat4s rigid;    // without
    Bounds bounds;  // of its posed vertices in the space that `rigid` maps from, so in metres
} InstanceBox;

InstanceBox instance_box(const Pose *pose, const Instance *instance);
