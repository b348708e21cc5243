// What stands behind the public handles.
#pragma once

#include "urprender/urprender.h"

#include "api/gl_thread.h"
#include "check/check.h"
#include "gl/renderer.h"
#include "load/config/config.h"
#include "load/format/rebase.h"
#include "load/load.h"
#include "output/findings/baseline.h"
#include "output/pictures/buffer_png.h"

#include <locale.h>

struct UrpContext {
    UrpBackend backend;
    AssetCache *assets;
    UnityProjects projects;
    char *asset_root;
    CheckOptions rules;
    Config config;
    Baseline baseline;
    Arena listing; // behind the latest urp_folder_list

    GlThread gl_thread; // owns the next two fields while it is busy
    Renderer *renderer;
    Diagnostics start_faults; // of making the renderer
    bool starting;            // those have not been collected yet
    UrpDriver driver;

    locale_t host_locale;    // the calling thread's, while a call runs
    Diagnostics diagnostics; // of the latest call
    bool lost_messages;      // memory ran out in recording them
    UrpMessage message;
    Text formatted;
    Text bytes; // behind the latest UrpBytes
    UrpDifference difference;
};

struct UrpScene {
    UrpContext *context;
    LoadedScene *loaded;
    Diagnostics load_warnings;
    RebasedScene converted; // by the latest urp_scene_convert
    LIST(BufferRequest) requests;
    struct UrpFrame *planned; // the frames that hold a plan of it
    Arena arena;
};

struct UrpPicture {
    Pixels pixels; // a frame's pictures borrow them from its output
    UrpImage image;
    bool is_buffer; // saved from a camera, with:
    BufferMeaning meaning;
    bool keeps_alpha;
};

struct UrpFrame {
    UrpContext *context;
    unsigned flags;

    Plan *plan;
    UrpScene *scene;
    struct UrpFrame *next_planned;
    Text trace, report;
    UrpCamera camera;

    bool rendered;   // `output` holds pixels
    bool plan_drawn; // and they are this plan's
    FrameOutput output;
    UrpPicture *buffers; // by request; like `output`, they outlive the plan
    size_t buffer_count;
    Arena arena;

    UrpPicture color; // of output.color; empty until it is first asked for
};

// Every public function that returns a status starts and ends with these, and calls no other that
// does. Between them the thread is in the "C" locale.
Diagnostics *context_begin_call(UrpContext *context);
UrpStatus context_end_call(UrpContext *context, bool ok);
// Ends a call that has made `text`, which the context takes over.
UrpStatus context_end_call_with(UrpContext *context, bool ok, Text *text, UrpBytes *bytes);

// Ends a call that has made `tree`, or NULL after a failure. Frees it.
UrpStatus context_end_call_with_tree(UrpContext *context, cJSON *tree, UrpBytes *json);

// Reports a call that is wrong. Always false.
#define MISUSE(context, ...)                                                                       \
    diagnose(&(context)->diagnostics, DIAG_USAGE, (Location){0}, __VA_ARGS__)

// Copies a struct that starts with its size, and zeroes the fields that the caller's version lacks.
bool context_copy_options(UrpContext *context, void *copy, size_t size, const void *given);

// Makes the renderer if need be, and runs `work` on its thread. False after an error.
typedef bool RendererWork(Renderer *renderer, void *argument, Diagnostics *diagnostics);
bool context_use_renderer(UrpContext *context, RendererWork *work, void *argument);
void context_close_renderer(UrpContext *context);

// Takes out of `found` what the context has been told not to report.
void context_filter(UrpContext *context, Diagnostics *found);

// Adds the findings of urp_scene_check to `found`.
bool scene_check(const UrpScene *scene, int32_t last_frame, Diagnostics *found);

// A picture of colours over these pixels.
UrpPicture picture_of(Pixels pixels, bool keeps_alpha);

// False, with an error, when the frame has no plan.
bool frame_require_plan(const UrpFrame *frame, Diagnostics *diagnostics);
// Frees the frame's plan, if it has one.
void frame_drop_plan(UrpFrame *frame);

// Appends the picture as a file.
bool picture_encode(UrpContext *context, const UrpPicture *picture, UrpImageFormat format,
                    int32_t quality, Text *out);

// A contact sheet's record is this, then the thumbnail's RGB bytes, then its caption.
typedef struct TileHeader {
    int32_t width, height;
} TileHeader;
