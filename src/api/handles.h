// What stands behind the public handles. The CLI looks here for what the API does not offer.
#pragma once

#include "urprender/urprender.h"

#include "check/check.h"
#include "gl/renderer.h"
#include "load/load.h"
#include "output/buffer_png.h"

#include <pthread.h>
#include <semaphore.h>

// A renderer being made on a thread of its own, which owns the last two fields until it is joined.
typedef struct Preload {
    bool running;
    pthread_t thread;
    sem_t may_end;
    Renderer *renderer;
    Diagnostics diagnostics;
} Preload;

struct UrpContext {
    UrpBackend backend;
    AssetCache *assets;
    char *asset_root;
    CheckOptions rules;

    Preload preload;
    Renderer *renderer;
    UrpDriver driver;

    Diagnostics diagnostics; // of the latest call
    UrpMessage message;
    Text formatted;
};

struct UrpScene {
    UrpContext *context;
    LoadedScene *loaded;
    Diagnostics load_warnings;
    LIST(BufferRequest) requests;
    struct UrpFrame *planned; // the frames that hold a plan of it
    Arena arena;
};

typedef struct FrameBuffer {
    const Pixels *pixels;
    UrpImage image;
    BufferMeaning meaning;
} FrameBuffer;

struct UrpFrame {
    UrpContext *context;
    unsigned flags;

    Plan *plan;
    UrpScene *scene;
    struct UrpFrame *next_planned;
    Text trace, report;

    bool rendered;   // `output` holds pixels
    bool plan_drawn; // and they are this plan's
    FrameOutput output;
    FrameBuffer *buffers; // by request; like `output`, they outlive the plan
    size_t buffer_count;
    Arena arena;

    UrpImage color; // of output.color; empty until it is first asked for
};

// Every public function that returns a status starts and ends with these.
Diagnostics *context_begin_call(UrpContext *context);
UrpStatus context_end_call(UrpContext *context, bool ok);

// Waits for a preload, or makes the renderer now. NULL after an error.
Renderer *context_renderer(UrpContext *context);

// False, with an error, when the frame has no plan.
bool frame_require_plan(const UrpFrame *frame, Diagnostics *diagnostics);
// Frees the frame's plan, if it has one.
void frame_drop_plan(UrpFrame *frame);
// By step; NULL unless the plan has been drawn with URP_FRAME_TIME_STEPS.
const double *frame_step_seconds(const UrpFrame *frame);
