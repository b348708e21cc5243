#include "output/report/describe.h"

#include "output/findings.h"
#include "output/trace.h"
#include "plan/labels.h"

// The materials that steps use, numbered as they are met. A model's are not in the scene's list.
typedef struct Materials {
    Arena arena;
    Map numbers;
    LIST(const Material *) list;
} Materials;

static void write_text(JsonWriter *json, const char *key, const char *value) {
    json_write_string(json, key, value ? value : "");
}

// Opens an object, as an item of an array.
static void open_entry(JsonWriter *json, const char *name, const Origin *origin) {
    json_open_object(json, NULL, JSON_COMPACT);
    write_text(json, "name", name);
    write_text(json, "file", origin->location.file);
    json_write_int(json, "line", origin->location.line);
}

// In ShaderLab's words.
static void write_render_state(JsonWriter *json, const RenderState *state, BlendMode blend) {
    static const char *const blends[] = {
        [BLEND_OFF] = "Off",
        [BLEND_ALPHA] = "SrcAlpha OneMinusSrcAlpha",
        [BLEND_PREMULTIPLY] = "One OneMinusSrcAlpha",
        [BLEND_ADDITIVE] = "SrcAlpha One",
        [BLEND_MULTIPLY] = "DstColor Zero",
    };
    static const char *const tests[] = {
        [COMPARE_NEVER] = "Never",          [COMPARE_LESS] = "Less",
        [COMPARE_EQUAL] = "Equal",          [COMPARE_LESS_EQUAL] = "LEqual",
        [COMPARE_GREATER] = "Greater",      [COMPARE_NOT_EQUAL] = "NotEqual",
        [COMPARE_GREATER_EQUAL] = "GEqual", [COMPARE_ALWAYS] = "Always",
    };
    static const char *const culls[] = {
        [CULL_BACK] = "Back", [CULL_FRONT] = "Front", [CULL_OFF] = "Off"};
    json_open_object(json, "state", JSON_COMPACT);
    write_text(json, "Blend", blends[blend]);
    write_text(json, "ZTest", tests[state->z_test]);
    write_text(json, "ZWrite", state->z_write ? "On" : "Off");
    write_text(json, "Cull", culls[state->cull]);
    if (state->stencil.enabled) {
        json_write_format(json, "Stencil", "Ref %d Comp %s", state->stencil.ref,
                          tests[state->stencil.front.comp]);
    }
    json_close(json);
}

static void write_material(JsonWriter *json, const Material *material) {
    open_entry(json, material->name, &material->origin);
    write_text(json, "renderType", material->render_type);
    json_write_int(json, "queue", material->queue);
    json_write_int(json, "opaque", material->queue <= QUEUE_LAST_OPAQUE);
    json_write_int(json, "shadowCaster", material->shadow_caster);
    write_render_state(json, &material->state, material->blend);
    json_close(json);
}

// When memory runs out, the arena says so.
static size_t material_number(Materials *materials, const Material *material) {
    const uintptr_t key = (uintptr_t)material;
    const size_t *known = map_get(&materials->numbers, &key, sizeof key);
    if (known) {
        return *known;
    }
    const size_t number = materials->list.count;
    size_t *kept = arena_copy(&materials->arena, &number, sizeof number);
    map_put(&materials->numbers, &materials->arena, &key, sizeof key, kept);
    LIST_ADD(&materials->arena, materials->list, material);
    return number;
}

static void write_draw(JsonWriter *json, const Draw *draw, Materials *materials) {
    json_write_int(json, "node", draw_node(draw)->index);
    if (draw->material) {
        const Mesh *mesh = draw->renderable->mesh;
        json_write_count(json, "material", material_number(materials, draw->material));
        json_write_int(json, "vertices", mesh->vertex_count);
        json_write_int(json, "indices", mesh->index_count);
    }
}

