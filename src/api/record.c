// What a planned frame says of itself: its trace, its cameras, and the records that joiners take.
#include "api/handles.h"

#include "api/overdraw_table.h"
#include "output/labels/annotations.h"
#include "output/labels/camera_json.h"
#include "output/labels/nerf.h"
#include "output/pictures/contact_sheet.h"
#include "output/trace/trace.h"

#include <string.h>

_Static_assert((int)URP_TRACE_CHROME == (int)TRACE_CHROME &&
                   (int)URP_RECORD_TRACE_CHROME == (int)TRACE_CHROME &&
                   (int)URP_TRACE_LIGHTING == (int)TRACE_LIGHTING,
               "the public enumerations are cast to the internal ones");

static bool record_trace(const UrpFrame *frame, TraceFormat format, UrpTraceLevel level,
                         Text *out) {
    if ((unsigned)format > TRACE_CHROME || (unsigned)level > URP_TRACE_LIGHTING) {
        return MISUSE(frame->context, "no such trace format or level; use those of the header");
    }
    const bool timed = frame->plan_drawn && (frame->flags & URP_FRAME_TIME_STEPS);
    trace_frame(out, frame->plan, format, (TraceLevel)level,
                timed ? frame->output.step_seconds : NULL);
    return true;
}

UrpStatus urp_frame_trace(UrpFrame *frame, UrpTraceFormat format, UrpTraceLevel level,
                          const char **text) {
    bool ok = frame_require_plan(frame, context_begin_call(frame->context));
    text_free(&frame->trace);
    if (ok) {
        trace_begin(&frame->trace, (TraceFormat)format);
        ok = record_trace(frame, (TraceFormat)format, level, &frame->trace);
        trace_end(&frame->trace, (TraceFormat)format);
    }
    ok = ok && !frame->trace.failed;
    *text = ok ? text_string(&frame->trace) : NULL;
    return context_end_call(frame->context, ok);
}

static UrpCamera describe_view(const View *view) {
    const Eye *eye = &view->eye;
    const Rect viewport = view->stack->viewport;
    const PixelIntrinsics intrinsics = view_intrinsics(view);
    UrpCamera camera = {
        .name = view->camera->node.name,
        .viewport = {viewport.x, viewport.y, viewport.width, viewport.height},
        .width = view->stack->surface.width,
        .height = view->stack->surface.height,
        .orthographic = eye->orthographic,
        .near_clip = eye->near,
        .far_clip = eye->far,
        .position = {eye->position.x, eye->position.y, eye->position.z},
        .fx = intrinsics.fx,
        .fy = intrinsics.fy,
        .cx = intrinsics.cx,
        .cy = intrinsics.cy,
    };
    memcpy(camera.view, eye->view.raw, sizeof camera.view);
    memcpy(camera.projection, eye->projection.raw, sizeof camera.projection);
    return camera;
}

static const Camera *find_camera(const UrpFrame *frame, const char *name) {
    return plan_resolve_camera(frame->plan->scene, name, &frame->context->diagnostics);
}

UrpStatus urp_frame_camera(UrpFrame *frame, const char *name, const UrpCamera **camera) {
    Diagnostics *diagnostics = context_begin_call(frame->context);
    const Camera *found = frame_require_plan(frame, diagnostics) ? find_camera(frame, name) : NULL;
    const View *view = found ? plan_require_view(frame->plan, found, diagnostics) : NULL;
    if (view) {
        frame->camera = describe_view(view);
    }
    *camera = view ? &frame->camera : NULL;
    return context_end_call(frame->context, view != NULL);
}

static bool record_camera(const UrpFrame *frame, const char *name, Text *out) {
    const Camera *camera = find_camera(frame, name);
    return camera && camera_json_frame(out, frame->plan, camera, &frame->context->diagnostics);
}

