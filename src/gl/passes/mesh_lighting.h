// Which lights, shadows and probes a lit mesh gets in a forward or G-buffer draw.
#pragma once

#include "base/limits.h"
#include "gl/frame/frame.h"

enum { PROBES_PER_MESH = 2 };

typedef struct MeshLighting {
    Features features;
    size_t light_count; // slot 0 is the main light's, or NULL
    const VisibleLight *lights[1 + LIMIT_FORWARD_LIGHTS];
    const ReflectionProbe *probes[PROBES_PER_MESH]; // the more important first; or NULL
} MeshLighting;

void mesh_lighting_choose(MeshLighting *lighting, const Frame *frame, const Draw *draw);
// Sets it on the current program.
bool mesh_lighting_apply(const MeshLighting *lighting, Frame *frame);
