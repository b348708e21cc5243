#include "output/inspect.h"

#include "output/camera_words.h"
#include "output/findings/findings.h"
#include "output/inventory.h"
#include "plan/labels.h"
#include "scene/model.h"

#include <inttypes.h>

static const char *const light_type_names[] = {
    [LIGHT_DIRECTIONAL] = "directional", [LIGHT_POINT] = "point", [LIGHT_SPOT] = "spot"};

static const char *pipeline_name(const Scene *scene) {
    return scene->pipeline == PIPELINE_URP ? "urp" : "builtin";
}

static const char *color_space_name(const Scene *scene) {
    return scene->color_space == COLOR_SPACE_GAMMA ? "gamma" : "linear";
}

// JSON

static void write_bounds(JsonWriter *json, Bounds bounds) {
    if (bounds_is_empty(bounds)) {
        json_write_string(json, "bounds", NULL);
        return;
    }
    json_open_object(json, "bounds", JSON_SPACED);
    json_write_floats(json, "min", bounds.min.raw, 3, JSON_SPACED);
    json_write_floats(json, "max", bounds.max.raw, 3, JSON_SPACED);
    json_close(json);
}

// Leaves the object open.
static void open_node(JsonWriter *json, const Inventory *inventory, const Node *node) {
    const vec3s position = node_position(inventory, node);
    json_open_object(json, NULL, JSON_SPACED);
    json_write_string(json, "name", node->name);
    json_write_bool(json, "active", node->active);
    json_write_string(json, "file", node->origin.location.file);
    json_write_int(json, "line", node->origin.location.line);
    json_write_floats(json, "position", position.raw, 3, JSON_SPACED);
}

static void write_camera(JsonWriter *json, const Inventory *inventory, const Camera *camera) {
    open_node(json, inventory, &camera->node);
    json_write_string(json, "render_type", render_type_name(camera));
    json_write_float(json, "priority", camera->priority);
    json_write_string(json, "target", target_name(camera->target));
    json_write_floats(json, "viewport", camera->viewport.raw, 4, JSON_SPACED);
    json_write_string(json, "clear", clear_mode_name(camera));
    json_write_string(json, "renderer", render_path_name(camera));
    const Lens lens = camera_lens(camera);
    json_write_string(json, "projection", lens.projection);
    if (lens.key) {
        json_write_float(json, lens.key, lens.value);
    }
    json_write_float(json, "near", camera->near);
    json_write_float(json, "far", camera->far);
    json_open_array(json, "stack", JSON_SPACED);
    for (size_t i = 0; i < camera->stack.count; i++) {
        json_write_string(json, NULL, camera->stack.items[i]->node.name);
    }
    json_close(json);
    json_close(json);
}

static void write_nodes(JsonWriter *json, const Inventory *inventory) {
    const Scene *scene = inventory->scene;
    json_open_array(json, "cameras", JSON_SPACED);
    LIST_EACH (const Camera, camera, scene->cameras) {
        write_camera(json, inventory, camera);
    }
    json_close(json);
    json_open_array(json, "lights", JSON_SPACED);
    LIST_EACH (const Light, light, scene->lights) {
        open_node(json, inventory, &light->node);
        json_write_string(json, "type", light_type_names[light->type]);
        json_write_float(json, "intensity", light->intensity);
        json_write_bool(json, "shadows", light->shadows != SHADOWS_NONE);
        json_close(json);
    }
    json_close(json);
    json_open_array(json, "objects", JSON_SPACED);
    LIST_EACH (const Object, object, scene->objects) {
        const Extent extent = object_extent(inventory, object);
        open_node(json, inventory, &object->node);
        json_write_count(json, "triangles", extent.triangles);
        write_bounds(json, extent.bounds);
        json_close(json);
    }
    json_close(json);
    json_open_array(json, "canvases", JSON_SPACED);
    LIST_EACH (const Canvas, canvas, scene->canvases) {
        open_node(json, inventory, &canvas->node);
        json_write_count(json, "elements", canvas->elements.count);
        json_close(json);
    }
    json_close(json);
}

