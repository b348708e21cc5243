// A frame as plain data. The trace prints it, the checks inspect it and the renderer runs it.
#pragma once

#include "plan/instances.h"
#include "plan/step.h"

// A buffer to read back. Asking for it turns on the passes that make it.
typedef struct BufferRequest {
    BufferKind kind;
    const Camera *camera;         // of its last appearance; NULL for overdraw and texture
    const RenderTexture *texture; // BUFFER_TEXTURE
} BufferRequest;

typedef struct PlanOptions {
    bool poison_uninitialized;
    bool ids_per_node;      // each node of a model has an id of its own
    bool transparent_depth; // saved eye depth and normals count transparent surfaces, as ids do
    PoseDetail pose_detail; // only a plan with POSE_TO_DRAW can be drawn
    const BufferRequest *requests;
    size_t request_count;
} PlanOptions;

// A texture that was read while this frame had nothing in it.
typedef struct EmptyRead {
    TargetKind kind;          // TARGET_TEMPORARY stands for global textures too
    const char *name;         // as the reader spells it
    const View *view;         // NULL outside cameras
    const Material *material; // the reader; or NULL for:
    const Command *command;
} EmptyRead;

typedef struct Plan {
    Arena arena;
    const Scene *scene;
    int32_t frame;
    PlanOptions options; // with its own copy of the requests
    Pose pose;
    NodeInstances node_instances;
    LIST(const View *) views;
    LIST(Step) steps;
    LIST(EmptyRead) empty_reads;
    uint32_t temporary_count;
    // The picture depends on what the frame before left in a target, a shader global or
    // _LastCameraDepthTexture. When false, the frame may start from cleared targets.
    bool reads_past;
} Plan;

// Depends only on its arguments. NULL after an error, such as an impossible command or a request
// for a camera that does not draw. `scene` must outlive the plan.
Plan *plan_build(const Scene *scene, int32_t frame, const PlanOptions *options,
                 Diagnostics *diagnostics);

// Accepts NULL.
void plan_free(Plan *plan);

// Turns a kind and a name from --save into a request. A NULL name means the last base camera on the
// screen, or the only render texture.
bool plan_resolve_request(const Scene *scene, BufferKind kind, const char *name,
                          BufferRequest *request, Diagnostics *diagnostics);

// The camera called `name` or, for NULL, the last base camera on the screen. NULL after an error.
const Camera *plan_resolve_camera(const Scene *scene, const char *name, Diagnostics *diagnostics);

// The camera's last appearance. Reports an error and returns NULL when it does not draw.
const View *plan_require_view(const Plan *plan, const Camera *camera, Diagnostics *diagnostics);
