/* urprender: Unity's camera pipeline without Unity, a GPU or a display.
 *
 *     context -> scene -> frame: plan, then trace, or render and read back
 *
 * STEP BY STEP
 *
 * 1. Make a context, and keep it for all your scenes. It holds the renderer and the asset cache.
 *
 *        UrpContext *context = urp_context_create(URP_BACKEND_AUTO, 0);
 *
 * 2. Load a JSON scene, a model, or a Unity scene or prefab.
 *
 *        UrpScene *scene;
 *        UrpStatus status = urp_scene_load(context, "Assets/Level.unity", NULL, &scene);
 *
 * 3. After each call that returns a UrpStatus, read its errors and warnings.
 *
 *        const UrpMessage *message;
 *        for (size_t i = 0; (message = urp_context_message(context, i)); i++)
 *            fputs(message->formatted, stderr);
 *
 * 4. Look for mistakes in the scene, and ask for the buffers that you want besides the colour.
 *
 *        urp_scene_check(scene, 0);
 *        urp_scene_request_buffer(scene, "eye_depth", NULL);
 *
 * 5. Plan a frame. The plan lists every camera, pass and draw, and needs no GL.
 *
 *        UrpFrame *frame = urp_frame_create(context, 0);
 *        urp_frame_plan(frame, scene, 0);
 *
 * 6. Render it, then read the pixels or encode them.
 *
 *        urp_frame_render(frame);
 *        const UrpImage *depth = urp_frame_buffer(frame, 0);
 *        UrpBytes png;
 *        urp_picture_encode(context, urp_frame_picture(frame), URP_IMAGE_PNG, 0, &png);
 *        fwrite(png.data, 1, png.size, file);
 *
 * 7. Repeat from 5 for other frames and from 2 for other scenes. Destroy the context last.
 *
 *        urp_frame_destroy(frame);
 *        urp_scene_destroy(scene);
 *        urp_context_destroy(context);
 *
 * RULES
 *
 * Handles are opaque, enumerations only gain values, and structs only gain fields at their end, so
 * a program keeps working with later versions of the library. A struct that you fill in starts
 * with `size`: set that to its sizeof, and leave what you do not need zero.
 *
 * A context, with all that was made from it, serves one thread at a time. Contexts are independent.
 * The library prints nothing, writes no file and never ends the process. It leaves the calling
 * thread's GL context alone, and your locale has no effect on it. Strings are UTF-8.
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

/* The contents of a file. They belong to the context, and are valid until the next call on it that
 * gives UrpBytes has returned. A NUL follows them, so text is a C string. Empty after a failure. */
typedef struct UrpBytes {
    const char *data;
    size_t size;
} UrpBytes;

/* The version of the library in use, such as "0.2.0". */
URP_API const char *urp_version(void);

/* ---- Contexts ---- */

typedef enum UrpBackend {
    URP_BACKEND_AUTO, /* OSMesa, or EGL where that is absent */
    URP_BACKEND_OSMESA,
    URP_BACKEND_EGL,
    URP_BACKEND_NONE /* plans and traces only, which lets scenes load faster */
} UrpBackend;

/* Loads no GL library yet. Assets are decoded, and PNGs encoded, on up to `threads` threads; 0
 * means one for each usable CPU. NULL when memory runs out. */
URP_API UrpContext *urp_context_create(UrpBackend backend, unsigned threads);
/* Destroy its scenes and frames first. Each destroy function accepts NULL. */
URP_API void urp_context_destroy(UrpContext *context);

/* Confines every read of later loads to `folder`, symbolic links included. NULL lifts that. */
URP_API UrpStatus urp_context_set_asset_root(UrpContext *context, const char *folder);
/* Switches off the warning with this id, such as "priority-tie". */
URP_API UrpStatus urp_context_disable_rule(UrpContext *context, const char *id);

/* Findings that the baseline file at `path` records are no longer reported. NULL lifts that. */
URP_API UrpStatus urp_context_set_baseline(UrpContext *context, const char *path);

/* What a project's configuration file is called, in the project's folder or one above it. */
#define URP_CONFIG_NAME "urprender.config.json"

