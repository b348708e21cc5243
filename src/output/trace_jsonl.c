// The trace for programs: one JSON object a step.
#include "output/trace_formats.h"

#include "plan/labels.h"

// NULL is written as null.
static void string_field(Text *out, const char *key, const char *value) {
    text_append(out, ",\"");
    text_append(out, key);
    text_append(out, "\":");
    if (value) {
        text_append_json(out, value);
    } else {
        text_append(out, "null");
    }
}

static void write_render(Text *out, const View *view) {
    const Rect viewport = view->stack->viewport;
    string_field(out, "type", view->camera->render_type == CAMERA_BASE ? "base" : "overlay");
    string_field(out, "target", target_name(view->stack->target));
    text_printf(out, ",\"viewport\":[%d,%d,%d,%d]", viewport.x, viewport.y, viewport.width,
                viewport.height);
}

static void write_pass(Text *out, const Pass *pass) {
    string_field(out, "name", pass_name(pass));
    text_printf(out, ",\"draws\":%u", pass->draws);
    if (pass->light) {
        string_field(out, "light", pass->light->light->node.name);
    }
    if (pass->slice) {
        string_field(out, "shadow_pass", shadow_pass_names[pass->slice->pass]);
    }
    if (pass->probe) {
        string_field(out, "probe", pass->probe->name);
    }
    if (pass->material) {
        string_field(out, "material", pass->material->name);
    }
    if (pass->reason) {
        string_field(out, "reason", pass->reason);
    }
}

static void write_fields(Text *out, const Step *step) {
    switch (step->kind) {
    case STEP_CULL:
        text_printf(out, ",\"visible\":%u,\"culled\":%u", step->cull.visible, step->cull.culled);
        break;
    case STEP_RENDER:
        write_render(out, step->view);
        break;
    case STEP_CLEAR:
        text_printf(out, ",\"color\":%s,\"depth\":%s", step->clear.color ? "true" : "false",
                    step->clear.depth ? "true" : "false");
        break;
    case STEP_SKIP:
        string_field(out, "reason", skip_reason_text(step->skip.reason));
        break;
    case STEP_PASS:
        write_pass(out, step->pass);
        break;
    case STEP_CAMERA_EVENT:
        string_field(out, "name", camera_event_names[step->camera_event]);
        break;
    case STEP_LIGHT_EVENT:
        string_field(out, "name", light_event_names[step->light_event.event]);
        string_field(out, "light", step->light_event.light->light->node.name);
        break;
    case STEP_COMMAND:
        string_field(out, "buffer", step->command->buffer->name);
        string_field(out, "op", command_op_names[step->command->command->op]);
        break;
    case STEP_DRAW:
        string_field(out, "object", draw_node(&step->draw)->name);
        string_field(out, "material", draw_material_name(&step->draw));
        text_printf(out, ",\"queue\":%d", draw_queue(&step->draw));
        break;
    case STEP_FRAME_BEGIN:
    case STEP_FRAME_END:
        break;
    }
}

void write_step_json(Text *out, const Plan *plan, const Step *step) {
    text_printf(out, "{\"frame\":%d,\"event\":\"%s\"", plan->frame, step_event_name(step->kind));
    if (step->kind != STEP_FRAME_BEGIN && step->kind != STEP_FRAME_END) {
        const Camera *camera = step_camera(step);
        string_field(out, "camera", camera ? camera->node.name : NULL);
    }
    write_fields(out, step);
    text_append(out, "}");
}

void write_jsonl_frame(Text *out, const Plan *plan, TraceLevel level) {
    LIST_EACH (const Step, step, plan->steps) {
        if (step_in_level(step, level)) {
            write_step_json(out, plan, step);
            text_append(out, "\n");
        }
    }
}
