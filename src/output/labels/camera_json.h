// A camera's matrices, intrinsics and object ids, which make its saved buffers ground truth.
//
// A file is camera_json_begin, one or more frames with camera_json_separator between them, then
// camera_json_end. The parts share no state, so they may be made in different processes.
#pragma once

#include "base/json_writer.h"
#include "plan/plan.h"

// In pixels of the camera's buffers, from their top left corner.
typedef struct PixelIntrinsics {
    float fx, fy, cx, cy;
} PixelIntrinsics;

PixelIntrinsics view_intrinsics(const View *view);

// Writes the members that place the camera and give its lens, from "orthographic" to "intrinsics".
void camera_json_lens(JsonWriter *json, const View *view);

void camera_json_begin(Text *out);
// Describes the camera's last appearance. Fails when the camera does not draw in this plan.
bool camera_json_frame(Text *out, const Plan *plan, const Camera *camera, Diagnostics *diagnostics);
void camera_json_separator(Text *out);
void camera_json_end(Text *out);