/* One of a configuration file's `options`, spelled as for the command line. */
typedef struct UrpSetting {
    const char *name;  /* such as "--size" */
    const char *value; /* NULL for a switch */
} UrpSetting;

/* Reads a configuration file, in place of any earlier one; NULL leaves none. Its `rules` then apply
 * to messages, its `exclude` to urp_folder_list and its `additive` to loads. */
URP_API UrpStatus urp_context_configure(UrpContext *context, const char *path);
/* That file's `options`, which are yours to apply. NULL past the last one. */
URP_API const UrpSetting *urp_context_setting(const UrpContext *context, size_t index);
/* The JSON Schema of configuration files. */
URP_API UrpStatus urp_config_schema(UrpContext *context, UrpBytes *json);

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
    bool is_note;          /* a warning that may not hold, and should fail nothing */
    const char *object;    /* the name of the camera or object concerned; or NULL */
} UrpMessage;

/* NULL past the last one. Valid until the next call on the context, this one included. */
URP_API const UrpMessage *urp_context_message(UrpContext *context, size_t index);

/* For a warning that you raise yourself, such as "blank-reference": whether the context's rules and
 * baseline let it be reported. Sets is_note where a rule says so. */
URP_API bool urp_context_reports(UrpContext *context, UrpMessage *message);

/* ---- Scenes ---- */

/* The JSON Schema of the scene format. */
URP_API UrpStatus urp_scene_schema(UrpContext *context, UrpBytes *json);

/* Whether the name ends as that of a JSON scene, a model, or a Unity scene or prefab does. */
URP_API bool urp_path_is_scene(const char *path);

/* The scenes of a folder, as paths from it, in a list that ends with NULL and is valid until the
 * context's next listing. A Unity project gives those enabled in its Build Settings, or all when
 * it lists none or `all_scenes` is set. Any other folder gives the scenes and models under it. */
URP_API UrpStatus urp_folder_list(UrpContext *context, const char *folder, bool all_scenes,
                                  const char *const **paths);

/* Loads a JSON scene, a model, or a Unity scene or prefab. `overrides` is NULL or a list of
 * "KEY=JSON" strings that ends with NULL. *scene is NULL after a failure. */
URP_API UrpStatus urp_scene_load(UrpContext *context, const char *path,
                                 const char *const *overrides, UrpScene **scene);
/* Loads JSON text as though it had been read from `path`. */
URP_API UrpStatus urp_scene_parse(UrpContext *context, const char *json, size_t length,
                                  const char *path, const char *const *overrides, UrpScene **scene);

/* In the axes of a model's file. */
typedef enum UrpUpAxis {
    URP_UP_DEFAULT,
    URP_UP_X,
    URP_UP_Y,
    URP_UP_Z,
    URP_UP_NEGATIVE_X,
    URP_UP_NEGATIVE_Y,
    URP_UP_NEGATIVE_Z
} UrpUpAxis;

typedef struct UrpLoadOptions {
    size_t size;
    UrpBytes json;                /* loaded in place of the file, unless its data is NULL */
    const char *const *overrides; /* as for urp_scene_load */
    const char *const *additive;  /* Unity scenes to load into this one; ends with NULL */
    const char *camera;  /* draws alone with its stack, active or not, over the whole screen */
    const char *blender; /* the program that converts .blend files; NULL leaves them out */

    /* Each of these puts a framed camera in place of the scene's, so none goes with `camera`. */
    bool has_view;
    float azimuth, elevation; /* degrees; 0, 0 is the front, and elevation 90 is above */
    const char *focus;        /* the object or model node to frame; NULL for everything */
    UrpUpAxis up;
    bool orthographic;
    /* At most one of these three, which make a frame of each view. */
    int32_t turntable;      /* views in one turn, from the azimuth on */
    const char *views_file; /* a JSON list of views */
    int32_t view_count;     /* views sampled around the subject from `seed` */
    uint64_t seed;

    const char *hdri; /* a panorama that lights the scene */
    bool ground;      /* adds a floor that shows only the shadows on it */
    bool has_time;
    float time;          /* holds every clip at this many seconds */
    const char *clip;    /* played by each model that has it */
    const char *variant; /* of materials, shown by each model that has it */
} UrpLoadOptions;

