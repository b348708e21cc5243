// Joins the records of frames into one file.
#include "api/handles.h"

#include "output/camera_json.h"
#include "output/trace.h"

#include <stdlib.h>

struct UrpJoiner {
    UrpContext *context;
    UrpRecordKind kind;
    size_t count; // of the records in this file
};

UrpJoiner *urp_joiner_create(UrpContext *context, UrpRecordKind kind) {
    UrpJoiner *joiner = (unsigned)kind <= URP_RECORD_OVERDRAW_JSON ? malloc(sizeof *joiner) : NULL;
    if (joiner) {
        *joiner = (UrpJoiner){.context = context, .kind = kind};
    }
    return joiner;
}

void urp_joiner_destroy(UrpJoiner *joiner) {
    free(joiner);
}

static bool is_trace(UrpRecordKind kind) {
    return kind <= URP_RECORD_TRACE_CHROME;
}

static void begin_file(UrpRecordKind kind, Text *out) {
    if (is_trace(kind)) {
        trace_begin(out, (TraceFormat)kind);
    } else if (kind == URP_RECORD_CAMERA) {
        camera_json_begin(out);
    }
}

UrpStatus urp_joiner_add(UrpJoiner *joiner, UrpBytes record, UrpBytes *part) {
    context_begin_call(joiner->context);
    Text text = {0};
    if (joiner->count == 0) {
        begin_file(joiner->kind, &text);
    } else if (joiner->kind == URP_RECORD_CAMERA) {
        camera_json_separator(&text);
    }
    text_append_bytes(&text, record.data, record.size);
    joiner->count += !text.failed;
    return context_end_call_with(joiner->context, true, &text, part);
}

UrpStatus urp_joiner_finish(UrpJoiner *joiner, UrpBytes *part) {
    context_begin_call(joiner->context);
    Text text = {0};
    if (joiner->count == 0) {
        begin_file(joiner->kind, &text);
    }
    if (is_trace(joiner->kind)) {
        trace_end(&text, (TraceFormat)joiner->kind);
    } else if (joiner->kind == URP_RECORD_CAMERA) {
        camera_json_end(&text);
    }
    joiner->count = 0;
    return context_end_call_with(joiner->context, true, &text, part);
}
