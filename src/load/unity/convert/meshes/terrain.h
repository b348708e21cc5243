// Terrains: their ground, its layers, and their trees.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType terrain_components[];
