// Plain shapes in the place of geometry that cannot be read.
#pragma once

#include "load/unity/convert/import.h"

// The shape of the object's collider, in the renderer's first material. Without one nothing says
// how large the mesh was, and nothing is written.
void stand_in_for_mesh(Import *import, const Entity *renderer);

// For one whose data cannot be read: level ground of Unity's default size. Heights are never
// negative, so it hides nothing that stands on the terrain.
void stand_in_for_terrain(Import *import, const Entity *terrain);