/* Loads with more choices. `options` may be NULL. */
URP_API UrpStatus urp_scene_open(UrpContext *context, const char *path,
                                 const UrpLoadOptions *options, UrpScene **scene);
/* Frames keep the pixels they have rendered from it, but need a new plan for anything else. */
URP_API void urp_scene_destroy(UrpScene *scene);

/* The scene's own length. Later frames can be planned too. */
URP_API int32_t urp_scene_frame_count(const UrpScene *scene);

/* The files that loading read besides the input itself; some may repeat. NULL past the last. */
URP_API const char *urp_scene_file(const UrpScene *scene, size_t index);

/* The scene in the JSON format, with asset paths that hold for a file at `path`. Meshes and other
 * bulk data of an import go in side files; for the path "-" they are written into the JSON. */
URP_API UrpStatus urp_scene_convert(UrpScene *scene, const char *path, UrpBytes *json);
/* A side file of the scene's latest conversion: its path from the folder of `path`, and its
 * contents. NULL past the last one. Both last until the scene's next conversion, or its end. */
URP_API const char *urp_scene_side_file(const UrpScene *scene, size_t index, UrpBytes *contents);

/* What the scene holds, and all that is not reproduced: as text for a person, or as JSON. */
URP_API UrpStatus urp_scene_inspect(UrpScene *scene, bool as_json, UrpBytes *description);

/* What changed between two scenes of one context, a line for each change. Empty for none. */
URP_API UrpStatus urp_scene_changes(UrpScene *before, UrpScene *after, UrpBytes *lines);
/* A hash of the files that the scene was loaded from, as they are now. Copies of a project give the
 * same one, and with the same options then give the same pictures. */
URP_API UrpStatus urp_scene_digest(UrpScene *scene, uint8_t digest[16]);

/* The kinds of buffer. The list ends with NULL. */
URP_API const char *const *urp_buffer_kinds(void);
/* Asks later plans for a buffer. `kind` is spelled as for --save, such as "eye_depth". `name` is a
 * camera or, for "texture", a render texture; NULL means the last base camera on the screen.
 * Buffers are numbered from 0 in the order asked for. */
URP_API UrpStatus urp_scene_request_buffer(UrpScene *scene, const char *kind, const char *name);

/* Looks for mistakes in the camera set-up, over the scene's frames and up to `last_frame` if that
 * is later. Findings are warnings: they leave the status URP_OK. Needs no GL. */
URP_API UrpStatus urp_scene_check(UrpScene *scene, int32_t last_frame);

/* ---- Frames ---- */

typedef enum UrpFrameFlag {
    URP_FRAME_ALPHA = 1,            /* colour keeps its alpha, straight; otherwise it is opaque */
    URP_FRAME_POISON = 2,           /* an uninitialized colour buffer holds magenta */
    URP_FRAME_TIME_STEPS = 4,       /* for URP_TRACE_CHROME */
    URP_FRAME_MEASURE_OVERDRAW = 8, /* for urp_frame_mean_overdraw */
    URP_FRAME_IDS_PER_NODE = 16,    /* each node of a model has an id of its own */
    URP_FRAME_TRANSPARENT_DEPTH =
        32 /* eye depth and normals count transparent surfaces, as ids do */
} UrpFrameFlag;

/* `flags` is UrpFrameFlag values joined with |. NULL when memory runs out. */
URP_API UrpFrame *urp_frame_create(UrpContext *context, unsigned flags);
URP_API void urp_frame_destroy(UrpFrame *frame);

/* Works out the steps of frame `number`, which counts from 0. Needs no GL. */
URP_API UrpStatus urp_frame_plan(UrpFrame *frame, UrpScene *scene, int32_t number);
/* The plan has one step for each line of its trace at level URP_TRACE_DRAWS. */
URP_API size_t urp_frame_step_count(const UrpFrame *frame);

typedef enum UrpTraceFormat { URP_TRACE_JSONL, URP_TRACE_TEXT, URP_TRACE_CHROME } UrpTraceFormat;
typedef enum UrpTraceLevel {
    URP_TRACE_CAMERAS,
    URP_TRACE_PASSES,
    URP_TRACE_DRAWS,
    URP_TRACE_LIGHTING /* the draws, with the pass, lights and probes of each */
} UrpTraceLevel;

