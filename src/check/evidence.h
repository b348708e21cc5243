// What happened in at least one of the frames that were checked, for rules about what never does.
#pragma once

#include "plan/plan.h"

// Every frame has the same views in the same order, so these go by View.index.
typedef struct ViewEvidence {
    uint32_t events;  // a bit for each CameraEvent that fired
    uint32_t read;    // a TARGET_BIT for each kind of texture that was read, or saved
    uint32_t sampled; // likewise, leaving out what only the pipeline's own passes read
    LIST(const RenderTexture *) textures; // that it sampled
    bool drew;                            // a mesh, canvas or glow, or by a command
    const Object *enclosure; // a mesh around the camera, which shows nothing and does not count
    bool drew_scenery;       // a mesh that is not on the UI layer
    bool exported; // wrote a render texture by a command, or made depth that a later camera read
} ViewEvidence;

typedef struct TargetEvidence {
    bool read; // or saved
    bool written;
    bool written_by_execute;
} TargetEvidence;

typedef struct LightEvidence {
    uint32_t events;        // a bit for each LightEvent
    uint32_t shadow_passes; // and for each ShadowPass
} LightEvidence;

// A zeroed Evidence is empty.
typedef struct Evidence {
    ViewEvidence *views;
    TargetEvidence screen;
    TargetEvidence *textures; // by index in Scene.render_textures
    LightEvidence *lights;    // by index in Scene.lights
} Evidence;

bool gather_evidence(Evidence *evidence, const Plan *plan, Arena *arena);

// NULL is the screen.
TargetEvidence *target_evidence(Evidence *evidence, const Scene *scene,
                                const RenderTexture *target);
bool view_sampled_texture(const ViewEvidence *view, const RenderTexture *texture);