static bool record_overdraw(const UrpFrame *frame, OverdrawFormat format, Text *out) {
    if (!frame->plan_drawn || !(frame->flags & URP_FRAME_MEASURE_OVERDRAW)) {
        return MISUSE(frame->context,
                      "overdraw has not been measured; render with URP_FRAME_MEASURE_OVERDRAW");
    }
    overdraw_table_write(out, frame->plan, &frame->output, format);
    return true;
}

static const char *picture_name(const UrpRecordOptions *options) {
    return options->picture ? options->picture : "";
}

static bool record_transform(const UrpFrame *frame, const UrpRecordOptions *options, Text *out) {
    const Camera *camera = find_camera(frame, options->camera);
    return camera && nerf_frame(out, frame->plan, camera, picture_name(options),
                                &frame->context->diagnostics);
}

static bool record_annotations(const UrpFrame *frame, const UrpRecordOptions *options, Text *out) {
    const Camera *camera = find_camera(frame, options->camera);
    if (!camera) {
        return false;
    }
    const PlanOptions *planned = &frame->plan->options;
    for (size_t i = 0; frame->plan_drawn && i < planned->request_count; i++) {
        const UrpPicture *ids = urp_frame_buffer_picture(frame, i);
        if (ids && planned->requests[i].kind == BUFFER_OBJECT_IDS &&
            planned->requests[i].camera == camera) {
            return annotations_frame(out, frame->plan, camera, &ids->pixels, picture_name(options),
                                     &frame->context->diagnostics);
        }
    }
    return MISUSE(frame->context,
                  "annotations are made from the camera's ids; render the whole frame, with "
                  "\"object_ids\" requested");
}

static bool record_tile(UrpFrame *frame, const UrpRecordOptions *options, Text *out) {
    if (!frame->plan_drawn) {
        return MISUSE(frame->context, "there is no picture; render the frame first");
    }
    Pixels thumbnail = {0};
    const bool made = thumbnail_make(&urp_frame_picture(frame)->pixels, &thumbnail);
    if (made) {
        text_append_bytes(out, &(TileHeader){thumbnail.width, thumbnail.height},
                          sizeof(TileHeader));
        text_append_bytes(out, thumbnail.data,
                          pixels_row_bytes(&thumbnail) * (size_t)thumbnail.height);
        text_append(out, picture_name(options));
    }
    pixels_free(&thumbnail);
    return made;
}

static bool record(UrpFrame *frame, const UrpRecordOptions *options, Text *out) {
    switch (options->kind) {
    case URP_RECORD_TRACE_JSONL:
    case URP_RECORD_TRACE_TEXT:
    case URP_RECORD_TRACE_CHROME:
        return record_trace(frame, (TraceFormat)options->kind, options->level, out);
    case URP_RECORD_CAMERA:
        return record_camera(frame, options->camera, out);
    case URP_RECORD_OVERDRAW_TEXT:
        return record_overdraw(frame, OVERDRAW_TEXT, out);
    case URP_RECORD_OVERDRAW_JSON:
        return record_overdraw(frame, OVERDRAW_JSON, out);
    case URP_RECORD_TRANSFORMS:
        return record_transform(frame, options, out);
    case URP_RECORD_ANNOTATIONS:
        return record_annotations(frame, options, out);
    case URP_RECORD_CONTACT_SHEET:
        return record_tile(frame, options, out);
    }
    return MISUSE(frame->context, "%d is no UrpRecordKind; use one from the header",
                  (int)options->kind);
}

UrpStatus urp_frame_record(UrpFrame *frame, const UrpRecordOptions *options, UrpBytes *bytes) {
    Diagnostics *diagnostics = context_begin_call(frame->context);
    UrpRecordOptions copy;
    Text text = {0};
    const bool ok = context_copy_options(frame->context, &copy, sizeof copy, options) &&
                    frame_require_plan(frame, diagnostics) && record(frame, &copy, &text);
    return context_end_call_with(frame->context, ok, &text, bytes);
}
