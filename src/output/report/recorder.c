#include "output/report/recorder.h"

#include "output/report/footprint.h"

// What optional pictures may take: a share of the page, and bytes read back, which bounds the time.
static const double optional_share = 0.55;
static const double optional_read_bytes = 4e9;
// The part of both that is there from the start. The rest comes evenly over the steps.
static const double head_start = 0.3;

enum {
    INDEX_ENTRY_BYTES = 12,     // about what a patch adds to the deflated index
    READ_COST_BYTES = 64 << 10, // a read's fixed cost, as the bytes that take as long
    MAX_WRITES = 5,             // the G-buffer and a depth buffer
    CHANGE_NOT_KNOWN = -1,      // also in page/data.js, as is:
    CHANGE_NOT_RECORDED = -2,
};

// One step being recorded.
typedef struct Visit {
    Recorder *recorder;
    size_t index;
    const Step *step;
    TextureReader *reader;
    void *context;
    ReportTexture *writes[MAX_WRITES];
    size_t write_count;
} Visit;

static Rect whole_of(const Timeline *timeline) {
    return (Rect){0, 0, timeline->width, timeline->height};
}

static Rect rect_around(Rect a, Rect b) {
    if (rect_is_empty(a) || rect_is_empty(b)) {
        return rect_is_empty(a) ? b : a;
    }
    const int32_t x = min_int(a.x, b.x);
    const int32_t y = min_int(a.y, b.y);
    return (Rect){x, y, max_int(a.x + a.width, b.x + b.width) - x,
                  max_int(a.y + a.height, b.y + b.height) - y};
}

static bool keep(Recorder *recorder, ReportTexture *texture, size_t step, Pixels *part, Rect region,
                 size_t *changed) {
    Timeline *timeline = &texture->timeline;
    if (timeline->width == 0) {
        timeline->stride = 1 << max_int(recorder->shrink - (part->type == PIXEL_BYTE), 0);
    }
    if (!timeline_update(timeline, &recorder->store, step, part, region, changed)) {
        return false;
    }
    recorder->over_budget = recorder->store.lines.length > recorder->budget;
    return !recorder->over_budget;
}

// Brings the timeline up to date: from all of the texture, or else from its unread part.
static bool capture(const Visit *visit, ReportTexture *texture, bool all, size_t *changed) {
    Recorder *recorder = visit->recorder;
    Pixels *read = &recorder->read;
    const Timeline *timeline = &texture->timeline;
    const Rect unread = texture->unread;
    texture->unread = (Rect){0};
    texture->lagging = false;
    *changed = 0;
    all |= timeline->width == 0 || texture->resource.kind == TARGET_CURRENT_ACTIVE;
    if (!all && rect_is_empty(unread)) {
        return true;
    }
    if (!visit->reader(visit->context, &texture->resource, all ? NULL : &unread, read)) {
        return false;
    }
    const Rect region = all ? (Rect){0, 0, read->width, read->height} : unread;
    const bool fits = !all || timeline->width == 0 || rect_equal(region, whole_of(timeline));
    return rect_is_empty(region) || !fits ||
           keep(recorder, texture, visit->index, read, region, changed);
}

// For a texture that the step does not write, which may have been filled before the frame.
static bool introduce(const Visit *visit, ReportTexture *texture) {
    size_t changed = 0;
    return texture && (texture->timeline.width > 0 || texture->resource.kind == TARGET_IMAGE ||
                       capture(visit, texture, true, &changed));
}

static bool add_write(Visit *visit, Resource resource) {
    ReportTexture *texture = textures_find(&visit->recorder->textures, resource, visit->step->view);
    for (size_t i = 0; i < visit->write_count; i++) {
        if (visit->writes[i] == texture) {
            return true;
        }
    }
    if (texture && visit->write_count < MAX_WRITES) {
        visit->writes[visit->write_count++] = texture;
    }
    if (resource.kind == TARGET_CAMERA) {
        visit->recorder->camera = texture;
    }
    return texture != NULL;
}

static bool is_pass(const Step *step, PassKind kind) {
    return step->kind == STEP_PASS && step->pass->kind == kind;
}

