#include "api/overdraw_table.h"

#include "base/json_writer.h"

#include <inttypes.h>

typedef struct Row {
    const char *camera, *target, *pass;
} Row;

static Row describe(const Plan *plan, const PassOverdraw *measured) {
    const Step *step = &plan->steps.items[measured->step];
    const View *view = step->view;
    const RenderTexture *target = view ? view->stack->target : NULL;
    return (Row){
        .camera = view ? view->camera->node.name : "",
        .target = target ? target->name : "screen",
        .pass = step->kind == STEP_COMMAND ? step->command->buffer->name : pass_name(step->pass),
    };
}

static void write_json(Text *out, const Plan *plan, const FrameOutput *output) {
    JsonWriter json = {.out = out};
    json_open_object(&json, NULL, JSON_COMPACT);
    json_write_int(&json, "frame", plan->frame);
    json_write_float(&json, "mean", (float)output->mean_overdraw);
    json_open_array(&json, "passes", JSON_COMPACT);
    LIST_EACH (const PassOverdraw, measured, output->overdraw) {
        const Row row = describe(plan, measured);
        json_open_object(&json, NULL, JSON_COMPACT);
        json_write_count(&json, "step", measured->step);
        json_write_string(&json, "camera", row.camera);
        json_write_string(&json, "target", row.target);
        json_write_string(&json, "pass", row.pass);
        json_write_count(&json, "writes", measured->writes);
        json_write_count(&json, "pixels", measured->pixels);
        json_write_count(&json, "covered", measured->covered);
        json_close(&json);
    }
    json_close(&json);
    json_close(&json);
    text_append(out, "\n");
}

// The names come last, so that the columns line up whatever their lengths.
static void write_text(Text *out, const Plan *plan, const FrameOutput *output) {
    text_append_printable(out, plan->scene->origin.location.file);
    text_printf(out, ", frame %d: mean overdraw %.3f\n", plan->frame, output->mean_overdraw);
    text_printf(out, "%6s %11s %11s %11s  %s\n", "step", "writes", "pixels", "covered",
                "target: camera: pass");
    LIST_EACH (const PassOverdraw, measured, output->overdraw) {
        const Row row = describe(plan, measured);
        text_printf(out, "%6zu %11" PRIu64 " %11" PRIu64 " %11" PRIu64 "  ", measured->step,
                    measured->writes, measured->pixels, measured->covered);
        text_append_printable(out, row.target);
        text_append(out, ": ");
        text_append_printable(out, row.camera);
        text_append(out, ": ");
        text_append_printable(out, row.pass);
        text_append(out, "\n");
    }
}

void overdraw_table_write(Text *out, const Plan *plan, const FrameOutput *output,
                          OverdrawFormat format) {
    if (format == OVERDRAW_JSON) {
        write_json(out, plan, output);
    } else {
        write_text(out, plan, output);
    }
}
