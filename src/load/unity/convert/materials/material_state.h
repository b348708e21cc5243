// How a Unity material is drawn: its surface, queue, blending, culling and shadows.
#pragma once

#include "load/unity/convert/materials/material_import.h"

// Whether it is blended or clipped.
bool material_uses_alpha(const MaterialImport *source);
void put_material_state(const MaterialImport *source);
// Only the blending, for a surface that is transparent.
void put_material_blending(const MaterialImport *source);
