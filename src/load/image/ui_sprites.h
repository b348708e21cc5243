// Look-alikes of the sprites that Unity's UI controls start with.
#pragma once

#include "load/image/builtin_images.h"

extern const BuiltinImage ui_sprite_images[];