static void write_step(JsonWriter *json, const Plan *plan, size_t index, Materials *materials) {
    const Step *step = &plan->steps.items[index];
    Text line = {0};
    trace_describe_step(&line, plan, index);
    json_open_object(json, NULL, JSON_COMPACT);
    write_text(json, "event", step_event_name(step->kind));
    json_write_int(json, "view", step->view ? (int64_t)step->view->index : -1);
    write_text(json, "title", step_title(step));
    write_text(json, "text", text_string(&line));
    json->out->failed |= line.failed;
    text_free(&line);
    if (step->kind == STEP_DRAW) {
        write_draw(json, &step->draw, materials);
    } else if (step->kind == STEP_COMMAND) {
        write_text(json, "buffer", step->command->buffer->name);
        json_write_int(json, "samples", step->command->sample_depth);
    } else if (step->kind == STEP_SKIP) {
        json_write_int(json, "camera", step->skip.camera - plan->scene->cameras.items);
    }
    json_close(json);
}

static void write_steps(JsonWriter *json, const Plan *plan) {
    Materials materials = {0};
    json_open_array(json, "steps", JSON_COMPACT);
    for (size_t i = 0; i < plan->steps.count; i++) {
        write_step(json, plan, i, &materials);
    }
    json_close(json);
    json_open_array(json, "materials", JSON_COMPACT);
    for (size_t i = 0; i < materials.list.count; i++) {
        write_material(json, materials.list.items[i]);
    }
    json_close(json);
    json->out->failed |= materials.arena.exhausted;
    arena_free(&materials.arena);
}

static void write_view(JsonWriter *json, const Scene *scene, const View *view) {
    json_open_object(json, NULL, JSON_COMPACT);
    json_write_int(json, "camera", view->camera - scene->cameras.items);
    json_write_int(json, "hdr", view->stack->hdr);
    json_write_int(json, "orthographic", view->eye.orthographic);
    json_write_float(json, "near", view->eye.near);
    json_write_float(json, "far", view->eye.far);
    write_text(json, "target", target_name(view->stack->target));
    Text digits = {0};
    for (size_t object = 0; object < scene->objects.count; object++) {
        const char digit = (char)('0' + view->visibility[object]);
        text_append_bytes(&digits, &digit, 1);
    }
    write_text(json, "visibility", text_string(&digits));
    json->out->failed |= digits.failed;
    text_free(&digits);
    json_close(json);
}

static void write_views(JsonWriter *json, const Plan *plan) {
    json_open_array(json, "views", JSON_COMPACT);
    for (size_t i = 0; i < plan->views.count; i++) {
        write_view(json, plan->scene, plan->views.items[i]);
    }
    json_close(json);
    json_open_array(json, "visibilities", JSON_COMPACT);
    for (Visibility visibility = VISIBLE; visibility <= HIDDEN_BY_REPLACEMENT; visibility++) {
        json_open_object(json, NULL, JSON_COMPACT);
        write_text(json, "name", visibility_name(visibility));
        write_text(json, "text", visibility_text(visibility));
        json_close(json);
    }
    json_close(json);
}

static void write_scene(JsonWriter *json, const Scene *scene) {
    json_open_array(json, "cameras", JSON_COMPACT);
    LIST_EACH (const Camera, camera, scene->cameras) {
        open_entry(json, camera->node.name, &camera->node.origin);
        json_write_int(json, "active", camera->node.active);
        json_write_int(json, "overlay", camera->render_type == CAMERA_OVERLAY);
        json_write_int(json, "mask", camera->culling_mask);
        json_close(json);
    }
    json_close(json);
    json_open_array(json, "objects", JSON_COMPACT);
    LIST_EACH (const Object, object, scene->objects) {
        open_entry(json, object->node.name, &object->node.origin);
        json_write_int(json, "node", object->node.index);
        json_write_int(json, "layer", object->layer);
        json_close(json);
    }
    json_close(json);
    json_open_array(json, "layers", JSON_COMPACT);
    for (size_t i = 0; i < LAYER_COUNT; i++) {
        write_text(json, NULL, scene->layers[i]);
    }
    json_close(json);
}

void describe_plan(Text *out, const Plan *plan, const Diagnostics *findings) {
    const Scene *scene = plan->scene;
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL, JSON_COMPACT);
    json_write_int(&json, "frame", plan->frame);
    json_write_int(&json, "width", scene->width);
    json_write_int(&json, "height", scene->height);
    write_text(&json, "file", scene->origin.location.file);
    write_text(&json, "pipeline", scene->pipeline == PIPELINE_URP ? "URP" : "Built-in");
    write_scene(&json, scene);
    write_views(&json, plan);
    write_steps(&json, plan);
    findings_write_json(&json, "findings", findings);
    json_close(&json);
}
