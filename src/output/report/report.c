#include "output/report/report.h"

#include "output/pictures/heat_map.h"
#include "output/report/blob.h"
#include "output/report/describe.h"
#include "output/report/page.h"

enum {
    // Of 20 MB. The rest is for the page's code, the index, and blocks that are still open.
    DATA_BYTES = 18000000,
    LEAST_PICTURE_BYTES = 4000000, // however long the plan is
    MAX_SHRINK = 7,                // at which pictures are kept whatever they take
    HEAT_LEVELS = 17,              // the heat map tells no higher counts apart
};

// The colour of each count, taken from a heat map of them all so that the two cannot differ.
static void write_heat_colors(JsonWriter *json) {
    float counts[HEAT_LEVELS];
    for (size_t i = 0; i < HEAT_LEVELS; i++) {
        counts[i] = (float)i;
    }
    Pixels map = {0};
    json->out->failed |=
        !heat_map_draw(&(Pixels){HEAT_LEVELS, 1, 1, PIXEL_FLOAT, .data = counts}, &map);
    json_open_array(json, "heatColors", JSON_COMPACT);
    for (size_t i = 0; map.data && i < HEAT_LEVELS; i++) {
        const uint8_t *color = (const uint8_t *)map.data + 3 * i;
        json_write_ints(json, NULL, (int32_t[]){color[0], color[1], color[2]}, 3, JSON_COMPACT);
    }
    json_close(json);
    pixels_free(&map);
}

// Appends the blob that page/data.js describes as `Recording`, then the blocks.
static void append_recording(Text *data, Recorder *recorder) {
    Text text = {0};
    JsonWriter json = {.out = &text};
    json_open_object(&json, NULL, JSON_COMPACT);
    write_heat_colors(&json);
    recorder_write(recorder, &json);
    json_close(&json);
    blob_append(data, &text);
    text_append_text(data, &recorder->store.lines);
    text_free(&text);
}

static bool record_to_fit(Text *data, const Plan *plan, FrameRecording *record, void *context) {
    const size_t budget = data->length < DATA_BYTES - LEAST_PICTURE_BYTES
                              ? DATA_BYTES - data->length
                              : LEAST_PICTURE_BYTES;
    bool recorded = false;
    bool again = true;
    for (int32_t shrink = 0; again; shrink++) {
        Recorder recorder = {plan, shrink < MAX_SHRINK ? budget : SIZE_MAX, .shrink = shrink};
        recorded = record(context, &recorder);
        again = recorder.over_budget;
        if (recorded) {
            append_recording(data, &recorder);
        }
        recorder_free(&recorder);
    }
    return recorded;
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
        page_fill(out, "index.html", &data);
    }
    text_free(&data);
    return recorded && !out->failed;
}
