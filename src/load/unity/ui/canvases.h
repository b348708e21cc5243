// Canvases, with their render modes and scalers.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType canvas_components[];
extern const ComponentType text_components[]; // world_text.c

// Call after the cameras have been written, and before anything else that may lie under a canvas.
// With `prefab`, UI that has no canvas gets one.
void import_canvases(Import *import, bool prefab);

// Starts a canvas that sorts as `sorting` says, which holds a sorting layer and order.
Entry canvas_begin(Import *import, const GameObject *object, const Field *sorting);
// Puts a canvas of `size` in the world, with this pivot at `placed` and on the layer of `seen`.
void canvas_put_in_world(Import *import, Entry canvas, const GameObject *placed,
                         const GameObject *seen, vec2s size, vec2s pivot);

void import_text_mesh(Import *import, const Entity *component);