static void write_models(JsonWriter *json, const Inventory *inventory) {
    json_open_array(json, "clips", JSON_SPACED);
    for (size_t i = 0; i < inventory->model_users.count; i++) {
        const Object *object = inventory->model_users.items[i];
        LIST_EACH (const AnimationClip, clip, object->model->clips) {
            json_open_object(json, NULL, JSON_SPACED);
            json_write_string(json, "name", clip->name);
            json_write_float(json, "duration", clip->duration);
            json_write_string(json, "object", object->node.name);
            json_close(json);
        }
    }
    json_close(json);
    json_open_array(json, "models", JSON_SPACED);
    for (size_t i = 0; i < inventory->model_users.count; i++) {
        const Object *object = inventory->model_users.items[i];
        json_open_object(json, NULL, JSON_SPACED);
        json_write_string(json, "object", object->node.name);
        json_open_array(json, "nodes", JSON_SPACED);
        LIST_EACH (const ModelNode, node, object->model->nodes) {
            json_write_string(json, NULL, node->name);
        }
        json_close(json);
        json_close(json);
    }
    json_close(json);
}

static void write_json(Text *out, const Inventory *inventory) {
    const Scene *scene = inventory->scene;
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL, JSON_SPACED);
    json_write_string(&json, "file", scene->origin.location.file);
    json_write_string(&json, "pipeline", pipeline_name(scene));
    json_write_string(&json, "color_space", color_space_name(scene));
    json_write_int(&json, "width", scene->width);
    json_write_int(&json, "height", scene->height);
    json_write_int(&json, "frames", scene->frames);
    json_write_count(&json, "triangles", inventory->total.triangles);
    json_write_count(&json, "vertices", inventory->total.vertices);
    write_bounds(&json, inventory->total.bounds);
    write_nodes(&json, inventory);
    write_models(&json, inventory);
    json_open_array(&json, "materials", JSON_SPACED);
    for (size_t i = 0; i < inventory->materials.count; i++) {
        json_write_string(&json, NULL, inventory->materials.items[i]->name);
    }
    json_close(&json);
    json_open_array(&json, "assets", JSON_SPACED);
    for (size_t i = 0; i < inventory->assets.count; i++) {
        json_write_string(&json, NULL, inventory->assets.items[i]);
    }
    json_close(&json);
    findings_write_json(&json, "not_reproduced", &inventory->gaps, JSON_SPACED);
    findings_write_json(&json, "findings", &inventory->findings, JSON_SPACED);
    json_close(&json);
    text_append(out, "\n");
}

// Text

static void print_heading(Text *out, const char *title, size_t count) {
    if (count > 0) {
        text_printf(out, "\n%s (%zu)\n", title, count);
    }
}

static void print_name(Text *out, const char *name) {
    text_append(out, "  ");
    text_append_printable(out, *name ? name : "(unnamed)");
}

static void print_vector(Text *out, const char *before, vec3s vector) {
    // Adding zero drops the sign of a negative one.
    text_printf(out, "%s(%.4g, %.4g, %.4g)", before, vector.x + 0.0, vector.y + 0.0,
                vector.z + 0.0);
}

static void print_camera(Text *out, const Inventory *inventory, const Camera *camera) {
    print_name(out, camera->node.name);
    text_printf(out, ": %s%s", camera->node.active ? "" : "inactive ", render_type_name(camera));
    if (camera->render_type == CAMERA_BASE) {
        text_printf(out, ", priority %g, to ", (double)camera->priority);
        text_append_printable(out, target_name(camera->target));
    }
    const Lens lens = camera_lens(camera);
    text_printf(out, ", %s", lens.projection);
    if (lens.key) {
        text_printf(out, ", %s %g", lens.key, (double)lens.value);
    }
    print_vector(out, ", at ", node_position(inventory, &camera->node));
    for (size_t i = 0; i < camera->stack.count; i++) {
        text_append(out, i == 0 ? "; stack: " : ", ");
        text_append_printable(out, camera->stack.items[i]->node.name);
    }
    text_append(out, "\n");
}

