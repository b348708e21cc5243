// The Pixel Perfect Camera, of URP or of the 2D package.
#pragma once

#include "load/unity/convert/component_type.h"

extern const ComponentType pixel_perfect_components[];

// Replaces the size, viewport and render scale of a camera whose object has one.
void put_pixel_perfect(Import *import, Entry camera, const GameObject *object);
