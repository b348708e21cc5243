// Measured overdraw for each camera and pass.
#pragma once

#include "gl/renderer.h"

typedef enum OverdrawFormat { OVERDRAW_TEXT, OVERDRAW_JSON } OverdrawFormat;

// Appends one frame, which was drawn with measure_overdraw: a table, or one line of JSON.
void overdraw_table_write(Text *out, const Plan *plan, const FrameOutput *output,
                          OverdrawFormat format);
