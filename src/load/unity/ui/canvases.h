// Canvases, with their render modes and scalers.
#pragma once

#include "load/unity/convert/import.h"

// Call after the cameras have been written. With `prefab`, UI that has no canvas gets one.
void import_canvases(Import *import, bool prefab);
// A TextMesh becomes a world-space canvas of its own.
void import_text_mesh(Import *import, const Entity *component);