static void print_clips(Text *out, const Inventory *inventory) {
    size_t count = 0;
    for (size_t i = 0; i < inventory->model_users.count; i++) {
        count += inventory->model_users.items[i]->model->clips.count;
    }
    print_heading(out, "Clips", count);
    for (size_t i = 0; i < inventory->model_users.count; i++) {
        const Object *object = inventory->model_users.items[i];
        LIST_EACH (const AnimationClip, clip, object->model->clips) {
            print_name(out, clip->name);
            text_printf(out, ": %.4g s, of ", (double)clip->duration);
            text_append_printable(out, object->node.name);
            text_append(out, "\n");
        }
    }
}

static void print_findings(Text *out, const char *title, const Diagnostics *findings) {
    print_heading(out, title, findings->list.count);
    LIST_EACH (const Diagnostic, finding, findings->list) {
        text_append(out, "  ");
        findings_append_place(out, &finding->location, text_append_printable);
        text_append(out, ": ");
        text_append_printable(out, finding->message);
        if (finding->id != DIAG_NOT_REPRODUCED) {
            text_printf(out, " [%s]", diagnostic_kind(finding->id)->id);
        }
        text_append(out, "\n");
    }
}

static void print_overview(Text *out, const Inventory *inventory) {
    const Scene *scene = inventory->scene;
    const Extent total = inventory->total;
    text_append_printable(out, scene->origin.location.file);
    text_printf(out, "\n  pipeline: %s, %s colour, %dx%d, %d %s\n", pipeline_name(scene),
                color_space_name(scene), scene->width, scene->height, scene->frames,
                scene->frames == 1 ? "frame" : "frames");
    text_printf(out,
                "  objects: %zu, triangles: %" PRIu64 ", vertices: %" PRIu64
                ", materials: %zu, canvases: %zu\n",
                inventory->drawn_objects, total.triangles, total.vertices,
                inventory->materials.count, scene->canvases.count);
    if (!bounds_is_empty(total.bounds)) {
        print_vector(out, "  bounds: ", total.bounds.min);
        print_vector(out, " to ", total.bounds.max);
        print_vector(out, ", size ", glms_vec3_sub(total.bounds.max, total.bounds.min));
        text_append(out, "\n");
    }
}

static void write_text(Text *out, const Inventory *inventory) {
    const Scene *scene = inventory->scene;
    print_overview(out, inventory);
    print_heading(out, "Cameras", scene->cameras.count);
    LIST_EACH (const Camera, camera, scene->cameras) {
        print_camera(out, inventory, camera);
    }
    print_heading(out, "Lights", scene->lights.count);
    LIST_EACH (const Light, light, scene->lights) {
        print_name(out, light->node.name);
        text_printf(out, ": %s%s, intensity %g%s\n", light->node.active ? "" : "inactive ",
                    light_type_names[light->type], (double)light->intensity,
                    light->shadows != SHADOWS_NONE ? ", shadows" : "");
    }
    print_clips(out, inventory);
    print_heading(out, "Assets", inventory->assets.count);
    for (size_t i = 0; i < inventory->assets.count; i++) {
        print_name(out, inventory->assets.items[i]);
        text_append(out, "\n");
    }
    print_findings(out, "Findings", &inventory->findings);
    print_findings(out, "Not reproduced", &inventory->gaps);
    text_append(out, inventory->gaps.list.count == 0 ? "\nNot reproduced: nothing\n" : "");
}

bool inspect_write(Text *out, const InspectedScene *inspected, bool as_json,
                   Diagnostics *diagnostics) {
    Inventory inventory = {0};
    const bool taken = inventory_take(&inventory, inspected, diagnostics);
    if (taken && as_json) {
        write_json(out, &inventory);
    } else if (taken) {
        write_text(out, &inventory);
    }
    inventory_free(&inventory);
    return taken && !out->failed;
}
