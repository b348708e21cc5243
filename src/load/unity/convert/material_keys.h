// The keys of a scene material, from a Unity material's shader and properties.
#pragma once

#include "load/unity/convert/import.h"

// The entry's fields are the Unity material's. Returns whether its shader uses vertex colours.
bool put_material_keys(Import *import, Entry material);
// What all sprites share. Of the `saved` material, which may be NULL, only the blending is used.
void put_sprite_keys(Import *import, Entry material, const Field *saved);
