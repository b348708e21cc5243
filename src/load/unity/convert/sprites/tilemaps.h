// Tilemaps and their renderers.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType tile_components[];
