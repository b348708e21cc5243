#include "output/camera_json.h"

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

void camera_json_begin(Text *out) {
    text_append(out, "{\n  \"conventions\": {");
    for (size_t i = 0; i < COUNT_OF(conventions); i++) {
        text_printf(out, "%s\n    \"%s\": \"%s\"", i > 0 ? "," : "", conventions[i][0],
                    conventions[i][1]);
    }
    text_append(out, "\n  },\n  \"frames\": [\n");
}

void camera_json_separator(Text *out) {
    text_append(out, ",\n");
}

void camera_json_end(Text *out) {
    text_append(out, "\n  ]\n}\n");
}

static void write_key(Text *out, const char *key) {
    text_printf(out, ",\n      \"%s\": ", key);
}

static void write_number(Text *out, const char *before, float value) {
    text_append(out, before);
    if (isfinite(value)) {
        text_append_float(out, value);
    } else {
        text_append(out, "null");
    }
}

static void write_numbers(Text *out, const float *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        write_number(out, i > 0 ? ", " : "[", values[i]);
    }
    text_append(out, "]");
}

static void write_matrix(Text *out, const char *key, mat4s matrix) {
    const mat4s rows = glms_mat4_transpose(matrix);
    write_key(out, key);
    for (int row = 0; row < 4; row++) {
        text_append(out, row > 0 ? ", " : "[");
        write_numbers(out, rows.raw[row], 4);
    }
    text_append(out, "]");
}

static void write_intrinsics(Text *out, const View *view) {
    const mat4s *projection = &view->eye.projection;
    const float half_width = (float)view->stack->viewport.width / 2;
    const float half_height = (float)view->stack->viewport.height / 2;
    write_key(out, "intrinsics");
    write_number(out, "{\"fx\": ", projection->m00 * half_width);
    write_number(out, ", \"fy\": ", projection->m11 * half_height);
    write_number(out, ", \"cx\": ", (1 - projection->m20 + projection->m30) * half_width);
    write_number(out, ", \"cy\": ", (1 + projection->m21 - projection->m31) * half_height);
    text_append(out, "}");
}

static void write_objects(Text *out, const Scene *scene, const View *view) {
    write_key(out, "objects");
    text_append(out, "[");
    const char *separator = "";
    for (size_t i = 0; i < scene->objects.count; i++) {
        if (view->visibility[i] == VISIBLE) {
            text_printf(out, "%s\n        {\"id\": %zu, \"name\": ", separator, i + 1);
            text_append_json(out, scene->objects.items[i].node.name);
            text_append(out, "}");
            separator = ",";
        }
    }
    text_append(out, "\n      ]");
}

static void write_surface(Text *out, const Stack *stack) {
    const Rect viewport = stack->viewport;
    write_key(out, "target");
    text_append_json(out, target_name(stack->target));
    write_key(out, "viewport");
    text_printf(out, "[%d, %d, %d, %d]", viewport.x, viewport.y, viewport.width, viewport.height);
    write_key(out, "width");
    text_printf(out, "%d", viewport.width);
    write_key(out, "height");
    text_printf(out, "%d", viewport.height);
}

static void write_eye(Text *out, const Eye *eye) {
    write_key(out, "orthographic");
    text_append(out, eye->orthographic ? "true" : "false");
    write_key(out, "near");
    write_number(out, "", eye->near);
    write_key(out, "far");
    write_number(out, "", eye->far);
    write_key(out, "position");
    write_numbers(out, eye->position.raw, 3);
    write_matrix(out, "view", eye->view);
    write_matrix(out, "projection", eye->projection);
}

bool camera_json_frame(Text *out, const Plan *plan, const Camera *camera,
                       Diagnostics *diagnostics) {
    const View *view = plan_require_view(plan, camera, diagnostics);
    if (!view) {
        return false;
    }
    text_printf(out, "    {\n      \"frame\": %d", plan->frame);
    write_key(out, "time");
    write_number(out, "", plan->pose.time);
    write_key(out, "camera");
    text_append_json(out, camera->node.name);
    write_surface(out, view->stack);
    write_eye(out, &view->eye);
    write_intrinsics(out, view);
    write_objects(out, plan->scene, view);
    text_append(out, "\n    }");
    return true;
}
