#include "output/report/report.h"

#include "base/embedded.h"
#include "output/heat_map.h"
#include "output/report/blob.h"
#include "output/report/describe.h"

#include <inttypes.h>
#include <string.h>

extern const EmbeddedFile embedded_report_page[];

enum {
    // Of 20 MB. The rest is for the page's code, the index, and blocks that are still open.
    DATA_BYTES = 18000000,
    LEAST_PICTURE_BYTES = 4000000, // however long the plan is
    MAX_SHRINK = 7,                // at which pictures are kept whatever they take
    HEAT_LEVELS = 17,              // the heat map tells no higher counts apart
};

void report_begin_overdraw(Text *overdraw, double mean) {
    text_append(overdraw, "\"meanOverdraw\":");
    text_append_float(overdraw, (float)mean);
    text_append(overdraw, ",\"overdraw\":[");
}

void report_add_overdraw(Text *overdraw, size_t step, uint64_t writes, uint64_t pixels,
                         uint64_t covered) {
    const bool first = overdraw->failed || overdraw->data[overdraw->length - 1] == '[';
    text_printf(overdraw,
                "%s{\"step\":%zu,\"writes\":%" PRIu64 ",\"pixels\":%" PRIu64 ",\"covered\":%" PRIu64
                "}",
                first ? "" : ",", step, writes, pixels, covered);
}

// The colour of each count, taken from a heat map of them all so that the two cannot differ.
static void write_heat_colors(Text *out) {
    float counts[HEAT_LEVELS];
    for (size_t i = 0; i < HEAT_LEVELS; i++) {
        counts[i] = (float)i;
    }
    Pixels map = {0};
    out->failed |= !heat_map_draw(&(Pixels){HEAT_LEVELS, 1, 1, PIXEL_FLOAT, .data = counts}, &map);
    text_append(out, "\"heatColors\":[");
    for (size_t i = 0; map.data && i < HEAT_LEVELS; i++) {
        const uint8_t *color = (const uint8_t *)map.data + 3 * i;
        text_printf(out, "%s[%d,%d,%d]", i > 0 ? "," : "", color[0], color[1], color[2]);
    }
    text_append(out, "]");
    pixels_free(&map);
}

// Appends the blob that page/data.js describes as `Recording`, then the blocks.
static void append_recording(Text *data, Recorder *recorder, const Text *overdraw) {
    Text json = {.failed = overdraw->failed};
    text_printf(&json, "{%s],", text_string(overdraw));
    write_heat_colors(&json);
    text_append(&json, ",");
    recorder_write(recorder, &json);
    text_append(&json, "}");
    blob_append(data, &json);
    text_append(data, text_string(&recorder->store.lines));
    data->failed |= recorder->store.lines.failed;
    text_free(&json);
}

static bool record_to_fit(Text *data, const Plan *plan, FrameRecording *record, void *context) {
    const size_t budget = data->length < DATA_BYTES - LEAST_PICTURE_BYTES
                              ? DATA_BYTES - data->length
                              : LEAST_PICTURE_BYTES;
    bool recorded = false;
    bool again = true;
    for (int32_t shrink = 0; again; shrink++) {
        Recorder recorder = {plan, shrink < MAX_SHRINK ? budget : SIZE_MAX, .shrink = shrink};
        Text overdraw = {0};
        recorded = record(context, &recorder, &overdraw);
        again = recorder.over_budget;
        if (recorded) {
            append_recording(data, &recorder, &overdraw);
        }
        text_free(&overdraw);
        recorder_free(&recorder);
    }
    return recorded;
}

// Copies index.html, with each {{NAME}} replaced by the page's file of that name, or else the data.
static void fill_page(Text *out, const Text *data) {
    const char *rest = embedded_text(embedded_report_page, "index.html");
    for (const char *open = strstr(rest, "{{"); open; open = strstr(rest, "{{")) {
        const char *close = strstr(open, "}}");
        Text name = {0};
        text_append_bytes(&name, open + 2, (size_t)(close - open) - 2);
        const char *file = embedded_text(embedded_report_page, text_string(&name));
        text_append_bytes(out, rest, (size_t)(open - rest));
        text_append(out, file ? file : text_string(data));
        out->failed |= name.failed;
        text_free(&name);
        rest = close + 2;
    }
    text_append(out, rest);
}

bool report_write(Text *out, const Plan *plan, const Diagnostics *findings, FrameRecording *record,
                  void *context) {
    Text json = {0};
    Text data = {0};
    describe_plan(&json, plan, findings);
    blob_append(&data, &json);
    text_free(&json);
    const bool recorded =
        !data.failed && record_to_fit(&data, plan, record, context) && !data.failed;
    if (recorded) {
        fill_page(out, &data);
    }
    text_free(&data);
    return recorded && !out->failed;
}
