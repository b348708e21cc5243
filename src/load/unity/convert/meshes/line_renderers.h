// Line renderers, as ribbons that face the scene's main camera.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType line_components[];
