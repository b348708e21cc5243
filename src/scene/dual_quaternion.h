// Dual quaternion skinning (Kavan et al., "Skinning with Dual Quaternions", 2007), which keeps a
// twisted limb's volume.
#pragma once

#include "scene/model.h"

// A joint's matrix as a scale followed by a rigid motion.
typedef struct DualQuaternion {
    versors real, dual;
    vec3s scale;
} DualQuaternion;

// NULL when memory runs out.
const DualQuaternion *dual_quaternions_of(const mat4s *joints, uint32_t count, Arena *arena);

// `linear` is the joints' matrices blended by these influences. Moves it by `fraction` of the way
// to what their dual quaternions give.
mat4s blend_dual_quaternions(const DualQuaternion *joints, const Influence *influences,
                             uint32_t count, mat4s linear, float fraction);
