// The state of one plan_build, shared by the files that add steps.
//
// Failure is sticky: after an error or a failed allocation the planner only has to stay safe, and
// plan_build throws its work away. That lets the frame order be written as plain lists.
#pragma once

#include "plan/culling.h"
#include "plan/light_tree.h"
#include "plan/plan.h"

// Why a view makes each of its optional textures; NULL where nothing wants it.
typedef struct TextureReasons {
    const char *depth, *depth_normals, *motion_vectors, *object_ids, *gbuffer, *opaque_texture;
} TextureReasons;

// Zeroed between views.
typedef struct ViewState {
    Arena scratch;
    Culled culled;
    TextureReasons reasons;
    uint32_t made; // a TARGET_BIT for each of its textures that holds something by now
    int32_t shadow_maps_made, shadow_masks_made;
    const VisibleLight *event_light; // while a light's event fires
    LightTree light_tree;            // built for the first lit draw
    LightList reaching;              // the lights of the draw being planned
    const DrawLighting *last_lighting;
    Map lights_2d; // Lights2d by rendering layers
} ViewState;

typedef struct Planner {
    Plan *plan;
    const Scene *scene;
    Diagnostics *diagnostics;
    Arena *arena;  // the plan's
    Arena scratch; // freed when the plan is built
    bool failed;   // an error has been reported
    bool halted;   // and there is no use in looking for more

    const View *view; // NULL outside cameras
    ViewState state;
    const View *last_depth_view; // the maker of _LastCameraDepthTexture in this frame; or NULL

    Map globals;                 // Global by name
    uint64_t texture_generation; // goes up whenever a shader's sampler may change its meaning
    Map material_reads;          // valid for one generation
    LIST(const Command *) open_samples;
} Planner;

// Appends a step of the current view.
void add_step(Planner *planner, Step step);

// Reports an error. Always false.
bool planner_fail(Planner *planner, DiagnosticId id, Location location, const char *format, ...)
    PRINTF_LIKE(4, 5);
// For a failure that is already reported, or that is a lack of memory.
void planner_halt(Planner *planner);

// Adds a resource to a list in the plan, unless it is TARGET_NONE or already there.
void add_resource(Planner *planner, Resources *list, Resource resource);
void add_resources(Planner *planner, Resources *list, Resources more);
Resources one_resource(Planner *planner, Resource resource);
