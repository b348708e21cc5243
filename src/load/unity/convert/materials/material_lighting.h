// How a lit Unity material answers light: its lighting model, gloss, maps and emission.
#pragma once

#include "load/unity/convert/materials/material_import.h"

// Returns whether it wrote any map that the main texture's tiling places.
bool put_material_lighting(const MaterialImport *source);
