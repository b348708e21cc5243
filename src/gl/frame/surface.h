// The surface that a stack draws into: its set-up, its clears, and its way back to the target.
#pragma once

#include "gl/frame/frame.h"

// Runs a STEP_CLEAR. A base camera's first makes the surface, with what the clear leaves in it.
bool surface_clear(Frame *frame, const Step *step);

// Ask before each step. When true, a clear that has been put off must run first, by
// surface_catch_up.
bool surface_is_due(const Frame *frame, const Step *next);
bool surface_catch_up(Frame *frame);

// Of the colour that the view's stack draws into, unless that is its target.
Target surface_shape(const Frame *frame);

// The stack's target, for a step that fills it whole in the surface's place. That leaves the final
// blit only the depth to copy.
bool surface_bypass(Frame *frame, Target *target);

// Runs PASS_FINAL_BLIT.
bool surface_finish(Frame *frame);

// Draws the surface's colour into the stack's viewport of `dest`.
bool surface_draw_color(Frame *frame, Target dest);

void surface_release(Frame *frame);
