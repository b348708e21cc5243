// A material's terrain layers.
#pragma once

#include "load/format/format.h"

extern const Type splat_type;
