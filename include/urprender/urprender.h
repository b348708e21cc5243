/* urprender: Unity's camera pipeline without Unity, a GPU or a display.
 *
 *     context -> scene -> frame: plan, then trace, or render and read back
 *
 * Handles are opaque, enumerations only gain values, and the structs that the library hands out
 * only gain fields at their end, so a program keeps working with later versions of the library.
 *
 * A context, with its scenes and frames, serves one thread at a time. Contexts are independent.
 * The library prints nothing, writes no file and never ends the process. Strings are UTF-8.
 */
#ifndef URPRENDER_H
#define URPRENDER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define URP_API __attribute__((visibility("default")))

typedef struct UrpContext UrpContext; /* owns the asset cache and, once needed, the renderer */
typedef struct UrpScene UrpScene;
typedef struct UrpFrame UrpFrame; /* holds one frame at a time, and reuses its memory */

/* Numbered as the program's exit statuses. */
typedef enum UrpStatus { URP_OK = 0, URP_BAD_INPUT = 2, URP_SYSTEM_FAILED = 3 } UrpStatus;

/* The version of the library in use, such as "0.1.0". */
URP_API const char *urp_version(void);

/* ---- Contexts ---- */

typedef enum UrpBackend {
    URP_BACKEND_AUTO, /* OSMesa, or EGL where that is absent */
    URP_BACKEND_OSMESA,
    URP_BACKEND_EGL,
    URP_BACKEND_NONE /* plans and traces only, which lets scenes load faster */
} UrpBackend;

/* Loads no GL library yet. Assets are decoded on up to `threads` threads; 0 means one for each
 * usable CPU. NULL when memory runs out. */
URP_API UrpContext *urp_context_create(UrpBackend backend, unsigned threads);
/* Destroy its scenes and frames first. Each destroy function accepts NULL. */
URP_API void urp_context_destroy(UrpContext *context);

/* Confines every read of later loads to `folder`, symbolic links included. NULL lifts that. */
URP_API UrpStatus urp_context_set_asset_root(UrpContext *context, const char *folder);
/* Switches off the warning with this id, such as "priority-tie". */
URP_API UrpStatus urp_context_disable_rule(UrpContext *context, const char *id);

/* Optional: starts loading GL on another thread, to overlap with loading a scene. */
URP_API void urp_context_preload(UrpContext *context);

typedef struct UrpDriver {
    const char *backend, *renderer, *version;
} UrpDriver;

/* Loads GL, if need be, and describes it. The description lives as long as the context. */
URP_API UrpStatus urp_context_driver(UrpContext *context, const UrpDriver **driver);

/* ---- Messages ----
 * Each function that returns a UrpStatus replaces the context's messages with its own: the errors
 * that explain a failure, and any warnings. */

typedef struct UrpMessage {
    const char *id; /* stable, such as "unknown-key" */
    bool is_error;
    const char *file;      /* or NULL */
    uint32_t line, column; /* from 1; 0 when unknown */
    const char *path;      /* such as "cameras[1].stack[0]"; or NULL */
    const char *text;      /* the cause and the fix */
    const char *formatted; /* all of the above, as the program prints it, with a newline */
} UrpMessage;

/* NULL past the last one. Valid until the next call on the context, this one included. */
URP_API const UrpMessage *urp_context_message(UrpContext *context, size_t index);

/* ---- Scenes ---- */

/* Loads a JSON scene, a model, or a Unity scene or prefab. `overrides` is NULL or a list of
 * "KEY=JSON" strings that ends with NULL. *scene is NULL after a failure. */
URP_API UrpStatus urp_scene_load(UrpContext *context, const char *path,
                                 const char *const *overrides, UrpScene **scene);
/* Loads JSON text as though it had been read from `path`. */
URP_API UrpStatus urp_scene_parse(UrpContext *context, const char *json, size_t length,
                                  const char *path, const char *const *overrides, UrpScene **scene);
/* Frames keep the pixels they have rendered from it, but need a new plan for anything else. */
URP_API void urp_scene_destroy(UrpScene *scene);

