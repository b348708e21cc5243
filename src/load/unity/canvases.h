// Canvases, with their render modes and scalers.
#pragma once

#include "load/unity/import.h"

// Call after the cameras have been written. With `prefab`, UI that has no canvas gets one.
void import_canvases(Import *import, bool prefab);
