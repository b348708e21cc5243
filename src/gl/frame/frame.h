// The state of one plan's execution, which every pass works on.
//
// A draw is set up in this order: bind targets, use a program, set uniforms, apply state, draw.
// Sampling a texture may copy or clear behind the scenes, which keeps all of that but the state.
#pragma once

#include "gl/device/state.h"
#include "gl/frame/environment.h"
#include "gl/frame/history.h"
#include "text/font_cache.h"

// What a view makes besides its picture.
typedef enum ViewTexture {
    VIEW_DEPTH,
    VIEW_DEPTH_NORMALS,
    VIEW_MOTION_VECTORS,
    VIEW_GBUFFER0,
    VIEW_GBUFFER1,
    VIEW_GBUFFER2,
    VIEW_GBUFFER3,
    VIEW_LAYERS, // each G-buffer pixel's layer, when a light has a culling mask
    VIEW_REFLECTIONS,
    VIEW_OPAQUE_TEXTURE,
    VIEW_SHADOW_MAPS,  // a layer for each light
    VIEW_SHADOW_MASKS, // likewise
    VIEW_LIGHTS_2D,    // a layer for each blend style of each set
    VIEW_EFFECTS,      // the picture in half floats, on its way from one effect to the next
    VIEW_BLOOM,        // the glow, until the program that adds it runs
    VIEW_OCCLUSION,    // how much light reaches each pixel, when lighting applies ambient occlusion
    VIEW_SPARE_DEPTH,  // a depth buffer for passes that must not touch the others
    VIEW_EYE_DEPTH,    // these three exist only to be saved
    VIEW_NORMALS,
    VIEW_OBJECT_IDS,
    VIEW_TEXTURE_COUNT
} ViewTexture;

// What a stack draws into.
typedef struct StackSurface {
    const Stack *stack; // the last to use it
    bool open;          // holds what its target does not yet
    Target color, depth;
} StackSurface;

typedef struct PutOffClear {
    const Step *clear;     // or NULL
    const Step *first_use; // the step that it must precede
} PutOffClear;

typedef struct LiveTemporary {
    const Temporary *temporary; // NULL before its get and after its release
    const View *view;           // that made it; or NULL
    Target color, depth;
    LIST(size_t) globals; // the indices of those that were ever set to it
} LiveTemporary;

// What the fragments of a mesh become.
typedef enum MeshOutput {
    OUTPUT_COLOR,
    OUTPUT_GBUFFER,
    OUTPUT_DEPTH,
    OUTPUT_EYE_DEPTH,
    OUTPUT_DEPTH_NORMALS,
    OUTPUT_MOTION,
    OUTPUT_OBJECT_ID,
    OUTPUT_COUNT, // adds 1 to red, and to green when not blending
} MeshOutput;

// How the STEP_DRAWs that follow a pass or a command are drawn.
typedef struct Drawing {
    MeshOutput output;
    bool shadow_map;   // and not a camera's depth, which the same passes draw
    bool clamp_depth;  // casters between a directional light and its near plane still cast
    bool at_far_plane; // a sky: shader files draw there, whatever depth they give
} Drawing;

typedef struct Frame {
    Device *device;
    History *history;
    EnvironmentCache *environment;
    FontCache *font;
    const Plan *plan;
    const Scene *scene;
    Arena arena;

    const View *view; // NULL outside cameras
    const Eye *eye;   // the matrices in force
    StackSurface surface;
    PutOffClear put_off;
    Target textures[VIEW_TEXTURE_COUNT];
    LiveTemporary *temporaries;          // by Temporary.index
    const Temporary **named_temporaries; // the newest by index in Scene.globals; NULL before any
    struct Grab *grabs;                  // see grabs.h
    LIST(Target) scratch;
    Target unreversed_depth; // a copy of Targets.unreversed_of
    // Whose textures shaders see: the light of the event that is firing, else the view's first.
    const VisibleLight *shadow_map_light, *shadow_mask_light;
    bool shadow_map_is_kept; // the one whose steps are running, so they need not draw
    bool view_is_dense; // so flat uniforms would cost its triangles more than they save its pixels
    Drawing drawing;
    Occluders occluders; // of the pass or the command that is drawing
    Target shown;        // what the last step drew to, when that was not the camera's target
    bool observed;       // the picture may be read between steps
    float exposure;      // what the view's auto exposure measured

    bool environment_ready;
    LIST(const VisibleLight *) block_lights; // what the lights block holds
} Frame;

// A target of undefined contents that goes back to the pool when the step ends.
bool frame_scratch(Frame *frame, Target *target);
void frame_release_scratch(Frame *frame);

// The camera's colour and depth; outside cameras, the screen's.
bool frame_camera_attachments(Frame *frame, Attachments *attachments);
bool frame_bind_camera(Frame *frame);
void frame_bind(Frame *frame, const Attachments *attachments);

// Fills the view block, with `eye` in place of the camera's matrices.
void frame_set_eye(Frame *frame, const Eye *eye);

// Uses a program that covers the viewport, at the far plane. Its fragment shader gets `v_uv`.
bool fullscreen_use(Frame *frame, const char *fragment, Features features,
                    const char *const *feature_names);
void fullscreen_draw(Frame *frame, BlendMode blend);
// Only where the bound depth has a surface. A `discard` would not spare llvmpipe the rest.
void fullscreen_draw_on_surfaces(Frame *frame, BlendMode blend);
// For when state_apply has been called.
void fullscreen_draw_as_set(Frame *frame);

// Draws the unit square of quad_vertex.glsl, with the state as set.
void quad_draw(Frame *frame);
