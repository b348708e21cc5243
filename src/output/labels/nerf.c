// A part is one record (output/parts.h): the lens, then the rest of the frame.
#include "output/labels/nerf.h"

#include "output/labels/camera_json.h"
#include "output/parts.h"
#include "plan/schedule.h"

#include <string.h>

enum { RECORD_FRAME = 'F' };

static void write_lens(JsonWriter *json, const Scene *scene, const View *view) {
    const Rect picture = whole_target(scene, view->stack->target);
    const Rect viewport = view->stack->viewport;
    const PixelIntrinsics buffer = view_intrinsics(view);
    const float across = (float)viewport.width / (float)view->stack->surface.width;
    const float down = (float)viewport.height / (float)view->stack->surface.height;
    const PixelIntrinsics lens = {
        buffer.fx * across, buffer.fy * down, buffer.cx * across + (float)viewport.x,
        buffer.cy * down + (float)(picture.height - viewport.y - viewport.height)};
    json_open_object(json, NULL, JSON_SPACED);
    json_write_float(json, "camera_angle_x", 2 * atanf((float)picture.width / (2 * lens.fx)));
    json_write_float(json, "camera_angle_y", 2 * atanf((float)picture.height / (2 * lens.fy)));
    json_write_float(json, "fl_x", lens.fx);
    json_write_float(json, "fl_y", lens.fy);
    json_write_float(json, "cx", lens.cx);
    json_write_float(json, "cy", lens.cy);
    json_write_int(json, "w", picture.width);
    json_write_int(json, "h", picture.height);
    json_close(json);
}

// NeRF's cameras are OpenGL's, as ours are. Its world is right-handed with +Z up, which exchanging
// Y and Z makes of Unity's.
static mat4s camera_to_nerf_world(const Eye *eye) {
    mat4s matrix = glms_mat4_inv(eye->view);
    for (int column = 0; column < 4; column++) {
        const vec4s unity = matrix.col[column];
        matrix.col[column] = VEC4(unity.x, unity.z, unity.y, column == 3 ? 1 : 0);
    }
    return matrix;
}

bool nerf_frame(Text *part, const Plan *plan, const Camera *camera, const char *picture_file,
                Diagnostics *diagnostics) {
    const View *view = plan_require_view(plan, camera, diagnostics);
    if (!view) {
        return false;
    }
    if (view->eye.orthographic) {
        return diagnose(diagnostics, DIAG_UNSUPPORTED, camera->node.origin.location,
                        "camera \"%s\" is orthographic, which NeRF's format cannot describe; use a "
                        "perspective one, or --save camera",
                        camera->node.name);
    }
    JsonWriter json = part_begin_record(part, RECORD_FRAME);
    write_lens(&json, plan->scene, view);
    part_next_field(part);
    json_open_object(&json, NULL, JSON_SPACED);
    json_write_string(&json, "file_path", picture_file ? picture_file : "");
    json_write_matrix(&json, "transform_matrix", camera_to_nerf_world(&view->eye), JSON_SPACED);
    json_close(&json);
    part_end_record(part);
    return !part->failed;
}

static bool share_one_lens(const PartRecords *frames) {
    LIST_EACH (const PartRecord, frame, *frames) {
        const Text *lens = &frame->fields[0];
        const Text *first = &frames->items[0].fields[0];
        if (lens->length != first->length || memcmp(lens->data, first->data, lens->length) != 0) {
            return false;
        }
    }
    return frames->count > 0;
}

// A lens at the top holds for every frame, even one that has its own.
static void write_file(Text *out, const PartRecords *frames) {
    const bool one_lens = share_one_lens(frames);
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL, JSON_INDENTED);
    json_write_string(&json, "camera_model", "OPENCV");
    if (one_lens) {
        const Text *lens = &frames->items[0].fields[0];
        json_write_members(&json, lens->data, lens->length);
    }
    json_open_array(&json, "frames", JSON_INDENTED);
    LIST_EACH (const PartRecord, frame, *frames) {
        json_open_object(&json, NULL, JSON_SPACED);
        json_write_members(&json, frame->fields[1].data, frame->fields[1].length);
        if (!one_lens) {
            json_write_members(&json, frame->fields[0].data, frame->fields[0].length);
        }
        json_close(&json);
    }
    json_close(&json);
    json_close(&json);
    text_append(out, "\n");
}

bool nerf_join(Text *out, const char *const *parts, size_t count, Diagnostics *diagnostics) {
    static const RecordShape shapes[] = {{RECORD_FRAME, "{{"}, {0}};
    Arena arena = {0};
    PartRecords frames = {0};
    const bool ok = parts_split(parts, count, shapes, &frames, &arena, diagnostics);
    if (ok) {
        write_file(out, &frames);
    }
    arena_free(&arena);
    return ok && !out->failed;
}
