// The writers behind trace.h.
#pragma once

#include "base/json_writer.h"
#include "output/trace/trace.h"

bool step_in_level(const Step *step, TraceLevel level);

void write_step_json(JsonWriter *json, const char *key, const Plan *plan, const Step *step,
                     TraceLevel level);

void write_jsonl_frame(Text *out, const Plan *plan, TraceLevel level);
void write_text_frame(Text *out, const Plan *plan, TraceLevel level);

void write_chrome_begin(Text *out);
void write_chrome_frame(Text *out, const Plan *plan, TraceLevel level, const double *step_seconds);
void write_chrome_end(Text *out);
