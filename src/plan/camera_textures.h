// The textures that belong to the view being planned, and which of them are made so far.
#pragma once

#include "plan/planner.h"

// Whether textures of this kind end with their view.
bool belongs_to_view(TargetKind kind);

// The view's texture of this kind, made yet or not; TARGET_NONE when it has none. Shadows are those
// of the light whose event is firing, or else of the first light that has them.
Resource camera_texture(const Planner *planner, TargetKind kind);

// What reading that texture, or TARGET_LAST_DEPTH, gives now. Sets `*empty` when nothing of this
// frame is in it; only the last depth texture is then still readable, from the frame before.
Resource read_camera_texture(Planner *planner, TargetKind kind, bool *empty);

void mark_made(Planner *planner, Resource resource);
