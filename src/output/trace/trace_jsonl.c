// The trace for programs: one JSON object a step.
#include "output/trace/trace_formats.h"

#include "output/camera_words.h"
#include "plan/labels.h"

static void write_render(JsonWriter *json, const View *view) {
    const Rect viewport = view->stack->viewport;
    json_write_string(json, "type", render_type_name(view->camera));
    json_write_string(json, "target", target_name(view->stack->target));
    json_write_ints(json, "viewport",
                    (int32_t[]){viewport.x, viewport.y, viewport.width, viewport.height}, 4,
                    JSON_COMPACT);
}

static void write_pass(JsonWriter *json, const Pass *pass) {
    json_write_string(json, "name", pass_name(pass));
    json_write_int(json, "draws", pass->draws);
    if (pass->light) {
        json_write_string(json, "light", pass->light->light->node.name);
    }
    if (pass->slice) {
        json_write_string(json, "shadow_pass", shadow_pass_names[pass->slice->pass]);
    }
    if (pass->probe) {
        json_write_string(json, "probe", pass->probe->name);
    }
    if (pass->material) {
        json_write_string(json, "material", pass->material->name);
    }
    if (pass->reason) {
        json_write_string(json, "reason", pass->reason);
    }
}

static void write_fields(JsonWriter *json, const Step *step) {
    switch (step->kind) {
    case STEP_CULL:
        json_write_int(json, "visible", step->cull.visible);
        json_write_int(json, "culled", step->cull.culled);
        break;
    case STEP_RENDER:
        write_render(json, step->view);
        break;
    case STEP_CLEAR:
        json_write_bool(json, "color", step->clear.color);
        json_write_bool(json, "depth", step->clear.depth);
        break;
    case STEP_SKIP:
        json_write_string(json, "reason", skip_reason_text(step->skip.reason));
        break;
    case STEP_PASS:
        write_pass(json, step->pass);
        break;
    case STEP_CAMERA_EVENT:
        json_write_string(json, "name", camera_event_names[step->camera_event]);
        break;
    case STEP_LIGHT_EVENT:
        json_write_string(json, "name", light_event_names[step->light_event.event]);
        json_write_string(json, "light", step->light_event.light->light->node.name);
        break;
    case STEP_COMMAND:
        json_write_string(json, "buffer", step->command->buffer->name);
        json_write_string(json, "op", command_op_names[step->command->command->op]);
        break;
    case STEP_DRAW:
        json_write_string(json, "object", draw_node(&step->draw)->name);
        json_write_string(json, "material", draw_material_name(&step->draw));
        json_write_int(json, "queue", draw_queue(&step->draw));
        break;
    case STEP_FRAME_BEGIN:
    case STEP_FRAME_END:
        break;
    }
}

// `lighting` is NULL for a pass that is not lit.
static void write_lighting(JsonWriter *json, const DrawLighting *lighting) {
    static const DrawLighting unlit = {0};
    lighting = lighting ? lighting : &unlit;
    const VisibleLight *main_light = lighting->main_light;
    json_write_string(json, "main_light", main_light ? main_light->light->node.name : NULL);
    json_open_array(json, "lights", JSON_COMPACT);
    for (size_t i = 0; i < lighting->lights.count; i++) {
        json_write_string(json, NULL, lighting->lights.items[i]->light->node.name);
    }
    json_close(json);
    json_open_array(json, "probes", JSON_COMPACT);
    for (size_t i = 0; i < MAX_PROBES_PER_DRAW && lighting->probes[i]; i++) {
        json_write_string(json, NULL, lighting->probes[i]->name);
    }
    json_close(json);
    json_write_bool(json, "shadows", lighting->shadows);
    json_write_bool(json, "baked", lighting->baked != NULL);
}

void write_step_json(JsonWriter *json, const char *key, const Plan *plan, const Step *step,
                     TraceLevel level) {
    json_open_object(json, key, JSON_COMPACT);
    json_write_int(json, "frame", plan->frame);
    json_write_string(json, "event", step_event_name(step->kind));
    if (step->kind != STEP_FRAME_BEGIN && step->kind != STEP_FRAME_END) {
        const Camera *camera = step_camera(step);
        json_write_string(json, "camera", camera ? camera->node.name : NULL);
    }
    write_fields(json, step);
    if (level >= TRACE_LIGHTING && step->kind == STEP_DRAW && step->draw.pass) {
        json_write_string(json, "pass", step->draw.pass->name);
        json_write_string(json, "light_mode", light_mode_name(step->draw.pass->light_mode));
        write_lighting(json, step->draw.lighting);
    }
    json_close(json);
}

void write_jsonl_frame(Text *out, const Plan *plan, TraceLevel level) {
    LIST_EACH (const Step, step, plan->steps) {
        if (step_in_level(step, level)) {
            write_step_json(&(JsonWriter){.out = out}, NULL, plan, step, level);
            text_append(out, "\n");
        }
    }
}
