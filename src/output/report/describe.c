#include "output/report/describe.h"

#include "output/findings/findings.h"
#include "output/report/draw_details.h"
#include "output/trace/trace.h"
#include "plan/labels.h"

// Things that steps share, numbered as they are met.
typedef struct Table {
    Map numbers;
    LIST(const void *) things;
} Table;

// A model's materials are not in the scene's list.
typedef struct Tables {
    Arena arena;
    Table materials, passes, renderables;
} Tables;

static void write_name(JsonWriter *json, const char *key, const char *value) {
    json_write_string(json, key, value ? value : "");
}

// Opens an object, as an item of an array.
static void open_entry(JsonWriter *json, const char *name, const Origin *origin) {
    json_open_object(json, NULL, JSON_COMPACT);
    write_name(json, "name", name);
    write_name(json, "file", origin->location.file);
    json_write_int(json, "line", origin->location.line);
}

static void write_material(JsonWriter *json, const Material *material) {
    open_entry(json, material->name, &material->origin);
    write_name(json, "renderType", material->render_type);
    json_write_int(json, "queue", material->queue);
    json_write_int(json, "opaque", material->queue <= QUEUE_LAST_OPAQUE);
    json_write_int(json, "shadowCaster", material->shadow_caster);
    write_material_textures(json, material);
    json_close(json);
}

// When memory runs out, the arena says so.
static size_t number_in(Table *table, const void *thing, Arena *arena) {
    const size_t *known = map_get(&table->numbers, &thing, sizeof thing);
    if (known) {
        return *known;
    }
    const size_t number = table->things.count;
    map_put(&table->numbers, arena, &thing, sizeof thing,
            arena_copy(arena, &number, sizeof number));
    LIST_ADD(arena, table->things, thing);
    return number;
}

static void write_draw(JsonWriter *json, const Draw *draw, Tables *tables) {
    json_write_int(json, "node", draw_node(draw)->index);
    if (!draw->material) {
        return;
    }
    Arena *arena = &tables->arena;
    json_write_count(json, "material", number_in(&tables->materials, draw->material, arena));
    json_write_count(json, "pass", number_in(&tables->passes, draw->pass, arena));
    json_write_count(json, "mesh", number_in(&tables->renderables, draw->renderable, arena));
    Text lighting = {0};
    trace_describe_lighting(&lighting, draw);
    json_write_text(json, "lighting", &lighting);
    text_free(&lighting);
}

static void write_tables(JsonWriter *json, const Tables *tables) {
    json_open_array(json, "materials", JSON_COMPACT);
    for (size_t i = 0; i < tables->materials.things.count; i++) {
        write_material(json, tables->materials.things.items[i]);
    }
    json_close(json);
    json_open_array(json, "passes", JSON_COMPACT);
    for (size_t i = 0; i < tables->passes.things.count; i++) {
        json_open_object(json, NULL, JSON_COMPACT);
        write_pass_details(json, tables->passes.things.items[i]);
        json_close(json);
    }
    json_close(json);
    json_open_array(json, "meshes", JSON_COMPACT);
    for (size_t i = 0; i < tables->renderables.things.count; i++) {
        const Renderable *renderable = tables->renderables.things.items[i];
        json_open_object(json, NULL, JSON_COMPACT);
        json_write_int(json, "vertices", renderable->mesh->vertex_count);
        json_write_int(json, "indices", renderable->mesh->index_count);
        json_write_matrix(json, "model", renderable->model, JSON_COMPACT);
        json_close(json);
    }
    json_close(json);
}

static void write_step(JsonWriter *json, const Plan *plan, size_t index, Tables *tables) {
    const Step *step = &plan->steps.items[index];
    Text line = {0};
    trace_describe_step(&line, plan, index);
    json_open_object(json, NULL, JSON_COMPACT);
    write_name(json, "event", step_event_name(step->kind));
    json_write_int(json, "view", step->view ? (int64_t)step->view->index : -1);
    write_name(json, "title", step_title(step));
    json_write_text(json, "text", &line);
    text_free(&line);
    if (step->kind == STEP_DRAW) {
        write_draw(json, &step->draw, tables);
    } else if (step->kind == STEP_COMMAND) {
        write_name(json, "buffer", step->command->buffer->name);
        json_write_int(json, "samples", step->command->sample_depth);
    } else if (step->kind == STEP_SKIP) {
        json_write_int(json, "camera", step->skip.camera - plan->scene->cameras.items);
    }
    json_close(json);
}

static void write_steps(JsonWriter *json, const Plan *plan) {
    Tables tables = {0};
    json_open_array(json, "steps", JSON_COMPACT);
    for (size_t i = 0; i < plan->steps.count; i++) {
        write_step(json, plan, i, &tables);
    }
    json_close(json);
    write_tables(json, &tables);
    json->out->failed |= tables.arena.exhausted;
    arena_free(&tables.arena);
}

static void write_view(JsonWriter *json, const Scene *scene, const View *view) {
    json_open_object(json, NULL, JSON_COMPACT);
    json_write_int(json, "camera", view->camera - scene->cameras.items);
    json_write_int(json, "hdr", view->stack->hdr);
    json_write_int(json, "orthographic", view->eye.orthographic);
    json_write_float(json, "near", view->eye.near);
    json_write_float(json, "far", view->eye.far);
    write_name(json, "target", target_name(view->stack->target));
    write_view_details(json, view);
    Text digits = {0};
    for (size_t object = 0; object < scene->objects.count; object++) {
        const char digit = (char)('0' + view->visibility[object]);
        text_append_bytes(&digits, &digit, 1);
    }
    json_write_text(json, "visibility", &digits);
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
        write_name(json, "name", visibility_name(visibility));
        write_name(json, "text", visibility_text(visibility));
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
        write_name(json, NULL, scene->layers[i]);
    }
    json_close(json);
}

// The names of the ids that come after those of the objects.
static void write_node_ids(JsonWriter *json, const Plan *plan) {
    json_open_array(json, "nodeIds", JSON_COMPACT);
    LIST_EACH (const Instance, instance, plan->node_instances) {
        write_name(json, NULL, instance->name);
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
    write_name(&json, "file", scene->origin.location.file);
    json_write_int(&json, "gamma", scene->color_space == COLOR_SPACE_GAMMA);
    write_name(&json, "pipeline", scene->pipeline == PIPELINE_URP ? "URP" : "Built-in");
    write_scene(&json, scene);
    write_node_ids(&json, plan);
    write_views(&json, plan);
    write_steps(&json, plan);
    findings_write_json(&json, "findings", findings, JSON_COMPACT);
    json_close(&json);
}