static bool list_writes(Visit *visit) {
    Recorder *recorder = visit->recorder;
    const Step *step = visit->step;
    if (is_pass(step, PASS_FINAL_BLIT)) {
        recorder->camera = textures_find_target(&recorder->textures, step->view);
        return recorder->camera && add_write(visit, recorder->camera->resource);
    }
    if (is_pass(recorder->parent, PASS_OBJECT_IDS)) {
        return add_write(visit, (Resource){.kind = TARGET_CURRENT_ACTIVE});
    }
    // Even a clear of nothing fills a new surface, from its target.
    bool ok = step->kind != STEP_CLEAR || add_write(visit, (Resource){.kind = TARGET_CAMERA});
    LIST_EACH (const Resource, written, step->writes) {
        if (written->kind != TARGET_GBUFFER) {
            ok = ok && add_write(visit, *written);
            continue;
        }
        for (TargetKind kind = TARGET_GBUFFER0; kind <= TARGET_GBUFFER3; kind++) {
            ok = ok && add_write(visit, (Resource){.kind = kind});
        }
    }
    return ok;
}

// Whether the next step carries on with the same targets, and so can stand in for this one.
static bool is_optional(const Step *step) {
    const Step *next = step + 1; // a plan ends with frame_end, which writes nothing
    if (next->kind == STEP_DRAW) {
        return true;
    }
    bool same = next->view == step->view && next->writes.count == step->writes.count &&
                (next->kind == STEP_COMMAND ||
                 (is_pass(step, PASS_DEFERRED_LIGHT) && is_pass(next, PASS_DEFERRED_LIGHT)));
    LIST_EACH (const Resource, written, step->writes) {
        same = same && resources_include(next->writes, *written);
    }
    return same;
}

static bool can_afford_optional(const Recorder *recorder, size_t index) {
    const double earned =
        head_start + (1 - head_start) * (double)index / (double)recorder->plan->steps.count;
    return (double)recorder->optional_stored < earned * optional_share * (double)recorder->budget &&
           (double)recorder->optional_read < earned * optional_read_bytes;
}

static void mark_unread(const Visit *visit, ReportTexture *texture) {
    const Step *step = visit->step;
    const Rect whole = whole_of(&texture->timeline);
    if (step->kind == STEP_DRAW) {
        texture->unread = rect_around(texture->unread,
                                      draw_footprint(&step->draw, visit->recorder->parent, whole));
    } else if (step->kind != STEP_COMMAND || step[1].kind != STEP_DRAW) {
        texture->unread = whole; // a command that has draws leaves the drawing to them
    }
}

// `change` counts the pixels that this step changed in the texture, where that is known.
static bool record_write(const Visit *visit, ReportTexture *texture, bool optional, bool afforded,
                         int64_t *change) {
    Recorder *recorder = visit->recorder;
    const bool is_new = texture->timeline.width == 0;
    mark_unread(visit, texture);
    if (optional && !afforded && !is_new) {
        texture->lagging = true;
        *change = CHANGE_NOT_RECORDED;
        return true;
    }
    const bool known = !texture->lagging && !is_new;
    const size_t stored = recorder->store.lines.length;
    size_t changed = 0;
    if (!capture(visit, texture, !optional, &changed)) {
        return false;
    }
    if (optional && !is_new) {
        recorder->optional_stored += recorder->store.lines.length - stored + INDEX_ENTRY_BYTES;
        recorder->optional_read +=
            READ_COST_BYTES + pixels_row_bytes(&recorder->read) * (size_t)recorder->read.height *
                                  (size_t)(texture->timeline.stride * texture->timeline.stride);
    }
    *change = known ? (int64_t)changed : CHANGE_NOT_KNOWN;
    return true;
}

// `change` is that of the first texture written, which becomes the current one.
static bool record_writes(Visit *visit, int64_t *change) {
    Recorder *recorder = visit->recorder;
    const bool optional = is_optional(visit->step);
    const bool afforded = can_afford_optional(recorder, visit->index);
    for (size_t i = visit->write_count; i-- > 0;) {
        if (!record_write(visit, visit->writes[i], optional, afforded, change)) {
            return false;
        }
    }
    // An effect may hand its picture straight to the next one and leave the camera's alone.
    if (is_pass(visit->step, PASS_EFFECT) && *change == 0) {
        visit->write_count = 0;
        if (!add_write(visit, (Resource){.kind = TARGET_CURRENT_ACTIVE}) ||
            !record_write(visit, visit->writes[0], false, true, change)) {
            return false;
        }
        *change = CHANGE_NOT_KNOWN;
    }
    recorder->current = visit->writes[0];
    return true;
}