/* The planned frame's trace. *text is valid until the frame is next traced, or destroyed. */
URP_API UrpStatus urp_frame_trace(UrpFrame *frame, UrpTraceFormat format, UrpTraceLevel level,
                                  const char **text);

/* World space is Unity's: left-handed, +Y up. View space looks down -Z, and clip space is GL's. */
typedef struct UrpCamera {
    const char *name;
    int32_t viewport[4];   /* x, y, width, height; pixels from the target's bottom left */
    int32_t width, height; /* of its saved buffers: the viewport's, times any render scale */
    bool orthographic;
    float near_clip, far_clip;
    float position[3];
    float view[16], projection[16]; /* column-major */
    float fx, fy, cx, cy;           /* pixels from the top left corner of its saved buffers */
} UrpCamera;

/* A camera as it last appears in the planned frame; NULL names the last base camera on the screen.
 * *camera is valid until this is next called on the frame, or the plan is gone. */
URP_API UrpStatus urp_frame_camera(UrpFrame *frame, const char *name, const UrpCamera **camera);

/* The name of what has this value in the planned frame's "object_ids". NULL when nothing has. */
URP_API const char *urp_frame_object_name(const UrpFrame *frame, uint32_t id);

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

/* ---- Pictures ----
 * Pixels, with what an encoder must know of their meaning. These calls take any context, so a
 * thread that has one of its own can encode a frame while the frame's context draws another. */

typedef struct UrpPicture UrpPicture;

/* As urp_frame_color and urp_frame_buffer. The frame owns what they return. */
URP_API const UrpPicture *urp_frame_picture(UrpFrame *frame);
URP_API const UrpPicture *urp_frame_buffer_picture(const UrpFrame *frame, size_t index);

/* Reads an image file at its full depth. *picture is yours to destroy, or NULL after a failure. */
URP_API UrpStatus urp_picture_read(UrpContext *context, const char *path, UrpPicture **picture);
URP_API void urp_picture_destroy(UrpPicture *picture);
URP_API const UrpImage *urp_picture_image(const UrpPicture *picture);
/* Whether all its pixels are alike, as when nothing was drawn. */
URP_API bool urp_picture_is_blank(const UrpPicture *picture);

typedef enum UrpImageFormat {
    URP_IMAGE_PNG, /* floats become 16-bit samples, with their range in a text chunk */
    URP_IMAGE_EXR,
    URP_IMAGE_NPY,
    URP_IMAGE_JPEG, /* these two take only colours in bytes; JPEG drops alpha */
    URP_IMAGE_WEBP
} UrpImageFormat;

/* `quality` is for JPEG and WebP: from 1 to 100, or 0 for 90. At 100, WebP is lossless. */
URP_API UrpStatus urp_picture_encode(UrpContext *context, const UrpPicture *picture,
                                     UrpImageFormat format, int32_t quality, UrpBytes *file);

/* Allows what differs between CPUs and between versions of Mesa. */
#define URP_DEFAULT_THRESHOLD 0.02

typedef struct UrpDifference {
    double score;     /* the largest difference that four pixels of a 4x4 window reach, in 0..1 */
    int32_t x, y;     /* a pixel of that window, from the top left */
    size_t differing; /* pixels that differ at all */
} UrpDifference;

/* Compares RGBA pictures of one size. *difference is valid until the context's next comparison. */
URP_API UrpStatus urp_picture_compare(UrpContext *context, const UrpPicture *a, const UrpPicture *b,
                                      const UrpDifference **difference);
/* Draws `a` in faded grey, with differences above `threshold` in red and smaller ones in yellow.
 * *drawn is yours to destroy, or NULL after a failure. */
URP_API UrpStatus urp_picture_draw_difference(UrpContext *context, const UrpPicture *a,
                                              const UrpPicture *b, double threshold,
                                              UrpPicture **drawn);

/* ---- Files that cover many frames ----
 * Each frame gives a record, and a joiner makes one file of them. Records are plain bytes that
 * share no state, so other processes may make them. */

