#include "output/labels/camera_json.h"

#include "plan/labels.h"

static const char *const conventions[][2] = {
    {"world", "left-handed, +Y up, +Z forward, metres"},
    {"matrices", "lists of rows, applied to column vectors"},
    {"view", "world to view space: +X right, +Y up, looking down -Z"},
    {"projection", "view to OpenGL clip space; the depth buffer holds (z / w + 1) / 2"},
    {"pixels", "of the saved buffers: u right and v down from the top left corner, so the centre "
               "of the first pixel is (0.5, 0.5)"},
    {"intrinsics", "for a view-space point (x, y, -d), where d is eye_depth: u = cx + fx * x / d "
                   "and v = cy - fy * y / d; when orthographic, leave out the division by d"},
    {"viewport", "x, y, width and height in the target, in pixels from its bottom left"},
    {"objects", "those that pass this camera's culling; id is the value in object_ids"},
};

// The writer as it stands in the list of frames. With a NULL `out` nothing is written yet.
static JsonWriter open_file(Text *out) {
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL, JSON_INDENTED);
    json_open_object(&json, "conventions", JSON_INDENTED);
    for (size_t i = 0; i < COUNT_OF(conventions); i++) {
        json_write_string(&json, conventions[i][0], conventions[i][1]);
    }
    json_close(&json);
    json_open_array(&json, "frames", JSON_INDENTED);
    return json;
}

void camera_json_begin(Text *out) {
    open_file(out);
}

void camera_json_separator(Text *out) {
    text_append(out, ",");
}

void camera_json_end(Text *out) {
    JsonWriter json = open_file(NULL);
    json.out = out;
    json_close(&json);
    json_close(&json);
    text_append(out, "\n");
}

PixelIntrinsics view_intrinsics(const View *view) {
    const mat4s *projection = &view->eye.projection;
    const float half_width = (float)view->stack->surface.width / 2;
    const float half_height = (float)view->stack->surface.height / 2;
    // Where the view axis meets the picture, in normalised device coordinates.
    const vec2s center = view->eye.orthographic ? VEC2(projection->m30, projection->m31)
                                                : VEC2(-projection->m20, -projection->m21);
    return (PixelIntrinsics){projection->m00 * half_width, projection->m11 * half_height,
                             (1 + center.x) * half_width, (1 - center.y) * half_height};
}

void camera_json_lens(JsonWriter *json, const View *view) {
    const Eye *eye = &view->eye;
    json_write_bool(json, "orthographic", eye->orthographic);
    json_write_float(json, "near", eye->near);
    json_write_float(json, "far", eye->far);
    json_write_floats(json, "position", eye->position.raw, 3, JSON_SPACED);
    json_write_matrix(json, "view", eye->view, JSON_SPACED);
    json_write_matrix(json, "projection", eye->projection, JSON_SPACED);
    const PixelIntrinsics intrinsics = view_intrinsics(view);
    json_open_object(json, "intrinsics", JSON_SPACED);
    json_write_float(json, "fx", intrinsics.fx);
    json_write_float(json, "fy", intrinsics.fy);
    json_write_float(json, "cx", intrinsics.cx);
    json_write_float(json, "cy", intrinsics.cy);
    json_close(json);
}

static void write_objects(JsonWriter *json, const Plan *plan, const View *view) {
    json_open_array(json, "objects", JSON_INDENTED);
    for (uint32_t id = 1; id <= instance_count(plan); id++) {
        const Instance instance = instance_of_id(plan, id);
        if (instance.meshes.count > 0 &&
            view->visibility[instance.object - plan->scene->objects.items] == VISIBLE) {
            json_open_object(json, NULL, JSON_SPACED);
            json_write_int(json, "id", id);
            json_write_string(json, "name", instance.name);
            if (instance.node) {
                json_write_string(json, "object", instance.object->node.name);
            }
            if (instance.object->label) {
                json_write_string(json, "label", instance.label);
            }
            json_close(json);
        }
    }
    json_close(json);
}

static void write_surface(JsonWriter *json, const Stack *stack) {
    const Rect viewport = stack->viewport;
    json_write_string(json, "target", target_name(stack->target));
    json_write_ints(json, "viewport",
                    (int32_t[]){viewport.x, viewport.y, viewport.width, viewport.height}, 4,
                    JSON_SPACED);
    json_write_int(json, "width", stack->surface.width);
    json_write_int(json, "height", stack->surface.height);
}

bool camera_json_frame(Text *out, const Plan *plan, const Camera *camera,
                       Diagnostics *diagnostics) {
    const View *view = plan_require_view(plan, camera, diagnostics);
    if (!view) {
        return false;
    }
    JsonWriter json = open_file(NULL);
    json.out = out;
    json_open_object(&json, NULL, JSON_INDENTED);
    json_write_int(&json, "frame", plan->frame);
    json_write_float(&json, "time", plan->pose.time);
    json_write_string(&json, "camera", camera->node.name);
    write_surface(&json, view->stack);
    camera_json_lens(&json, view);
    write_objects(&json, plan, view);
    json_close(&json);
    return true;
}
