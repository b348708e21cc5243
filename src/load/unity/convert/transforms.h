// GameObjects and their transforms, which graph/hierarchy.c reads.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType transform_components[];
