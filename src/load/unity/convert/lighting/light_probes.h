// A baked scene's light probes, blended for any point as Unity does.
#pragma once

#include "load/unity/files/field.h"
#include "scene/baked_lighting.h"

typedef struct LightProbe {
    vec3s position;
    vec3s harmonics[HARMONIC_COUNT];
} LightProbe;

// Four probes of Unity's Delaunay tetrahedralisation. A cell outside the hull has only three.
typedef struct ProbeCell {
    int32_t probes[4];     // the last is -1 outside the hull
    int32_t neighbours[4]; // the cell across from each probe; or -1
} ProbeCell;

typedef struct LightProbes {
    LIST(LightProbe) probes;
    LIST(ProbeCell) cells;
} LightProbes;

// From a LightProbes object, which may be NULL. Cells that name no probe are left out.
LightProbes light_probes_read(const Field *fields, Arena *arena);
// There must be a probe.
void light_probes_blend(const LightProbes *set, vec3s point, vec3s harmonics[HARMONIC_COUNT]);

// From a SphericalHarmonicsL2. False when it does not hold light: old files leave it uninitialised.
bool harmonics_read(const Field *fields, vec3s harmonics[HARMONIC_COUNT]);
