// The keys of a scene material, from a Unity material's shader and properties.
#pragma once

#include "load/unity/convert/materials/shaders.h"
#include "load/unity/convert/materials/textures.h"

// The entry's fields are the Unity material's. Returns whether its shader uses vertex colours.
bool put_material_keys(Import *import, Entry material);
// The same on a sprite, whose texture takes the place of the main one.
void put_sprite_keys(Import *import, Entry material, const TextureUse *texture);
// Those of Sprites-Default.
void put_plain_sprite_keys(Entry material, const TextureUse *texture);

// If the project's pipeline cannot draw this stock shader, reports that at the entry's fields and
// writes the magenta that Unity shows. `name` is the material's.
bool put_error_if_incompatible(Import *import, Entry material, const ShaderTraits *shader,
                               const char *name);
// What every material with one of URP's lit shaders has.
void put_urp_lit_keys(Import *import, Entry material);