/* The scene's own length. Later frames can be planned too. */
URP_API int32_t urp_scene_frame_count(const UrpScene *scene);

/* Asks later plans for a buffer. `kind` is spelled as for --save, such as "eye_depth". `name` is a
 * camera or, for "texture", a render texture; NULL means the last base camera on the screen.
 * Buffers are numbered from 0 in the order asked for. */
URP_API UrpStatus urp_scene_request_buffer(UrpScene *scene, const char *kind, const char *name);

/* Looks for mistakes in the camera set-up, over the scene's frames and up to `last_frame` if that
 * is later. Findings are warnings: they leave the status URP_OK. Needs no GL. */
URP_API UrpStatus urp_scene_check(UrpScene *scene, int32_t last_frame);

/* ---- Frames ---- */

typedef enum UrpFrameFlag {
    URP_FRAME_ALPHA = 1,           /* colour keeps its alpha, straight; otherwise it is opaque */
    URP_FRAME_POISON = 2,          /* an uninitialized colour buffer holds magenta */
    URP_FRAME_TIME_STEPS = 4,      /* for URP_TRACE_CHROME */
    URP_FRAME_MEASURE_OVERDRAW = 8 /* for urp_frame_mean_overdraw */
} UrpFrameFlag;

/* `flags` is UrpFrameFlag values joined with |. NULL when memory runs out. */
URP_API UrpFrame *urp_frame_create(UrpContext *context, unsigned flags);
URP_API void urp_frame_destroy(UrpFrame *frame);

/* Works out the steps of frame `number`, which counts from 0. Needs no GL. */
URP_API UrpStatus urp_frame_plan(UrpFrame *frame, UrpScene *scene, int32_t number);
/* The plan has one step for each line of its trace at level URP_TRACE_DRAWS. */
URP_API size_t urp_frame_step_count(const UrpFrame *frame);

typedef enum UrpTraceFormat { URP_TRACE_JSONL, URP_TRACE_TEXT, URP_TRACE_CHROME } UrpTraceFormat;
typedef enum UrpTraceLevel { URP_TRACE_CAMERAS, URP_TRACE_PASSES, URP_TRACE_DRAWS } UrpTraceLevel;

/* The planned frame's trace. *text is valid until the frame is next traced, or destroyed. */
URP_API UrpStatus urp_frame_trace(UrpFrame *frame, UrpTraceFormat format, UrpTraceLevel level,
                                  const char **text);

/* Draws the planned frame. The pixels depend only on the scene and the frame's number. */
URP_API UrpStatus urp_frame_render(UrpFrame *frame);
/* Draws up to and including `step`, which counts from 0; the colour is the target it drew to. */
URP_API UrpStatus urp_frame_render_until(UrpFrame *frame, size_t step);

/* The planned frame as a frame debugger in one HTML page. It draws the frame for itself, and leaves
 * the frame's own pixels alone. *html is valid until the frame's next report, or its end. */
URP_API UrpStatus urp_frame_report(UrpFrame *frame, const char **html);

/* ---- Reading back ----
 * These touch only the frame, so another thread may call them while the context draws a different
 * one. What they return is valid until the frame is next rendered, or destroyed. */

typedef enum UrpPixelType { URP_PIXEL_BYTE, URP_PIXEL_FLOAT } UrpPixelType;

/* Rows are tightly packed and row 0 is the top. */
typedef struct UrpImage {
    int32_t width, height, channels;
    UrpPixelType type;
    const void *data;
} UrpImage;

/* sRGB bytes, RGBA. NULL unless the last render succeeded. */
URP_API const UrpImage *urp_frame_color(UrpFrame *frame);
/* A requested buffer. NULL when there is none, or the render stopped before it was made. */
URP_API const UrpImage *urp_frame_buffer(const UrpFrame *frame, size_t index);
/* Writes to the screen's colour, divided by its pixels. */
URP_API double urp_frame_mean_overdraw(const UrpFrame *frame);

#ifdef __cplusplus
}
#endif

#endif
