// The trace for people: an indented tree with step numbers.
#include "output/trace/trace_formats.h"

#include "base/invariant.h"
#include "plan/labels.h"

enum { INDENT_WIDTH = 2, MAX_SAMPLE_INDENT = 16 };

// Our own words, then a name from the scene.
static void append_named(Text *out, const char *words, const char *name) {
    text_append(out, words);
    text_append_printable(out, name);
}

static void describe_render(Text *out, const View *view) {
    const Rect viewport = view->stack->viewport;
    append_named(out, "render ", view->camera->node.name);
    text_append(out, view->camera->render_type == CAMERA_BASE ? ": base" : ": overlay");
    append_named(out, view->deferred ? ", deferred, to " : ", to ",
                 target_name(view->stack->target));
    text_printf(out, ", %dx%d at (%d, %d)", viewport.width, viewport.height, viewport.x,
                viewport.y);
}

static void describe_clear(Text *out, const Step *step) {
    static const char *const cleared[2][2] = {{"nothing", "depth"}, {"color", "color and depth"}};
    append_named(out, "clear ", cleared[step->clear.color][step->clear.depth]);
    if (step->clear.poison) {
        text_append(out, ", and poison color");
    }
}

static void describe_light(Text *out, const VisibleLight *light, const ShadowSlice *slice) {
    if (light) {
        append_named(out, " of ", light->light->node.name);
    }
    if (slice) {
        append_named(out, ", ", shadow_pass_names[slice->pass]);
    }
}

static void describe_pass(Text *out, const Pass *pass) {
    append_named(out, "pass ", pass_name(pass));
    describe_light(out, pass->light, pass->slice);
    if (pass->probe) {
        append_named(out, " of ", pass->probe->name);
    }
    if (pass->material) {
        append_named(out, " with ", pass->material->name);
    }
    text_printf(out, ": %u %s", pass->draws, pass->draws == 1 ? "draw" : "draws");
    if (pass->reason) {
        append_named(out, ", ", pass->reason);
    }
}

static void describe_command(Text *out, const PlannedCommand *planned, Resources writes) {
    const Command *command = planned->command;
    append_named(out, "", planned->buffer->name);
    append_named(out, ": ", command_op_names[command->op]);
    if (command->name) {
        append_named(out, " ", command->name);
    }
    if (command->source.kind != TARGET_NONE) {
        append_named(out, " from ", resource_name(planned->source));
    }
    if (writes.count > 0 || command->op == OP_SET_RENDER_TARGET) {
        append_named(out, command->op == OP_CLEAR_RENDER_TARGET ? " " : " to ",
                     resource_name(planned->dest));
    }
    if (command->material) {
        append_named(out, " with ", command->material->name);
    }
}

static void describe_draw(Text *out, const Draw *draw) {
    append_named(out, "draw ", draw_node(draw)->name);
    append_named(out, ": ", draw_material_name(draw));
    text_printf(out, ", queue %d%s", draw_queue(draw),
                draw->kind == DRAW_MESH_DEPTH_ONLY ? ", depth and normal only" : "");
}

void trace_describe_lighting(Text *out, const Draw *draw) {
    const DrawLighting *lighting = draw->lighting;
    if (!lighting) {
        return;
    }
    const char *separator = "lit by ";
    if (lighting->main_light) {
        append_named(out, separator, lighting->main_light->light->node.name);
        separator = ", ";
    }
    for (size_t i = 0; i < lighting->lights.count; i++) {
        append_named(out, separator, lighting->lights.items[i]->light->node.name);
        separator = ", ";
    }
    if (lighting->baked) {
        append_named(out, separator, "baked light");
    } else if (!lighting->main_light && lighting->lights.count == 0) {
        append_named(out, separator, "ambient light only");
    }
    for (size_t i = 0; i < MAX_PROBES_PER_DRAW && lighting->probes[i]; i++) {
        append_named(out, i == 0 ? "; reflects " : ", ", lighting->probes[i]->name);
    }
}

void trace_describe_step(Text *out, const Plan *plan, size_t step) {
    const Step *at = &plan->steps.items[step];
    switch (at->kind) {
    case STEP_FRAME_BEGIN:
        text_printf(out, "frame %d", plan->frame);
        break;
    case STEP_CULL:
        append_named(out, "cull ", at->view->camera->node.name);
        text_printf(out, ": %u visible, %u culled", at->cull.visible, at->cull.culled);
        break;
    case STEP_RENDER:
        describe_render(out, at->view);
        break;
    case STEP_CLEAR:
        describe_clear(out, at);
        break;
    case STEP_SKIP:
        append_named(out, "skip ", at->skip.camera->node.name);
        append_named(out, ": ", skip_reason_text(at->skip.reason));
        break;
    case STEP_PASS:
        describe_pass(out, at->pass);
        break;
    case STEP_CAMERA_EVENT:
        text_append(out, camera_event_names[at->camera_event]);
        break;
    case STEP_LIGHT_EVENT:
        text_append(out, light_event_names[at->light_event.event]);
        describe_light(out, at->light_event.light, at->light_event.slice);
        break;
    case STEP_COMMAND:
        describe_command(out, at->command, at->writes);
        break;
    case STEP_DRAW:
        describe_draw(out, &at->draw);
        break;
    case STEP_FRAME_END:
        text_printf(out, "end of frame %d", plan->frame);
        break;
    }
}

// `parent` is the depth of the last step that was not a draw.
static int32_t tree_depth(const Step *step, int32_t parent) {
    const bool stacked = step->kind == STEP_SKIP
                             ? step->skip.base != NULL
                             : step->view && step->view->camera != step->view->stack->base;
    const int32_t camera = 1 + stacked;
    switch (step->kind) {
    case STEP_FRAME_BEGIN:
    case STEP_FRAME_END:
        return 0;
    case STEP_CULL:
    case STEP_RENDER:
    case STEP_SKIP:
        return camera;
    case STEP_COMMAND:
        return (step->view ? camera + 2 : 1) +
               min_int(step->command->sample_depth, MAX_SAMPLE_INDENT);
    case STEP_DRAW:
        return parent + 1;
    case STEP_CLEAR:
    case STEP_PASS:
    case STEP_CAMERA_EVENT:
    case STEP_LIGHT_EVENT:
        return step->view ? camera + 1 : 1;
    }
    UNREACHABLE();
}

void write_text_frame(Text *out, const Plan *plan, TraceLevel level) {
    int32_t parent = 0;
    for (size_t i = 0; i < plan->steps.count; i++) {
        const Step *step = &plan->steps.items[i];
        if (step_in_level(step, level)) {
            const int32_t depth = tree_depth(step, parent);
            parent = step->kind == STEP_DRAW ? parent : depth;
            text_printf(out, "%5zu  %*s", i, depth * INDENT_WIDTH, "");
            trace_describe_step(out, plan, i);
            if (level >= TRACE_LIGHTING && step->kind == STEP_DRAW && step->draw.pass) {
                append_named(out, "; pass ", step->draw.pass->name);
                text_append(out, step->draw.lighting ? "; " : "");
                trace_describe_lighting(out, &step->draw);
            }
            text_append(out, "\n");
        }
    }
}