typedef enum UrpRecordKind {
    URP_RECORD_TRACE_JSONL,
    URP_RECORD_TRACE_TEXT,
    URP_RECORD_TRACE_CHROME,
    URP_RECORD_CAMERA,        /* matrices, intrinsics and object ids, as JSON */
    URP_RECORD_OVERDRAW_TEXT, /* these two need a render with URP_FRAME_MEASURE_OVERDRAW */
    URP_RECORD_OVERDRAW_JSON,
    URP_RECORD_TRANSFORMS,   /* NeRF's transforms.json */
    URP_RECORD_ANNOTATIONS,  /* COCO instances; needs a render with the camera's "object_ids" */
    URP_RECORD_CONTACT_SHEET /* a picture of thumbnails; needs a render */
} UrpRecordKind;

typedef struct UrpRecordOptions {
    size_t size;
    UrpRecordKind kind;
    UrpTraceLevel level; /* of a trace */
    const char *camera;  /* NULL for the last base camera on the screen */
    /* What the file calls the frame's picture: its path from the file's folder, or its caption. */
    const char *picture;
    UrpImageFormat format; /* of a contact sheet, as for urp_picture_encode */
    int32_t quality;
} UrpRecordOptions;

URP_API UrpStatus urp_frame_record(UrpFrame *frame, const UrpRecordOptions *options,
                                   UrpBytes *record);

typedef struct UrpJoiner UrpJoiner;

/* Takes the options that the records are made with. *joiner is NULL after a failure. */
URP_API UrpStatus urp_joiner_create(UrpContext *context, const UrpRecordOptions *options,
                                    UrpJoiner **joiner);
URP_API void urp_joiner_destroy(UrpJoiner *joiner);
/* Each gives the next part of the file, which may be empty. Finishing starts a new file. */
URP_API UrpStatus urp_joiner_add(UrpJoiner *joiner, UrpBytes record, UrpBytes *part);
URP_API UrpStatus urp_joiner_finish(UrpJoiner *joiner, UrpBytes *part);
/* Stands in for a frame that failed. A contact sheet shows an empty tile; other files, nothing. */
URP_API UrpStatus urp_joiner_add_gap(UrpJoiner *joiner, const char *caption);

/* ---- Results ----
 * What a run found, gathered for a person or a CI system. */

typedef struct UrpResults UrpResults;

/* `title` says what ran, such as "check". NULL when memory runs out; if it does so later, writing
 * fails. */
URP_API UrpResults *urp_results_create(UrpContext *context, const char *title);
URP_API void urp_results_destroy(UrpResults *results);

/* Copies a message from urp_context_message, of this process or another. */
URP_API void urp_results_add_message(UrpResults *results, const UrpMessage *message);

typedef enum UrpOutcome {
    URP_OUTCOME_PASSED,
    URP_OUTCOME_FAILED, /* a check or comparison found something */
    URP_OUTCOME_ERROR,  /* it could not be done */
    URP_OUTCOME_SKIPPED
} UrpOutcome;

/* What became of one input. */
typedef struct UrpCase {
    size_t size;
    const char *name;
    UrpOutcome outcome;
    double seconds;
    UrpBytes changes;                   /* from urp_scene_changes */
    UrpBytes before, after, difference; /* PNG files; each may be empty */
    double score;                       /* of the comparison */
} UrpCase;

/* Copies a case, which takes the messages added since the one before it. */
URP_API UrpStatus urp_results_add_case(UrpResults *results, const UrpCase *result);

typedef enum UrpResultsFormat {
    /* The messages alone: */
    URP_RESULTS_TEXT,
    URP_RESULTS_JSON,
    URP_RESULTS_GITHUB, /* workflow commands */
    URP_RESULTS_SARIF,
    /* The cases: */
    URP_RESULTS_JUNIT,
    URP_RESULTS_MARKDOWN,
    URP_RESULTS_HTML /* one offline page, with the pictures */
} UrpResultsFormat;

URP_API UrpStatus urp_results_write(UrpResults *results, UrpResultsFormat format, UrpBytes *file);
/* The warnings among the messages, as a baseline file that is to be kept at `path`. */
URP_API UrpStatus urp_results_write_baseline(UrpResults *results, const char *path, UrpBytes *file);

#ifdef __cplusplus
}
#endif

#endif