// Commands leave the current target as it is, or set it. Other steps go back to the camera's.
static bool record_idle_step(const Visit *visit) {
    Recorder *recorder = visit->recorder;
    const Step *step = visit->step;
    if (step->kind != STEP_COMMAND) {
        recorder->current = recorder->camera;
    } else if (step->command->command->op == OP_SET_RENDER_TARGET &&
               step->command->dest.kind != TARGET_NONE) {
        Resource dest = step->command->dest;
        dest.kind = dest.kind == TARGET_GBUFFER ? TARGET_GBUFFER0 : dest.kind;
        recorder->current = textures_find(&recorder->textures, dest, step->view);
    }
    return introduce(visit, recorder->current);
}

static bool write_step(const Visit *visit, int64_t change) {
    Recorder *recorder = visit->recorder;
    JsonWriter *json = &recorder->step_list;
    json_open_object(json, NULL, JSON_COMPACT);
    json_write_count(json, "current", recorder->current->index);
    json_write_int(json, "change", change);
    json_open_array(json, "writes", JSON_COMPACT);
    for (size_t i = 0; i < visit->write_count; i++) {
        json_write_count(json, NULL, visit->writes[i]->index);
    }
    json_close(json);
    json_open_array(json, "reads", JSON_COMPACT);
    const Resources reads = visit->step->reads;
    for (size_t i = 0; i < reads.count; i++) {
        ReportTexture *read = textures_find(&recorder->textures, reads.items[i], visit->step->view);
        if (!introduce(visit, read)) {
            return false;
        }
        json_write_count(json, NULL, read->index);
    }
    json_close(json);
    json_close(json);
    return !recorder->steps.failed;
}

bool recorder_add_step(Recorder *recorder, size_t index, TextureReader *reader, void *context) {
    const Step *step = &recorder->plan->steps.items[index];
    const Stack *stack = step->view ? step->view->stack : NULL;
    if (index == 0) {
        recorder->step_list = (JsonWriter){.out = &recorder->steps};
        json_open_array(&recorder->step_list, NULL, JSON_COMPACT);
    }
    // A skipped overlay has no view, yet the stack around it goes on.
    if (index == 0 || (stack != recorder->stack && step->kind != STEP_SKIP)) {
        textures_close_views(&recorder->textures, &recorder->store);
        recorder->stack = stack;
        recorder->current = recorder->camera =
            textures_find_target(&recorder->textures, step->view);
    }
    recorder->parent = step->kind == STEP_DRAW ? recorder->parent : step;
    Visit visit = {recorder, index, step, reader, .context = context};
    int64_t change = CHANGE_NOT_KNOWN;
    return recorder->camera && list_writes(&visit) &&
           (visit.write_count > 0 ? record_writes(&visit, &change) : record_idle_step(&visit)) &&
           write_step(&visit, change);
}

bool recorder_add_saved(Recorder *recorder, const BufferRequest *request, Pixels *pixels) {
    ReportTexture *texture = textures_add_saved(&recorder->textures, request);
    size_t changed = 0;
    return texture && keep(recorder, texture, 0, pixels,
                           (Rect){0, 0, pixels->width, pixels->height}, &changed);
}

bool recorder_add_overdraw(Recorder *recorder, RecordedOverdraw row) {
    return LIST_ADD(&recorder->store.arena, recorder->overdraw, row);
}

static void write_overdraw(const Recorder *recorder, JsonWriter *json) {
    json_write_float(json, "meanOverdraw", (float)recorder->mean_overdraw);
    json_open_array(json, "overdraw", JSON_COMPACT);
    LIST_EACH (const RecordedOverdraw, row, recorder->overdraw) {
        json_open_object(json, NULL, JSON_COMPACT);
        json_write_count(json, "step", row->step);
        json_write_count(json, "writes", row->writes);
        json_write_count(json, "pixels", row->pixels);
        json_write_count(json, "covered", row->covered);
        json_close(json);
    }
    json_close(json);
}

void recorder_write(Recorder *recorder, JsonWriter *json) {
    write_overdraw(recorder, json);
    textures_write(&recorder->textures, &recorder->store, json, "textures");
    json_close(&recorder->step_list);
    json_write_value(json, "steps", &recorder->steps);
}

void recorder_free(Recorder *recorder) {
    textures_free(&recorder->textures);
    text_free(&recorder->store.lines);
    arena_free(&recorder->store.arena);
    text_free(&recorder->steps);
    pixels_free(&recorder->read);
}
