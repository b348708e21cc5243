// A frame debugger as one offline HTML page. The caller draws the frame; the report watches.
#pragma once

#include "output/report/recorder.h"

// Draws the frame through the recorder, with its overdraw counts among the saved buffers, and gives
// the recorder the overdraw table.
typedef bool FrameRecording(void *context, Recorder *recorder);

// Appends the page. `record` is called again, for smaller pictures, while they do not fit.
bool report_write(Text *out, const Plan *plan, const Diagnostics *findings, FrameRecording *record,
                  void *context);
