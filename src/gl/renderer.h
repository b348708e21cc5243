// Runs plans on OpenGL. This is the only header of src/gl/ that other folders include.
#pragma once

#include "base/pixels.h"
#include "plan/plan.h"

typedef struct Renderer Renderer;

typedef enum Backend { BACKEND_AUTO, BACKEND_OSMESA, BACKEND_EGL } Backend;

// Loads the GL library and makes a context. That is slow, so it may run on a thread of its own
// while a scene loads. A renderer serves one thread at a time.
Renderer *renderer_create(Backend backend, Diagnostics *diagnostics);
// Accepts NULL.
void renderer_destroy(Renderer *renderer);

typedef struct DriverInfo {
    const char *backend, *renderer, *version;
} DriverInfo;

// The strings live as long as the renderer.
DriverInfo renderer_driver(const Renderer *renderer);

// Called after each step has run. Returning false fails the frame.
typedef bool StepObserver(void *context, Renderer *renderer, size_t step);

// A zeroed DrawOptions draws the whole frame and measures nothing.
typedef struct DrawOptions {
    bool stop_early; // run no step after `last_step`, and give the target it drew to as the colour
    size_t last_step;
    bool straight_alpha; // take the background's colour out of partly covered pixels
    bool time_steps;
    bool measure_overdraw; // implied by a request for BUFFER_OVERDRAW
    StepObserver *observer;
    void *observer_context;
} DrawOptions;

// What one pass or drawing command of objects or sky did to its camera's target.
typedef struct PassOverdraw {
    size_t step;
    uint64_t writes;  // each write to a pixel's colour
    uint64_t pixels;  // the pixels written at least once
    uint64_t covered; // of those, the ones a later camera cleared or drew over without blending
} PassOverdraw;

// A zeroed FrameOutput is empty. Passing the same one again reuses its memory.
typedef struct FrameOutput {
    Pixels color; // RGBA bytes, sRGB
    // One for each of the plan's requests; empty when an early stop came first. Bytes for
    // depth_normals, gbuffer0, gbuffer1 and 8-bit render textures, as stored; otherwise floats.
    LIST(Pixels) buffers;
    const double *step_seconds;  // by step, with time_steps
    LIST(PassOverdraw) overdraw; // with measure_overdraw
    double mean_overdraw;        // writes to the screen over its pixels; likewise
    Arena arena;
} FrameOutput;

// Draws the plan's frame. When it reads its past, first draws the earlier frames that the renderer
// has not just drawn, so ascending frames cost one draw each.
bool renderer_draw(Renderer *renderer, const Plan *plan, const DrawOptions *options,
                   FrameOutput *output, Diagnostics *diagnostics);

void frame_output_free(FrameOutput *output);

// For observers: the texture that the last step drew to, as RGBA bytes fit to look at. A camera's
// surface is shown in place on its target, and depth is stretched over the range in use.
bool renderer_view_current(Renderer *renderer, Pixels *pixels);
// For observers: a texture that is alive after the last step, as stored, in its own channels.
// A NULL render texture stands for the screen.
bool renderer_read_resource(Renderer *renderer, const Resource *resource, Pixels *pixels);
// Likewise, for a part that lies inside a texture that exists.
bool renderer_read_region(Renderer *renderer, const Resource *resource, Rect region,
                          Pixels *pixels);
