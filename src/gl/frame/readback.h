// From GL's textures to the pictures and buffers that a caller asked for.
#pragma once

#include "gl/frame/frame.h"

// The buffers that are saved from the current view. Call as it ends.
bool read_view_buffers(Frame *frame, FrameOutput *output);
// The saved render textures. Call as the frame ends.
bool read_render_textures(Frame *frame, FrameOutput *output);

// A texture as stored, in its own channels; empty if the resource does not exist now.
bool read_resource(Frame *frame, const Resource *resource, Pixels *pixels);
bool read_resource_region(Frame *frame, const Resource *resource, Rect region, Pixels *pixels);

// What the last step drew to, as RGBA bytes fit to look at.
bool read_shown_target(Frame *frame, Pixels *pixels);

// Turns the screen's bytes into straight alpha.
void remove_background(const Plan *plan, Pixels *screen);
