// Sprite renderers and sprite masks.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType sprite_components[];
