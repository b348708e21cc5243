// A frame debugger as one offline HTML page. The caller draws the frame; the report watches.
#pragma once

#include "output/report/recorder.h"

// Draws the frame through the recorder, with its overdraw counts among the saved buffers. Then
// fills `overdraw`, which is empty, with report_begin_overdraw and report_add_overdraw.
typedef bool FrameRecording(void *context, Recorder *recorder, Text *overdraw);

void report_begin_overdraw(Text *overdraw, double mean);
void report_add_overdraw(Text *overdraw, size_t step, uint64_t writes, uint64_t pixels,
                         uint64_t covered);

// Appends the page. `record` is called again, for smaller pictures, while they do not fit.
bool report_write(Text *out, const Plan *plan, const Diagnostics *findings, FrameRecording *record,
                  void *context);
