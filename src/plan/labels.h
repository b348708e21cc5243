// The words for the parts of a plan, shared by the trace, the findings and the report. Names from
// the scene come back as they are: escape them for wherever they go.
#pragma once

#include "plan/step.h"

// The trace's `event`.
const char *step_event_name(StepKind kind);
// A short name: that of the camera, pass, event, op or object, where the step has one.
const char *step_title(const Step *step);
// The camera that draws or is skipped; NULL outside cameras.
const Camera *step_camera(const Step *step);

// The object, canvas or light that is drawn.
const Node *draw_node(const Draw *draw);
// Canvases, halos and flares have no material in the scene, so they get a fixed name and queue.
const char *draw_material_name(const Draw *draw);
int32_t draw_queue(const Draw *draw);

// As a command spells it.
const char *target_kind_name(TargetKind kind);
const char *resource_name(Resource resource);
// "screen", or the render texture's name.
const char *target_name(const RenderTexture *target);
// The change to a scene that gives a camera this texture.
const char *how_to_turn_on(TargetKind kind);

// A clause that can follow "because".
const char *skip_reason_text(SkipReason reason);
// One word: "visible", "no_mesh", "inactive", "layer", "frustum", "shadows_only", "lod" or
// "replacement".
const char *visibility_name(Visibility visibility);
// A clause about an object, such as "it is outside the camera's frustum".
const char *visibility_text(Visibility visibility);
