// Joins the records of frames into one file. Traces, cameras and tables pass straight through; the
// other kinds need all their records before they can write anything.
#include "api/handles.h"

#include "base/invariant.h"
#include "output/labels/annotations.h"
#include "output/labels/camera_json.h"
#include "output/labels/nerf.h"
#include "output/pictures/contact_sheet.h"
#include "output/trace/trace.h"

#include <stdlib.h>
#include <string.h>

struct UrpJoiner {
    UrpContext *context;
    UrpRecordOptions options; // its strings are not kept
    bool begun;               // the file's opening has been given out
    LIST(const char *) parts; // of annotations or transforms
    LIST(ContactTile) tiles;
    Arena arena;
};

UrpStatus urp_joiner_create(UrpContext *context, const UrpRecordOptions *options,
                            UrpJoiner **joiner) {
    context_begin_call(context);
    UrpRecordOptions copy;
    bool ok = context_copy_options(context, &copy, sizeof copy, options);
    if (ok && (unsigned)copy.kind > URP_RECORD_CONTACT_SHEET) {
        ok = MISUSE(context, "%d is no UrpRecordKind; use one from the header", (int)copy.kind);
    }
    *joiner = ok ? malloc(sizeof **joiner) : NULL;
    if (*joiner) {
        **joiner = (UrpJoiner){.context = context, .options = copy};
    }
    return context_end_call(context, *joiner != NULL);
}

void urp_joiner_destroy(UrpJoiner *joiner) {
    if (joiner) {
        arena_free(&joiner->arena);
        free(joiner);
    }
}

static bool is_trace(UrpRecordKind kind) {
    return kind <= URP_RECORD_TRACE_CHROME;
}

static void begin_file(UrpJoiner *joiner, Text *out) {
    const UrpRecordKind kind = joiner->options.kind;
    if (!joiner->begun && is_trace(kind)) {
        trace_begin(out, (TraceFormat)kind);
    } else if (!joiner->begun && kind == URP_RECORD_CAMERA) {
        camera_json_begin(out);
    }
}

static bool keep_tile(UrpJoiner *joiner, UrpBytes record) {
    enum { CHANNELS = 3 };
    TileHeader header = {0};
    if (record.size >= sizeof header) {
        memcpy(&header, record.data, sizeof header);
    }
    const bool fits = header.width > 0 && header.width <= THUMBNAIL_SIDE && header.height > 0 &&
                      header.height <= THUMBNAIL_SIDE;
    const size_t size = fits ? (size_t)header.width * (size_t)header.height * CHANNELS : 0;
    if (!fits || record.size < sizeof header + size) {
        return MISUSE(joiner->context, "that is no record of a contact sheet; make it with "
                                       "urp_frame_record and the joiner's options");
    }
    const char *pixels = record.data + sizeof header;
    const ContactTile tile = {
        .thumbnail = {header.width, header.height, CHANNELS, PIXEL_BYTE,
                      .data = arena_copy(&joiner->arena, pixels, size)},
        .label = arena_strndup(&joiner->arena, pixels + size, record.size - sizeof header - size),
    };
    return tile.thumbnail.data && tile.label && LIST_ADD(&joiner->arena, joiner->tiles, tile);
}

static bool add(UrpJoiner *joiner, UrpBytes record, Text *out) {
    const UrpRecordKind kind = joiner->options.kind;
    if (kind == URP_RECORD_CONTACT_SHEET) {
        return keep_tile(joiner, record);
    }
    if (kind == URP_RECORD_ANNOTATIONS || kind == URP_RECORD_TRANSFORMS) {
        const char *part = arena_strndup(&joiner->arena, record.data, record.size);
        return part && LIST_ADD(&joiner->arena, joiner->parts, part);
    }
    begin_file(joiner, out);
    if (joiner->begun && kind == URP_RECORD_CAMERA) {
        camera_json_separator(out);
    }
    text_append_bytes(out, record.data, record.size);
    joiner->begun |= !out->failed;
    return true;
}

UrpStatus urp_joiner_add(UrpJoiner *joiner, UrpBytes record, UrpBytes *part) {
    context_begin_call(joiner->context);
    Text text = {0};
    return context_end_call_with(joiner->context, add(joiner, record, &text), &text, part);
}

UrpStatus urp_joiner_add_gap(UrpJoiner *joiner, const char *caption) {
    context_begin_call(joiner->context);
    bool ok = true;
    if (joiner->options.kind == URP_RECORD_CONTACT_SHEET) {
        const ContactTile tile = {.label = arena_strdup(&joiner->arena, caption)};
        ok = tile.label && LIST_ADD(&joiner->arena, joiner->tiles, tile);
    }
    return context_end_call(joiner->context, ok);
}

static bool write_sheet(const UrpJoiner *joiner, Text *out) {
    UrpContext *context = joiner->context;
    if (joiner->tiles.count == 0) {
        return MISUSE(context, "the contact sheet has no picture; add a record first");
    }
    Pixels sheet = {0};
    bool ok =
        contact_sheet_draw(joiner->tiles.items, joiner->tiles.count, &sheet, &context->diagnostics);
    if (ok) {
        const UrpPicture picture = picture_of(sheet, false);
        ok =
            picture_encode(context, &picture, joiner->options.format, joiner->options.quality, out);
    }
    pixels_free(&sheet);
    return ok;
}

static bool finish(UrpJoiner *joiner, Text *out) {
    Diagnostics *diagnostics = &joiner->context->diagnostics;
    begin_file(joiner, out);
    switch (joiner->options.kind) {
    case URP_RECORD_TRACE_JSONL:
    case URP_RECORD_TRACE_TEXT:
    case URP_RECORD_TRACE_CHROME:
        trace_end(out, (TraceFormat)joiner->options.kind);
        return true;
    case URP_RECORD_CAMERA:
        camera_json_end(out);
        return true;
    case URP_RECORD_OVERDRAW_TEXT:
    case URP_RECORD_OVERDRAW_JSON:
        return true;
    case URP_RECORD_TRANSFORMS:
        return nerf_join(out, joiner->parts.items, joiner->parts.count, diagnostics);
    case URP_RECORD_ANNOTATIONS:
        return annotations_join(out, joiner->parts.items, joiner->parts.count, diagnostics);
    case URP_RECORD_CONTACT_SHEET:
        return write_sheet(joiner, out);
    }
    UNREACHABLE();
}

UrpStatus urp_joiner_finish(UrpJoiner *joiner, UrpBytes *part) {
    context_begin_call(joiner->context);
    Text text = {0};
    const bool ok = finish(joiner, &text);
    arena_free(&joiner->arena);
    *joiner = (UrpJoiner){.context = joiner->context, .options = joiner->options};
    return context_end_call_with(joiner->context, ok, &text, part);
}
