// Keeps the memory of one part of a frame from adding to that of the next. Making a target again
// takes time, so this is only for a renderer's first frame whose targets reach 64 MiB, which is
// often its last.
#pragma once

#include "gl/frame/frame.h"

// Whether to call shed_shadow_maps before the view's surface is made, should no later step read
// them.
bool may_shed_shadow_maps(const Frame *frame);
// `surface` is the shape of the colour that is about to be made.
bool shed_shadow_maps(Frame *frame, Target surface);

// Whether to call shed_targets once the scene has been drawn.
bool may_shed_targets(const Frame *frame);
// Deletes the view's shadows and its surface's depth, and its colour too once VIEW_EFFECTS has the
// picture. Their shapes stay.
bool shed_targets(Frame *frame);
