// URP's Light 2D.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType light_2d_components[];
